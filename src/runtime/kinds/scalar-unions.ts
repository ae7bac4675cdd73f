import type { ScalarRule } from "../binder/definition.js";
import type { RawScalar } from "../binder/raw.js";
import type { Conversion } from "../binder/state.js";

const MOST_SPECIFIC_FIRST = ["null", "choice", "number", "bigint", "boolean", "date", "url", "string"];

/** The type that the source's syntax names goes first, then the most specific; a number never swallows `0123`. */
function preference({ form, text }: RawScalar, { type, values, template }: ScalarRule): number {
  if (values?.some((value) => `${value}` === text && (form === "text" || typeof value === form))) return -3;
  const isPlainString = type === "string" && !template;
  if (isPlainString) return form === "string" || /^0\d|^\d+\.\d*0$/.test(text) ? -1 : MOST_SPECIFIC_FIRST.length;
  // For `number | false`, 0 is a number.
  const isNamed = type === form || (type === "number" && form === "text" && /^[01]$/.test(text));
  return isNamed ? -2 : MOST_SPECIFIC_FIRST.indexOf(type);
}

export function scalarUnions(
  scalar: RawScalar,
  rules: readonly ScalarRule[],
  convert: (rule: ScalarRule) => Conversion,
): Conversion {
  const left = [...rules].sort((a, b) => preference(scalar, a) - preference(scalar, b));
  let expected: string | undefined;
  for (let rule = left.shift(); rule; rule = left.shift()) {
    const conversion = convert(rule);
    if ("value" in conversion) return conversion;
    // A value of the very type the source names is not retried as another, which would dodge the constraint.
    const isFinal = rule.type === scalar.form && !left.some(({ type }) => type === scalar.form || type === "bigint");
    if (isFinal && conversion.expected) return conversion;
    expected ??= conversion.expected;
  }
  return { expected };
}
