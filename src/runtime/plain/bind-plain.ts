import { unmetConstraint } from "../binding/constraints.js";
import { freezeValue } from "../binding/freeze.js";
import { convertScalar } from "../binding/scalars.js";
import type { Definition, ListRule, ObjectRule, Rule } from "../definition.js";
import { textScalar } from "../formats/document.js";
import { rawFromValue } from "../formats/values.js";
import { LIMITS } from "../limits.js";
import { casesOf, isScalarRule } from "../rules.js";
import { giveUp, isPlainRecord, VariableText } from "./values.js";

function bindPlainScalar(rule: Rule, value: unknown, definition: Definition): unknown {
  if (typeof value === "number" && Math.abs(value) > Number.MAX_SAFE_INTEGER) giveUp();
  const isNative = rule.type === "number" || rule.type === "boolean" || (rule.type === "string" && !rule.template);
  const isChosen = rule.type === "choice" && typeof value === "string" && rule.values?.includes(value);
  if (isChosen || (isNative && typeof value === rule.type))
    return unmetConstraint(value, rule) === undefined ? value : giveUp();

  const cases = rule.type === "union" || rule.type === "link" ? casesOf(rule, definition) : [rule];
  const scalar = value instanceof VariableText ? textScalar(value.text) : rawFromValue(value);
  if (scalar.kind !== "scalar" || !cases.every(isScalarRule)) giveUp();
  const conversion = convertScalar(scalar, cases);
  if (!("value" in conversion)) giveUp();
  // How a number was written is lost, and any other type would need it.
  if (typeof value === "number" && !Object.is(conversion.value, value)) giveUp();
  return typeof conversion.value === "object" ? freezeValue(conversion.value) : conversion.value;
}

function bindPlainList(rule: ListRule, value: unknown, definition: Definition): unknown {
  const { item, positions, minItems = 0, maxItems = Infinity } = rule;
  if (!Array.isArray(value) || !item || positions || value.length < minItems || value.length > maxItems) giveUp();
  return Object.freeze(value.map((member) => bindPlain(item, [member], definition)));
}

function bindPlainObject(rule: ObjectRule, given: readonly unknown[], definition: Definition): unknown {
  const { keys = {}, entry } = rule;
  if (entry && (rule.keys || rule.entryKey || rule.minItems || rule.maxItems !== undefined)) giveUp();
  const layers = given.every(isPlainRecord) ? given : giveUp();
  // Before the engine has warmed up, flatMap is several times slower than this.
  const supplied = layers.reduce<string[]>((names, layer) => names.concat(Object.keys(layer)), []);
  // What looks like a dictionary key may be a former key.
  if (entry && supplied.length > 0 && Object.keys(definition.replacements ?? {}).length > 0) giveUp();

  const result: Record<string, unknown> = {};
  let unknownNames = supplied.length;
  (entry ? Array.from(new Set(supplied)) : Object.keys(keys)).forEach((name) => {
    if (name === "__proto__" || name.length > LIMITS.nameCharacters) giveUp();
    const values: unknown[] = [];
    for (let at = 0; at < layers.length; at++) {
      const layer = layers[at];
      if (layer && Object.hasOwn(layer, name)) values.push(layer[name]);
    }
    unknownNames -= values.length;
    const value = bindPlain(entry ?? keys[name] ?? giveUp(), values, definition);
    if (value !== undefined) result[name] = value;
  });
  return unknownNames === 0 ? Object.freeze(result) : giveUp();
}

function withDefault(rule: Rule, given: readonly unknown[]): readonly unknown[] {
  return rule.default === undefined ? given : [rule.default, ...given];
}

/** `given` is what each source says of the key, earliest first. */
export function bindPlain(rule: Rule, given: readonly unknown[], definition: Definition): unknown {
  if (rule.deprecated !== undefined && given.length > 0) giveUp();
  if (given.length === 0 && rule.default === undefined && rule.optional) return undefined;
  if (rule.type === "object") return bindPlainObject(rule, withDefault(rule, given), definition);
  if (rule.type === "array") {
    // A list that is replaced may still hold something to warn of.
    return (
      withDefault(rule, given)
        .map((layer) => bindPlainList(rule, layer, definition))
        .pop() ?? giveUp()
    );
  }
  for (let at = 0; at < given.length - 1; at++) if (typeof given[at] === "object" && given[at] !== null) giveUp();
  const value = given.length > 0 ? given[given.length - 1] : rule.default;
  return value === undefined ? giveUp() : bindPlainScalar(rule, value, definition);
}
