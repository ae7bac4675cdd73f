import {
  convertScalar,
  describeRule,
  listLiterals,
  rawFromValue,
  type Constraints,
  type Literal,
  type ScalarRule,
} from "../../runtime/index.js";

function takes(rules: readonly ScalarRule[], value: Literal | null): boolean {
  const raw = rawFromValue(value);
  return raw.kind === "scalar" && "value" in convertScalar(raw, rules);
}

/** All that a rule takes, where that can be listed. */
function valuesOf(rule: ScalarRule): (Literal | null)[] | undefined {
  const ofType = rule.type === "null" ? [null] : rule.type === "boolean" ? [true, false] : rule.values;
  const values = rule.allowed ?? ofType;
  return values?.filter((value) => takes([rule], value));
}

function otherSpellingsOf(rule: ScalarRule): string[] {
  const spellings = rule.type === "boolean" ? ["yes", "no", "on", "off", "1", "0"] : Object.keys(rule.names ?? {});
  return spellings.filter((value) => takes([rule], value));
}

function isBelow(a: number | string | undefined, b: number | string | undefined, whenAbsent: number): boolean {
  const exact = (bound: number | string = whenAbsent): number | bigint =>
    typeof bound === "string" ? BigInt(bound) : bound;
  return exact(a) < exact(b);
}

/** The limits of `to` that are stricter than those of `from`, in words. */
export function stricterLimits(from: Constraints, to: Constraints): string[] {
  const floors = (["minimum", "minLength", "minItems"] as const).filter((name) =>
    isBelow(from[name], to[name], name === "minimum" ? -Infinity : 0),
  );
  const ceilings = (["maximum", "maxLength", "maxItems"] as const).filter((name) =>
    isBelow(to[name], from[name], Infinity),
  );
  return [...floors, ...ceilings].map((name) => `@${name} ${to[name]}`);
}

/** Values are converted from their text, so plain text takes whatever another type did. */
function isReadAs(from: ScalarRule, to: ScalarRule): boolean {
  if (from.type === to.type || to.type === "string") return true;
  if (from.type === "number") return to.type === "bigint" && from.integer === true;
  return from.type === "string" && from.format === "url" && to.type === "url";
}

/** What `to` demands and `from` did not. Two patterns cannot be compared, so another pattern is a new demand. */
function newDemands(from: ScalarRule, to: ScalarRule): string[] {
  const formatOf = ({ type, format }: ScalarRule): string | undefined => (type === "url" ? "url" : format);
  // On a number, a format adds spellings; on text it takes some away.
  const losesFormat =
    formatOf(from) !== formatOf(to) && (to.type === "number" || to.type === "bigint" ? from : to).format;
  const denied = to.denied?.filter((value) => takes([from], value)) ?? [];
  return [
    ...stricterLimits(from, to),
    to.integer && !from.integer && from.type === "number" ? "@integer" : "",
    to.pattern !== undefined && to.pattern !== from.pattern ? `@pattern ${to.pattern}` : "",
    to.template && to.template.pattern !== from.template?.pattern ? describeRule(to) : "",
    losesFormat ? describeRule(to) : "",
    denied.length > 0 ? `anything but ${listLiterals(denied)}` : "",
  ].filter((demand) => demand !== "");
}

/** What one rule takes and others do not: values that can be named, demands, or the whole type. */
export type Refusal = { readonly values: string } | { readonly demands: string } | { readonly type: string };

export function refusalOf(from: ScalarRule, rules: readonly ScalarRule[]): Refusal | undefined {
  const values = valuesOf(from);
  if (values) {
    const refused = [values, otherSpellingsOf(from)]
      .map((all) => all.filter((value) => !takes(rules, value)))
      .find(({ length }) => length > 0);
    return refused && { values: refused.map((value) => JSON.stringify(value)).join(", ") };
  }
  // A loader does not retry a value as another type once its own type has refused it.
  const ofType = rules.filter(({ type }) => type === from.type);
  const [fewest] = (ofType.length > 0 ? ofType : rules)
    .filter((to) => valuesOf(to) === undefined && isReadAs(from, to))
    .map((to) => newDemands(from, to))
    .sort((a, b) => a.length - b.length);
  if (fewest === undefined) return { type: describeRule(from) };
  return fewest.length > 0 ? { demands: fewest.join(", ") } : undefined;
}
