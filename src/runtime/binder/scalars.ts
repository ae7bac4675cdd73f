import type { ConcreteRule, Constraints, Literal, ScalarRule } from "./definition.js";
import type { RawScalar } from "./raw.js";
import { isListRule, isScalarRule, isUnknownRule } from "./rules.js";
import type { Check, Conversion, Parts, ScalarKind } from "./state.js";

export const listLiterals = (values: readonly Literal[]): string =>
  values.map((value) => JSON.stringify(value)).join(", ");

export const describeChoice = (values: readonly Literal[]): string =>
  (values.length === 1 ? "" : "one of ") + listLiterals(values);

/** What the value would have to be, if it breaks a constraint. */
export const unmetConstraint = ({ checks = [] }: Parts, value: unknown, constraints: Constraints): ReturnType<Check> =>
  checks.reduce<ReturnType<Check>>((expected, check) => expected || check(value, constraints), false);

const kindOf = ({ scalars }: Parts, { type, format }: ScalarRule): ScalarKind | undefined =>
  scalars?.[type === "url" ? "urlObject" : (format ?? type)];

export function describeRule(parts: Parts, rule: ConcreteRule): string {
  if (!isScalarRule(rule)) return isUnknownRule(rule) ? "any value" : isListRule(rule) ? "a list" : "an object";
  const { type, template } = rule;
  const values = rule.allowed ?? rule.values;
  if (values) return describeChoice(values);
  const kind = kindOf(parts, rule);
  if (kind) return kind.name;
  if (template) return `text of the form ${template.text}`;
  if (type === "boolean") return "true or false (or yes/no, on/off, 1/0)";
  if (type === "number") return rule.integer ? "a whole number" : "a number";
  return type === "string" ? "text" : type;
}

/** The whole text as a decimal number, or `undefined`. */
export function parseDecimal(text: string): number | undefined {
  // Number also reads a blank, and the bases 0x, 0o and 0b.
  const value = Number(text);
  return Number.isFinite(value) && (`${value}` === text || /^[\d.e+-]+$/i.test(text)) ? value : undefined;
}

/** With an exponent, as in 1e21, only the digits that are written have to survive. */
function keepsDigits(text: string, value: number): boolean {
  const digitsOf = (written: string): string => written.replace(/e.*|\D/gi, "").replace(/^0+|(?<!0)0+$/g, "");
  return !Number.isFinite(value) || (/\de/i.test(text) && digitsOf(text) === digitsOf(value.toExponential()));
}

function parseBoolean(text: string): boolean | undefined {
  const at = ["false", "true", "no", "yes", "off", "on", "0", "1"].indexOf(text.toLowerCase());
  return at === -1 ? undefined : at % 2 === 1;
}

function toChoice(scalar: RawScalar, { values = [], names = {} }: ScalarRule, text: string): Literal | undefined {
  const exact = values.filter((value) => `${value}` === scalar.text);
  const isSameText = (other: Literal): boolean => `${other}`.toLowerCase() === text.toLowerCase();
  return (
    exact.find((value) => typeof value === scalar.form) ??
    exact[0] ??
    values.find((value) => isSameText(value) || value === parseDecimal(scalar.decimal ?? text)) ??
    values.find((value) => value === parseBoolean(text)) ??
    Object.entries(names).find(([name]) => isSameText(name))?.[1]
  );
}

function toType(scalar: RawScalar, rule: ScalarRule, kind: ScalarKind | undefined): unknown {
  const { form, text, decimal } = scalar;
  const { type, template } = rule;
  const trimmed = text.trim();
  const isNull = form === "null" || form === "blank";
  if (type === "null") return isNull || (form === "text" && /^null$/i.test(trimmed)) ? null : undefined;
  if (isNull) return undefined;
  if (type === "string") return !template || new RegExp(template.pattern, "u").test(text) ? text : undefined;
  if (type === "boolean") return parseBoolean(trimmed);
  if (type === "choice") return toChoice(scalar, rule, trimmed);
  const written = decimal ?? trimmed;
  if (type !== "number") return kind?.read(written);
  return decimal?.endsWith("Infinity") ? +decimal : (parseDecimal(written) ?? kind?.read(written));
}

function convertOne(parts: Parts, scalar: RawScalar, rule: ScalarRule): Conversion {
  const kind = kindOf(parts, rule);
  const value = toType(scalar, rule, kind);
  if (value === undefined) return { expected: kind?.advise?.(scalar.text) };
  if (
    typeof value === "number" &&
    Math.abs(value) > Number.MAX_SAFE_INTEGER &&
    !keepsDigits(scalar.decimal ?? scalar.text, value)
  )
    return { expected: `within ±${Number.MAX_SAFE_INTEGER}, or it loses digits` };
  const breaksFormat = rule.type === "string" && kind && !kind.read(scalar.text);
  const expected = unmetConstraint(parts, value, rule) || (breaksFormat && kind.name);
  return expected ? { expected } : { value };
}

/** Converts source text by the declared type: by the best fitting one, if there are several. */
export function convertScalar(parts: Parts, scalar: RawScalar, cases: readonly ConcreteRule[]): Conversion {
  if (cases.length > 1 && parts.scalarUnions)
    return parts.scalarUnions(scalar, cases.filter(isScalarRule), (rule) => convertOne(parts, scalar, rule));
  const rule = cases.find(isScalarRule);
  return rule ? convertOne(parts, scalar, rule) : {};
}
