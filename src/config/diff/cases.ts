import {
  casesOf,
  describeRule,
  isListRule,
  isObjectRule,
  isScalarRule,
  relaxedName,
  type ConcreteRule,
  type Definition,
  type ListRule,
  type ObjectRule,
  type Rule,
} from "../../runtime/index.js";
import { refusalOf, stricterLimits, type Refusal } from "./scalars.js";

/** The forms that a key may take in one version. */
export interface Forms {
  readonly cases: readonly ConcreteRule[];
  readonly definition: Definition;
}

/** The keys of an object that hold fixed values, each with those values. */
function tagsOf({ keys = {} }: ObjectRule, definition: Definition): Map<string, unknown[]> {
  const fixed = Object.entries(keys).flatMap(([name, rule]): [string, unknown[]][] => {
    const cases = casesOf(rule, definition);
    const values = cases.flatMap((form) => (form.type === "choice" ? (form.values ?? []) : []));
    return cases.every(({ type }) => type === "choice") ? [[name, values]] : [];
  });
  return new Map(fixed);
}

/** Of several objects, the one that reads what `rule` did: its tag agrees, and it has the most keys in common. */
export function partnerOf(rule: ObjectRule, from: Forms, to: Forms): ObjectRule | undefined {
  const objects = to.cases.filter(isObjectRule);
  if (objects.length === 1 && from.cases.filter(isObjectRule).length === 1) return objects[0];
  const tags = tagsOf(rule, from.definition);
  const agrees = (other: ObjectRule): boolean =>
    [...tagsOf(other, to.definition)].every(
      ([name, values]) => tags.get(name)?.some((value) => values.includes(value)) ?? true,
    );
  const shared = (other: ObjectRule): number =>
    Object.keys(rule.keys ?? {}).filter((name) => relaxedName(other, name) !== undefined).length +
    Number(rule.entry !== undefined && other.entry !== undefined);
  const size = ({ keys = {} }: ObjectRule): number => Object.keys(keys).length;
  return objects
    .filter((other) => agrees(other) && (shared(other) > 0 || size(rule) === 0))
    .sort((a, b) => shared(b) - shared(a) || size(a) - size(b))[0];
}

function sizeOf({ positions, item, minItems = 0, maxItems = Infinity }: ListRule): {
  minItems: number;
  maxItems: number;
} {
  return {
    minItems: Math.max(
      minItems,
      positions?.filter((position) => !position.optional && position.default === undefined).length ?? 0,
    ),
    maxItems: Math.min(maxItems, item || !positions ? Infinity : positions.length),
  };
}

/** Of several lists, the one whose items are most like those of `rule`. */
export function listPartnerOf(rule: ListRule, to: Forms): ListRule | undefined {
  const lookOf = ({ item, positions = [] }: ListRule): string => [item, ...positions].map((part) => part?.type).join();
  const lists = to.cases.filter(isListRule);
  return lists.find((other) => lookOf(other) === lookOf(rule)) ?? lists[0];
}

function describeObject(rule: ObjectRule, from: Forms): string {
  if (from.cases.filter(isObjectRule).length === 1) return describeRule(rule);
  const [name, values] = [...tagsOf(rule, from.definition)][0] ?? [];
  return name === undefined
    ? `an object with ${Object.keys(rule.keys ?? {}).join(", ") || "any keys"}`
    : `an object whose ${name} is ${values?.map((value) => JSON.stringify(value)).join(" or ")}`;
}

function demandsOf(limits: readonly string[]): Refusal | undefined {
  return limits.length > 0 ? { demands: limits.join(", ") } : undefined;
}

function refusalOfCase(rule: ConcreteRule, from: Forms, to: Forms): Refusal | undefined {
  if (isScalarRule(rule)) return refusalOf(rule, to.cases.filter(isScalarRule));
  if (isListRule(rule)) {
    const partner = listPartnerOf(rule, to);
    return partner ? demandsOf(stricterLimits(sizeOf(rule), sizeOf(partner))) : { type: describeRule(rule) };
  }
  if (!isObjectRule(rule)) return { type: describeRule(rule) };
  const partner = partnerOf(rule, from, to);
  return partner ? demandsOf(stricterLimits(rule, partner)) : { type: describeObject(rule, from) };
}

/** What one version of a key takes and the other refuses, leaving aside the keys beneath it. */
export function refusals(from: Forms, to: Forms): Refusal[] {
  if (to.cases.some(({ type }) => type === "unknown")) return [];
  return from.cases.flatMap((rule) => refusalOfCase(rule, from, to) ?? []);
}

export function formsOf(rule: Rule, definition: Definition): Forms {
  return { cases: casesOf(rule, definition), definition };
}
