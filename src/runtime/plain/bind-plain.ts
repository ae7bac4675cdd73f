import type { Definition, ListRule, ObjectRule, Rule } from "../binder/definition.js";
import { rawFromValue } from "../binder/raw-from-value.js";
import { casesOf, isScalarRule } from "../binder/rules.js";
import { convertScalar, unmetConstraint } from "../binder/scalars.js";
import type { Parts } from "../binder/state.js";
import { LONGEST_NAME } from "../formats/scanning.js";
import { giveUp, isPlainRecord, Written } from "./values.js";

export interface PlainContext {
  readonly definition: Definition;
  readonly parts: Parts;
}

function convertPlain({ definition, parts }: PlainContext, rule: Rule, value: unknown): unknown {
  const cases = casesOf(rule, definition);
  const scalar = value instanceof Written ? value.scalar : rawFromValue(value);
  if (scalar.kind !== "scalar" || !cases.every(isScalarRule)) giveUp();
  const conversion = convertScalar(parts, scalar, cases);
  // How a number was written is lost, and any other type would need it.
  return "value" in conversion && (typeof value !== "number" || Object.is(conversion.value, value))
    ? conversion.value
    : giveUp();
}

function bindPlainScalar(context: PlainContext, rule: Rule, value: unknown): unknown {
  const { type } = rule;
  if (typeof value === "number" && Math.abs(value) > Number.MAX_SAFE_INTEGER) giveUp();
  const isNative = type === "number" || type === "boolean" || (type === "string" && !rule.template && !rule.format);
  const isChosen = type === "choice" && typeof value === "string" && rule.values?.includes(value);
  if (!isChosen && !(isNative && typeof value === type)) return convertPlain(context, rule, value);
  return unmetConstraint(context.parts, value, rule) ? giveUp() : value;
}

function bindPlainList(context: PlainContext, rule: ListRule, value: unknown, isSecret: boolean): unknown {
  const { item, positions, minItems = 0, maxItems = Infinity } = rule;
  if (!Array.isArray(value) || !item || positions || value.length < minItems || value.length > maxItems) giveUp();
  return Object.freeze(value.map((member) => bindPlain(context, item, [member], isSecret)));
}

function bindPlainObject(
  context: PlainContext,
  rule: ObjectRule,
  given: readonly unknown[],
  isSecret: boolean,
): unknown {
  const { keys = {}, entry } = rule;
  const layers = given.every(isPlainRecord) ? given : giveUp();
  // Before the engine has warmed up, flatMap is several times slower than this.
  const supplied = layers.reduce<string[]>((names, layer) => names.concat(Object.keys(layer)), []);
  // What looks like a dictionary key may be a former key.
  const isLimited = rule.keys || rule.entryKey || rule.minItems || rule.maxItems !== undefined;
  if (entry && (isLimited || (supplied.length > 0 && context.definition.replacements))) giveUp();

  const result: Record<string, unknown> = {};
  let unknownNames = supplied.length;
  (entry ? Array.from(new Set(supplied)) : Object.keys(keys)).forEach((name) => {
    if (name === "__proto__" || name.length > LONGEST_NAME) giveUp();
    const values: unknown[] = [];
    for (let at = 0; at < layers.length; at++) {
      const layer = layers[at];
      if (layer && Object.hasOwn(layer, name)) values.push(layer[name]);
    }
    unknownNames -= values.length;
    const value = bindPlain(context, entry ?? keys[name] ?? giveUp(), values, isSecret);
    if (value !== undefined) result[name] = value;
  });
  return unknownNames === 0 ? Object.freeze(result) : giveUp();
}

/** `given` is what each source says of the key, earliest first. */
export function bindPlain(context: PlainContext, rule: Rule, given: readonly unknown[], isInSecret: boolean): unknown {
  const { type, default: fallback } = rule;
  const isSecret = isInSecret || rule.secret === true;
  if (given.length === 0 && fallback === undefined && rule.optional) return undefined;
  if (rule.requires || rule.conflicts || (rule.deprecated !== undefined && given.length > 0)) giveUp();
  if (type === "object")
    return bindPlainObject(context, rule, fallback === undefined ? given : [fallback, ...given], isSecret);
  if (type === "array") {
    // A list that is replaced may still hold something to warn of.
    const lists = (given.length > 0 ? given : [fallback]).map((list) => bindPlainList(context, rule, list, isSecret));
    return lists.pop();
  }
  for (let at = 0; at < given.length - 1; at++) if (isPlainRecord(given[at]) || Array.isArray(given[at])) giveUp();
  const value = given.length > 0 ? given[given.length - 1] : fallback;
  const text = value instanceof Written ? value.scalar.text : value;
  // What a blank means depends on where it stands.
  const isDoubtful = typeof text === "string" && (isSecret || value instanceof Written) && text.trim() === "";
  if (isDoubtful && !(type === "string" && !isSecret)) giveUp();
  return value === undefined ? giveUp() : bindPlainScalar(context, rule, value);
}
