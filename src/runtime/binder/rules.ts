import { foldName } from "../../keys/spelling.js";
import type { ConcreteRule, Definition, ListRule, ObjectRule, Rule, ScalarRule, UnionRule } from "./definition.js";

export const isListRule = (rule: Rule): rule is ListRule => rule.type === "array" || rule.type === "set";

export const isObjectRule = (rule: Rule): rule is ObjectRule => rule.type === "object" || rule.type === "map";

export const isUnknownRule = (rule: Rule): boolean => rule.type === "unknown";

export const isScalarRule = (rule: ConcreteRule): rule is ScalarRule =>
  !isListRule(rule) && !isObjectRule(rule) && !isUnknownRule(rule);

export function own<Value>(record: Readonly<Record<string, Value>> = {}, name: string): Value | undefined {
  return Object.hasOwn(record, name) ? record[name] : undefined;
}

export const followLink = (rule: Rule, definition: Definition): ConcreteRule | UnionRule =>
  rule.type === "link" ? followLink(own(definition.types, rule.to) ?? { type: "unknown" }, definition) : rule;

/** Every concrete rule that a value under `rule` may follow. */
export function casesOf(rule: Rule, definition: Definition): ConcreteRule[] {
  const target = followLink(rule, definition);
  return target.type === "union" ? target.of.flatMap((member) => casesOf(member, definition)) : [target];
}

const foldedNamesByRule = new WeakMap<ObjectRule, Map<string, string>>();

/** The declared name that `spelled` matches in any case, with or without `_` and `-`. */
export function relaxedName(rule: ObjectRule, spelled: string): string | undefined {
  const folded = foldName(spelled);
  if (own(rule.keys, folded)) return folded;
  let names = foldedNamesByRule.get(rule);
  if (!names) {
    names = new Map();
    for (const name of Object.keys(rule.keys ?? {}).reverse()) names.set(foldName(name), name);
    foldedNamesByRule.set(rule, names);
  }
  return names.get(folded);
}
