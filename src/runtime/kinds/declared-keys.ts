import { ENTRY_TOKEN, ITEM_TOKEN } from "../../keys/tokens.js";
import type { Rule } from "../binder/definition.js";
import { isListRule, isObjectRule } from "../binder/rules.js";

export type DeclaredKey = readonly [path: readonly string[], rule: Rule];

/** Every key beneath a rule, parents first, without following links. */
export function declaredKeys(rule: Rule, path: readonly string[] = []): DeclaredKey[] {
  const below = (name: string, child: Rule | undefined): DeclaredKey[] =>
    child ? [[[...path, name], child], ...declaredKeys(child, [...path, name])] : [];
  if (rule.type === "union") return rule.of.flatMap((member) => declaredKeys(member, path));
  if (isListRule(rule)) return [...(rule.positions ?? []), rule.item].flatMap((item) => below(ITEM_TOKEN, item));
  if (!isObjectRule(rule)) return [];
  return [
    ...Object.entries(rule.keys ?? {}).flatMap(([name, child]) => below(name, child)),
    ...below(ENTRY_TOKEN, rule.entry),
  ];
}
