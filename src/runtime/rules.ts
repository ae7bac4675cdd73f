import { foldName } from "../keys/spelling.js";
import type { ConcreteRule, Definition, ListRule, ObjectRule, Rule, ScalarRule, UnionRule } from "./definition.js";

export function isListRule(rule: Rule): rule is ListRule {
  return rule.type === "array" || rule.type === "set";
}

export function isObjectRule(rule: Rule): rule is ObjectRule {
  return rule.type === "object" || rule.type === "map";
}

export function isScalarRule(rule: ConcreteRule): rule is ScalarRule {
  return !isListRule(rule) && !isObjectRule(rule) && rule.type !== "unknown";
}

export function own<Value>(record: Readonly<Record<string, Value>> | undefined, name: string): Value | undefined {
  return record !== undefined && Object.prototype.hasOwnProperty.call(record, name) ? record[name] : undefined;
}

export function followLink(rule: Rule, definition: Definition): ConcreteRule | UnionRule {
  if (rule.type !== "link") return rule;
  return followLink(own(definition.types, rule.to) ?? { type: "unknown" }, definition);
}

/** Every concrete rule that a value under `rule` may follow. */
export function casesOf(rule: Rule, definition: Definition): ConcreteRule[] {
  const target = followLink(rule, definition);
  return target.type === "union" ? target.of.flatMap((member) => casesOf(member, definition)) : [target];
}

export function itemRule(list: ListRule, index: number): Rule | undefined {
  return list.positions?.[index] ?? list.item;
}

/** The rules directly beneath a rule, without following links. */
export function childRules(rule: Rule): Rule[] {
  if (rule.type === "union") return [...rule.of];
  if (isListRule(rule)) return [...(rule.positions ?? []), ...(rule.item ? [rule.item] : [])];
  if (isObjectRule(rule)) return [...Object.values(rule.keys ?? {}), ...(rule.entry ? [rule.entry] : [])];
  return [];
}

const secrecyByRule = new WeakMap<ObjectRule, boolean>();

export function hasSecretKey(rule: ObjectRule): boolean {
  const answer = secrecyByRule.get(rule) ?? Object.values(rule.keys ?? {}).some(({ secret }) => secret);
  secrecyByRule.set(rule, answer);
  return answer;
}

const foldedNamesByRule = new WeakMap<ObjectRule, Map<string, string>>();

/** The declared name that `spelled` matches in any case, with or without `_` and `-`. */
export function relaxedName(rule: ObjectRule, spelled: string): string | undefined {
  let names = foldedNamesByRule.get(rule);
  if (names === undefined) {
    names = new Map();
    for (const name of Object.keys(rule.keys ?? {}).reverse()) names.set(foldName(name), name);
    foldedNamesByRule.set(rule, names);
  }
  return names.get(foldName(spelled));
}
