import type { ConcreteRule, Literal, ScalarRule } from "../definition.js";
import type { RawScalar } from "../formats/document.js";
import { LIMITS } from "../limits.js";
import { isListRule, isScalarRule } from "../rules.js";
import { describeChoice, FORMAT_NAMES, matchesPattern, parseUrl, unmetConstraint } from "./constraints.js";
import { losesDigits, parseBytes, parseDecimal, parseDuration } from "./numbers.js";

/** A value; or what it would have to be, which goes unsaid when that is just the type. */
export type Conversion = { readonly value: unknown } | { readonly expected: string | undefined };

const MISMATCH: Conversion = { expected: undefined };
const TOO_LARGE: Conversion = { expected: `within ±${Number.MAX_SAFE_INTEGER}, or it loses digits` };

export const DATE_PATTERN =
  "^(\\d{4}-\\d\\d-\\d\\d)(?:[Tt ]\\d\\d:\\d\\d(?::\\d\\d(?:\\.\\d+)?)? ?(?:[Zz]|[+-]\\d\\d:\\d\\d))?$";

export function describeRule(rule: ConcreteRule): string {
  if (rule.type === "unknown") return "any value";
  if (!isScalarRule(rule)) return isListRule(rule) ? "a list" : "an object";
  if (rule.values ?? rule.allowed) return describeChoice(rule.allowed ?? rule.values ?? []);
  if (rule.format) return FORMAT_NAMES[rule.format];
  if (rule.template) return `text of the form ${rule.template.text}`;
  return {
    string: "text",
    number: rule.integer ? "a whole number" : "a number",
    bigint: "a whole number",
    boolean: "true or false (or yes/no, on/off, 1/0)",
    null: "null",
    date: "a date such as 2030-01-31 or 2030-01-31T09:00:00Z",
    url: FORMAT_NAMES.url,
    choice: "nothing",
  }[rule.type];
}

function found(value: unknown): Conversion {
  return value === undefined ? MISMATCH : { value };
}

function parseBoolean(text: string): boolean | undefined {
  if (/^(true|yes|on|1)$/i.test(text)) return true;
  return /^(false|no|off|0)$/i.test(text) ? false : undefined;
}

function parseDate(text: string): Date | undefined {
  const day = new RegExp(DATE_PATTERN).exec(text)?.[1];
  const date = new Date(
    text
      .toUpperCase()
      .replace(/^(.{10}) /, "$1T")
      .replace(" ", ""),
  );
  // Date rolls 30 February over into March.
  const isReal = day !== undefined && !Number.isNaN(date.getTime()) && new Date(day).toJSON()?.startsWith(day);
  return isReal ? date : undefined;
}

function toNumber({ decimal, text }: RawScalar, { format }: ScalarRule): Conversion {
  if (decimal?.endsWith("Infinity")) return { value: Number(decimal) };
  const written = decimal ?? text.trim();
  const value = parseDecimal(written);
  if (value !== undefined) return losesDigits(written, value) ? TOO_LARGE : { value };
  const amount = format === "duration" ? parseDuration(written) : format === "bytes" ? parseBytes(written) : undefined;
  return amount !== undefined && amount > Number.MAX_SAFE_INTEGER ? TOO_LARGE : found(amount);
}

function toChoice(scalar: RawScalar, { values = [], names = {} }: ScalarRule): Literal | undefined {
  const text = scalar.text.trim();
  const exact = values.filter((value) => String(value) === scalar.text);
  const sameText = (other: string): boolean => other.toLowerCase() === text.toLowerCase();
  return (
    exact.find((value) => typeof value === scalar.form) ??
    exact[0] ??
    values.find((value) =>
      typeof value === "string" ? sameText(value) : value === parseDecimal(scalar.decimal ?? text),
    ) ??
    values.find((value) => value === parseBoolean(text)) ??
    Object.entries(names).find(([name]) => sameText(name))?.[1]
  );
}

function toType(scalar: RawScalar, rule: ScalarRule): Conversion {
  const { form, text, decimal } = scalar;
  if (form === "null" || form === "blank") return rule.type === "null" ? { value: null } : MISMATCH;
  switch (rule.type) {
    case "null":
      return form === "text" && text.trim().toLowerCase() === "null" ? { value: null } : MISMATCH;
    case "string":
      return rule.template && !matchesPattern(rule.template.pattern, text) ? MISMATCH : { value: text };
    case "number":
      return toNumber(scalar, rule);
    case "bigint":
      if (text.length > LIMITS.numberCharacters) return { expected: `at most ${LIMITS.numberCharacters} digits long` };
      return /^\s*[+-]?\d+\s*$/.test(decimal ?? text) ? { value: BigInt(decimal ?? text) } : MISMATCH;
    case "boolean":
      return found(parseBoolean(text.trim()));
    case "date":
      return found(parseDate(text.trim()));
    case "url":
      return found(parseUrl(text.trim()));
    case "choice":
      return found(toChoice(scalar, rule));
  }
}

function convertOne(scalar: RawScalar, rule: ScalarRule): Conversion {
  const conversion = toType(scalar, rule);
  if (!("value" in conversion)) return conversion;
  const expected = unmetConstraint(conversion.value, rule);
  return expected === undefined ? conversion : { expected };
}

const MOST_SPECIFIC_FIRST = ["null", "choice", "number", "bigint", "boolean", "date", "url", "string"];

/** The type that the source's syntax names goes first, then the most specific; a number never swallows `0123`. */
function preference(scalar: RawScalar, rule: ScalarRule): number {
  const { form, text } = scalar;
  if (rule.values?.some((value) => String(value) === text && (form === "text" || typeof value === form))) return -2;
  // For `number | false`, 0 is a number.
  if (rule.type === "number" && (text === "0" || text === "1") && form === "text") return -1;
  const isPlainString = rule.type === "string" && rule.template === undefined;
  if (rule.type === form && !isPlainString) return -1;
  if (isPlainString && (form === "string" || /^0\d|^\d+\.\d*0$/.test(text))) return -0.5;
  return MOST_SPECIFIC_FIRST.indexOf(rule.type) + (isPlainString ? 0.5 : 0);
}

/** Converts source text by the declared type: by the best fitting one, if there are several. */
export function convertScalar(scalar: RawScalar, rules: readonly ScalarRule[]): Conversion {
  const ordered = rules.length > 1 ? [...rules].sort((a, b) => preference(scalar, a) - preference(scalar, b)) : rules;
  let failure = MISMATCH;
  for (const rule of ordered) {
    const conversion = convertOne(scalar, rule);
    if ("value" in conversion) return conversion;
    if (conversion.expected === undefined) continue;
    // A value of the very type the source names is not retried as another, which would dodge the constraint.
    const isLastOfType = !ordered.slice(ordered.indexOf(rule) + 1).some(({ type }) => type === rule.type);
    if (rule.type === scalar.form && isLastOfType && !rules.some(({ type }) => type === "bigint")) return conversion;
    if (failure === MISMATCH) failure = conversion;
  }
  return failure;
}
