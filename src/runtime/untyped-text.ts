// What a variable, a flag or other text without a type of its own means where more than a scalar is wanted.
import { convertScalar } from "./binding/scalars.js";
import type { ConcreteRule } from "./definition.js";
import { textScalar, type RawScalar, type RawValue } from "./formats/document.js";
import { parseJson } from "./formats/json.js";
import { LIMITS } from "./limits.js";
import { SourceFault } from "./problems.js";
import { isListRule, isObjectRule, isScalarRule } from "./rules.js";

/** The list or map that untyped text spells, if the declared type wants one. */
export function structureOf(scalar: RawScalar, cases: readonly ConcreteRule[]): RawValue | undefined {
  const text = scalar.text.trim();
  const takesAnything = cases.some(({ type }) => type === "unknown");
  const takesText = takesAnything || cases.some(({ type }) => type === "string");
  const takesList = cases.some(isListRule);
  if (
    text.startsWith("[")
      ? takesList || takesAnything
      : text.startsWith("{") && (takesAnything || cases.some(isObjectRule))
  ) {
    try {
      return parseJson(text);
    } catch (error) {
      if (!(error instanceof SourceFault)) throw error;
      if (takesText && error.id === "config-syntax-invalid") return undefined;
      throw new SourceFault(error.id, `cannot be read (${error.message}, at character ${(error.offset ?? 0) + 1})`);
    }
  }
  if (!takesList || (!text.includes(",") && "value" in convertScalar(scalar, cases.filter(isScalarRule))))
    return undefined;
  const items = text.split(",", LIMITS.values + 1).map((item) => textScalar(item.trim()));
  if (items.length > LIMITS.values)
    throw new SourceFault("config-limit-exceeded", `is past the limit of ${LIMITS.values} items`);
  return { kind: "list", items: items.filter((item) => item.text !== ""), start: 0, end: 0 };
}

/** An empty variable is unset unless text is wanted, and a blank YAML section is empty. */
export function isUnset({ form, text }: RawScalar, cases: readonly ConcreteRule[]): boolean {
  if (form === "blank") return cases.some(isObjectRule) && !cases.some(({ type }) => type === "null");
  if (form !== "text" || text.trim() !== "") return false;
  return !cases.some(
    (rule) => rule.type === "unknown" || (isScalarRule(rule) && (rule.type === "string" || rule.values?.includes(""))),
  );
}
