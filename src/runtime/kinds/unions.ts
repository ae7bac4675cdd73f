import { isIndexToken, joinKey } from "../../keys/tokens.js";
import { bindChild, bindObject, bindScalar } from "../binder/bind.js";
import { reportMismatch } from "../binder/complaints.js";
import type { ConcreteRule, ListRule, ObjectRule, ScalarRule } from "../binder/definition.js";
import { checkLimit } from "../binder/limits.js";
import { isWarning } from "../binder/problems.js";
import { isIndexMap } from "../binder/raw.js";
import { report } from "../binder/report.js";
import { casesOf, followLink, isListRule, isObjectRule, isScalarRule, own, relaxedName } from "../binder/rules.js";
import { convertScalar } from "../binder/scalars.js";
import { emptySlot, isWhole, lastWrite, type Slot, type Write } from "../binder/slots.js";
import type { BindContext, Target } from "../binder/state.js";
import { bindList } from "./lists.js";

/** Of the cases of untagged unions, during one load. */
const MOST_ATTEMPTS = 200_000;

const attemptsByLoad = new WeakMap<Slot, number>();

/** What the slot holds that the object has no place for. It belongs to another case. */
function straysOf(rule: ListRule | ObjectRule, slot: Slot): [string, Slot][] {
  if (isListRule(rule) || rule.entry) return [];
  return [...slot.children].filter(([name]) => relaxedName(rule, name) === undefined);
}

function bindCase(context: BindContext, target: Target, rule: ListRule | ObjectRule, which: string): unknown {
  if (isListRule(rule)) return bindList(context, target, rule);
  const { slot, path } = target;
  for (const [name, { latest }] of straysOf(rule, slot))
    report(context, { path: [...path, name] }, `is not a key ${which}; remove it`, latest, "config-key-unknown");
  // Another case may declare the same name in another spelling.
  const children = new Map(slot.children);
  for (const [name, child] of slot.children) {
    const declared = own(rule.keys, name) ? name : relaxedName(rule, name);
    if (declared !== undefined && !slot.children.has(declared)) children.set(declared, child);
  }
  return bindObject(context, { ...target, slot: { ...slot, children } }, rule);
}

/** Tries each case. The first without problems wins; else the one that knows the most keys, then has the fewest errors. */
function bindBestCase(context: BindContext, target: Target, cases: readonly (ListRule | ObjectRule)[]): unknown {
  const [only] = cases;
  if (only && cases.length === 1) return bindCase(context, target, only, "of this object");
  const { slot } = target;
  // What the latest source says outweighs what it overrides.
  const strayWeight = (rule: ListRule | ObjectRule): number =>
    straysOf(rule, slot).reduce((sum, [, { latest }]) => sum + (latest?.layer === slot.latest?.layer ? 1000 : 1), 0);
  const ranked = cases.map((rule) => ({ rule, strays: strayWeight(rule) })).sort((a, b) => a.strays - b.strays);

  let best: { readonly value: unknown; readonly trial: BindContext; readonly cost: number } | undefined;
  for (const { rule, strays } of ranked) {
    if (best && (best.cost === 0 || strays > (ranked[0]?.strays ?? 0))) break;
    const attempts = (attemptsByLoad.get(context.root) ?? 0) + 1;
    attemptsByLoad.set(context.root, attempts);
    checkLimit(attempts, MOST_ATTEMPTS, joinKey(target.path) || "the configuration", "attempts at a union's case");
    const trial: BindContext = { ...context, problems: [], bound: [] };
    const value = bindCase(trial, target, rule, "that goes with the others here");
    const cost = trial.problems.reduce((sum, problem) => sum + (isWarning(problem) ? 1 : 1000), 0);
    if (best === undefined || cost < best.cost) best = { value, trial, cost };
  }
  for (const problem of best?.trial.problems ?? []) context.problems.push(problem);
  for (const bound of best?.trial.bound ?? []) context.bound.push(bound);
  return best?.value;
}

/** The slot without what the sources before `layer` say. */
function slotSince({ writes, children, latest }: Slot, layer: number): Slot {
  if (!latest || latest.layer < layer) return emptySlot();
  const later = Array.from(children, ([name, child]): [string, Slot] => [name, slotSince(child, layer)]);
  return {
    writes: writes.filter((write) => write.layer >= layer),
    children: new Map(later.filter(([, child]) => child.latest)),
    latest,
  };
}

