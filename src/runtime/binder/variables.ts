import { SYSTEM_VARIABLES, variableName } from "../../keys/spelling.js";
import { addValue, guard } from "./collector.js";
import type { Definition } from "./definition.js";
import { tokensOf, wholeToken, type KeyToken } from "./key-tokens.js";
import type { RawValue } from "./raw.js";
import { resolveKey } from "./resolve-key.js";
import { isObjectRule, own } from "./rules.js";
import type { Collector, ResolvedKey, Variable } from "./state.js";

/**
 * Whether a name from a space that other programs share, variables or flags, is meant for this configuration.
 * `isBare` is for a variable with nothing in its name to show whose it is.
 */
export function isOurs({ top }: Collector, key: ResolvedKey, value: RawValue, isBare = false): boolean {
  const { path, rules, cases } = key.cursor;
  const isWhole = key.unknown.length === 0;
  const mayBeObject = value.kind !== "scalar" || value.text.trim().startsWith("{");
  // MAIL=/var/mail/root says nothing about an object named mail.
  const isObject =
    rules.some((rule) => rule.section) ||
    (isBare && path.length === 1 && cases.every((rule) => isObjectRule(rule) || rule.type === "null"));
  if (isWhole && isObject && !mayBeObject && (cases.length === 1 || !/^null$/i.test(value.text))) return false;
  if (isWhole ? key.isFormer : key.leadsToFormer && mayBeObject) return true;
  return top.cursor.cases.some((rule) => isObjectRule(rule) && own(rule.keys, path[0] ?? ""));
}

/** The key that a variable's name spells, unless the name lacks the prefix or belongs to the system. */
export function variableTokens(name: string, { variables, envPrefix }: Definition): KeyToken[] | undefined {
  const prefix = envPrefix ? variableName([], envPrefix).toUpperCase() : "";
  const upper = name.toUpperCase();
  const isDerived = upper.startsWith(prefix) && !SYSTEM_VARIABLES.includes(upper);
  const named = own(variables, name)?.map(wholeToken);
  return named ?? (isDerived ? tokensOf({ text: name.slice(prefix.length), style: "variable" }) : undefined);
}

export function resolveVariable(collector: Collector, name: string): ResolvedKey | undefined {
  const tokens = variableTokens(name, collector.definition);
  return tokens && resolveKey(collector, tokens);
}

/**
 * Collects in an order that does not depend on the environment's: a whole before its parts,
 * and of several names for one key the most exact last.
 */
export function collectVariables(collector: Collector, variables: readonly Variable[]): void {
  const { definition, strays } = collector;
  const ours: { readonly variable: Variable; readonly key: ResolvedKey; readonly order: string }[] = [];
  variables.forEach((variable) => {
    const { name, value, tokens = variableTokens(name, definition) } = variable;
    const key = tokens && resolveKey(collector, tokens);
    const isBare = !definition.envPrefix && !own(definition.variables, name);
    if (key && isOurs(collector, key, value, isBare)) ours.push({ variable, key, order: key.cursor.path.join("\0") });
    else strays.push(name);
  });
  const named = Object.keys(definition.variables ?? {}).reverse();
  const exactness = ({ variable: { name }, key }: (typeof ours)[number]): number =>
    named.indexOf(name) * 2 + Number(name === variableName(key.cursor.path, definition.envPrefix));
  ours
    .sort((a, b) => (a.order === b.order ? exactness(a) - exactness(b) : a.order > b.order ? 1 : -1))
    .forEach(({ variable: { value, supplier, nameOffset }, key }) =>
      guard(collector, supplier.source, () => addValue(collector, key, value, supplier, nameOffset)),
    );
}
