import { SYSTEM_VARIABLES, variableName } from "../../keys/spelling.js";
import type { Collector, Supplier } from "../collector.js";
import type { Definition } from "../definition.js";
import type { RawScalar } from "../formats/document.js";
import { tokensOf, wholeToken, type KeyResolver, type KeyToken, type ResolvedKey } from "../resolve-key.js";
import { isObjectRule, own } from "../rules.js";

/** A variable, a line of `.env`, or a file in the secrets directory. */
export interface NamedText {
  readonly name: string;
  readonly value: RawScalar;
  readonly supplier: Supplier;
  readonly nameOffset?: number;
}

/** Whether a name from a space that other programs share, variables or flags, is meant for this configuration. */
export function isOurs(
  { cursor, unknown, isFormer, leadsToFormer }: ResolvedKey,
  text: string,
  resolver: KeyResolver,
): boolean {
  const [first] = cursor.path;
  const isDeclared = resolver.root.cases.some(
    (rule) => isObjectRule(rule) && first !== undefined && own(rule.keys, first),
  );
  const isJson = text.trimStart().startsWith("{");
  // MAIL=/var/mail/root says nothing about a section named mail.
  const namesSectionAlone = cursor.isSection && unknown.length === 0 && !isJson;
  return (isDeclared || (isFormer && unknown.length === 0) || (leadsToFormer && isJson)) && !namesSectionAlone;
}

/** The key that a variable's name spells, unless the name lacks the prefix or belongs to the system. */
export function variableTokens(name: string, definition: Definition): KeyToken[] | undefined {
  const named = own(definition.variables, name);
  if (named) return named.map(wholeToken);
  const prefix = variableName([], definition.envPrefix).toUpperCase();
  const upper = name.toUpperCase();
  if (!upper.startsWith(prefix) || SYSTEM_VARIABLES.includes(upper)) return undefined;
  return tokensOf({ text: name.slice(prefix.length), style: "variable" });
}

/**
 * Collects in an order that does not depend on the environment's: a whole before its parts,
 * and of several names for one key the most exact last.
 */
export function collectVariables(
  collector: Collector,
  variables: readonly NamedText[],
  tokensFor: (name: string) => KeyToken[] | undefined,
): void {
  const { definition, resolver } = collector;
  const ours = variables.flatMap((variable) => {
    const tokens = tokensFor(variable.name);
    const resolved = tokens && resolver.resolve(tokens);
    if (tokens && resolved && isOurs(resolved, variable.value.text, resolver))
      return [{ variable, tokens, path: resolved.cursor.path }];
    collector.strayVariables.push(variable.name);
    return [];
  });
  const exactness = ({ variable: { name }, path }: (typeof ours)[number]): number => {
    if (own(definition.variables, name)) return 2;
    return name === variableName(path, definition.envPrefix) ? 1 : 0;
  };
  const compareKeys = (a: readonly string[], b: readonly string[]): number =>
    Number(a.join() > b.join()) - Number(a.join() < b.join());
  ours.sort((a, b) => a.path.length - b.path.length || compareKeys(a.path, b.path) || exactness(a) - exactness(b));
  for (const { variable, tokens } of ours) {
    const { value, supplier, nameOffset } = variable;
    collector.guard(supplier.source, () => collector.add(tokens, value, supplier, nameOffset));
  }
}