/** The latest tag picks the case. What was said of another case before the tag last changed goes. */
function bindTaggedCase(context: BindContext, target: Target, cases: readonly ObjectRule[], tag: string): unknown {
  const { slot } = target;
  const tagsOf = (rule: ObjectRule): NonNullable<ScalarRule["values"]> => {
    const declared = own(rule.keys, tag);
    const rules = declared ? casesOf(declared, context.definition).filter(isScalarRule) : [];
    return rules.flatMap(({ values = [] }) => values);
  };
  const tagRules = cases
    .flatMap((rule) => own(rule.keys, tag) ?? [])
    .flatMap((rule) => casesOf(rule, context.definition));
  const caseFor = ({ value, fault }: Write): ObjectRule | undefined => {
    const read =
      value.kind === "scalar" && !fault ? convertScalar(context.parts, value, tagRules.filter(isScalarRule)) : {};
    return "value" in read ? cases.find((rule) => tagsOf(rule).some((other) => other === read.value)) : undefined;
  };
  const writes = slot.children.get(tag)?.writes ?? [];
  const picks = writes.map(caseFor);
  const chosen =
    writes.length > 0
      ? picks.at(-1)
      : (cases.find((rule) => own(rule.keys, tag)?.default !== undefined) ??
        cases.find((rule) => own(rule.keys, tag)?.optional));

  if (chosen === undefined) {
    if (writes.length === 0 && context.isPartial) return bindBestCase(context, target, cases);
    bindChild(context, target, tag, { type: "choice", values: cases.flatMap(tagsOf) }, slot.latest);
    return undefined;
  }
  const earlier = picks.slice(0, picks.findLastIndex((pick) => pick !== chosen) + 1);
  const since = earlier.length > 0 ? writes[earlier.length] : undefined;
  const current = since ? slotSince(slot, since.layer) : slot;
  for (const [name, child] of since ? slot.children : []) {
    // A key that no earlier case has was meant for this one, as with a secret mounted ahead of the tag.
    const isNew = own(chosen.keys, name) && !earlier.some((pick) => own(pick?.keys, name));
    if (name === tag || isNew) current.children.set(name, child);
  }
  return bindCase(context, { ...target, slot: current }, chosen, `when ${tag} is ${JSON.stringify(tagsOf(chosen)[0])}`);
}

/** A list's items count only while nothing but indexes has been laid over them. */
function withoutCoveredItems(slot: Slot, reset: Write): Slot {
  const writes = slot.writes.slice(slot.writes.lastIndexOf(reset) + 1);
  const hasNames =
    [...slot.children.keys()].some((name) => !isIndexToken(name)) ||
    writes.some(({ value }) => value.kind === "map" && !isIndexMap(value));
  const isCovered = (name: string, { latest }: Slot): boolean =>
    reset.value.kind === "list" && hasNames && isIndexToken(name) && latest?.layer === reset.layer;
  const children = new Map([...slot.children].filter(([name, child]) => !isCovered(name, child)));
  return { writes, children, latest: slot.latest === reset ? undefined : slot.latest };
}

/** Of lists and maps, the kind that came last counts; a map of nothing but indexes patches a list. */
export function unions(context: BindContext, target: Target, cases: readonly ConcreteRule[]): unknown {
  const { slot } = target;
  const [listCases, objects] = [cases.filter(isListRule), cases.filter(isObjectRule)];
  const reset = slot.writes.findLast(isWhole);
  const since = reset ? withoutCoveredItems(slot, reset) : slot;
  const names = [...since.children.keys()];
  const isAfterList = reset?.value.kind === "list";
  const isIndexed =
    names.length > 0 && names.every(isIndexToken) && (isAfterList || !objects.some(({ entry }) => entry));
  const isList = isIndexed || (isAfterList && !since.latest);
  const write = lastWrite(slot) ?? slot.latest;

  if (isList && listCases.length > 0) return bindBestCase(context, target, listCases);
  if (objects.length === 0 || (isList && write?.value.kind === "list"))
    return write && (write.unparsed ? bindScalar : reportMismatch)(context, target, write, cases);
  const union = followLink(target.rule, context.definition);
  const current = { ...target, slot: since };
  return union.type === "union" && union.tag !== undefined
    ? bindTaggedCase(context, current, objects, union.tag)
    : bindBestCase(context, current, objects);
}
