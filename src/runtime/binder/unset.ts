import { isObjectRule, isUnknownRule } from "./rules.js";
import type { RawScalar } from "./raw.js";
import { convertScalar } from "./scalars.js";
import type { Collector, KeyCursor } from "./state.js";

/** Whether a scalar says nothing: a blank that the key cannot take, or a YAML section with no keys. */
export function isUnset({ parts }: Pick<Collector, "parts">, scalar: RawScalar, cursor: KeyCursor): boolean {
  const { form, text } = scalar;
  const { cases, rules } = cursor;
  if (text.trim()) return false;
  if (form === "blank") return cases.some(isObjectRule) && !cases.some((rule) => rule.type === "null");
  // The items of a list and the entries of a dictionary are not required one by one.
  const isNamed = cursor.path.at(-1) === cursor.pattern.at(-1);
  if (cursor.isSecret && isNamed && rules.every((rule) => !rule.optional && rule.default === undefined)) return true;
  return form === "text" && !cases.some(isUnknownRule) && !("value" in convertScalar(parts, scalar, cases));
}
