// What a variable, a flag or other text without a type of its own means where more than a scalar is wanted.
import type { ConcreteRule } from "../binder/definition.js";
import { checkLimit, LIMITS } from "../binder/limits.js";
import { asFault, SourceFault } from "../binder/problems.js";
import { textScalar, type RawScalar, type RawValue } from "../binder/raw.js";
import { isListRule, isObjectRule, isUnknownRule } from "../binder/rules.js";
import { convertScalar } from "../binder/scalars.js";
import type { Collector } from "../binder/state.js";
import { readJson } from "./json-text.js";

/** The list or map that untyped text spells, if the declared type wants one. */
export function structureOf(
  { parts }: Pick<Collector, "parts">,
  scalar: RawScalar,
  cases: readonly ConcreteRule[],
): RawValue | undefined {
  const text = scalar.text.trim();
  const takesAnything = cases.some(isUnknownRule);
  if (/^[[{]/.test(text) && (takesAnything || cases.some(text.startsWith("[") ? isListRule : isObjectRule))) {
    try {
      return readJson(text);
    } catch (error) {
      const { id, message, offset = 0 } = asFault(error);
      if (id === "config-syntax-invalid" && (takesAnything || cases.some((rule) => rule.type === "string")))
        return undefined;
      throw new SourceFault(id, `cannot be read (${message}, at character ${offset + 1})`);
    }
  }
  const items = text.split(",", LIMITS.values + 1);
  if (!cases.some(isListRule) || (items.length < 2 && "value" in convertScalar(parts, scalar, cases))) return undefined;
  checkLimit(items.length, LIMITS.values, "as a list", "items");
  return {
    kind: "list",
    items: items.flatMap((item) => (item.trim() ? textScalar(item.trim()) : [])),
    start: 0,
    end: 0,
  };
}
