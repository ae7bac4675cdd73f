import { isWildcardToken, joinKey, splitKey } from "../../keys/tokens.js";
import { originText, report } from "../binder/report.js";
import { isSupplied } from "../binder/slots.js";
import type { BindContext, Target } from "../binder/state.js";

/** `false`, `null`, empty text and an empty list all say that a thing is not wanted. */
function hasValue({ value }: Target): boolean {
  if (value instanceof Set) return value.size > 0;
  return Array.isArray(value) ? value.length > 0 : (value ?? false) !== false && value !== "";
}

/** A default asks for nothing, unless it switches something on. */
function isInUse(target: Target): boolean {
  return hasValue(target) && (isSupplied(target.slot) || target.value === true);
}

/** Holds the keys to their `@requires` and `@conflicts`. */
export function relations(context: BindContext): void {
  const targets = new Map(context.bound.map((target) => [joinKey(target.path), target]));
  const faulty = new Set(
    context.problems.flatMap(({ id, key }) => (/invalid|missing|unset|limit/.test(id) ? key : [])),
  );
  const clashes = new Set<string>();
  for (const target of context.bound.filter(isInUse)) {
    const { path, rule, slot } = target;
    // A wildcard means the item or entry that this key is in.
    const keyOf = (pattern: string): string =>
      joinKey(splitKey(pattern).map((name, at) => (isWildcardToken(name) ? (path[at] ?? name) : name)));
    for (const key of context.isPartial ? [] : (rule.requires ?? []).map(keyOf)) {
      const other = targets.get(key);
      if (!faulty.has(key) && !(other && hasValue(other)))
        report(context, target, `requires ${key}; set that too, or neither`, slot.latest, "config-value-missing");
    }
    for (const key of (rule.conflicts ?? []).map(keyOf)) {
      const other = targets.get(key);
      if (!other || !isInUse(other) || clashes.has(`${key} ${joinKey(path)}`)) continue;
      clashes.add(`${joinKey(path)} ${key}`);
      const message = `conflicts with ${key} (${originText(context, other.slot.latest)}); set only one`;
      report(context, target, message, slot.latest, "config-key-conflict");
    }
  }
}
