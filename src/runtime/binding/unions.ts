import type { ConcreteRule, ListRule, ObjectRule, ScalarRule } from "../definition.js";
import { LIMITS } from "../limits.js";
import { isWarning, SourceFault } from "../problems.js";
import { casesOf, isListRule, isScalarRule, own } from "../rules.js";
import { trimSlot, type Slot, type Write } from "../slots.js";
import { bindList, bindObject, childSlot, strayNames } from "./collections.js";
import { childTarget, keyOf, report, type BindContext, type Target } from "./context.js";
import { convertScalar } from "./scalars.js";

function bindCase(
  rule: ListRule | ObjectRule,
  slot: Slot,
  target: Target,
  context: BindContext,
  which: string,
): unknown {
  if (isListRule(rule)) return bindList(rule, slot, target, context);
  for (const name of strayNames(rule, slot)) {
    report(
      context,
      "config-key-unknown",
      childTarget(target, name, rule, slot),
      childSlot(slot, name).latest,
      `is not a key ${which}; remove it`,
    );
  }
  return bindObject(rule, slot, target, context);
}

/** Tries each case. The first without problems wins; else the one that knows the most keys, then has the fewest errors. */
export function bindBestCase(
  cases: readonly (ListRule | ObjectRule)[],
  slot: Slot,
  target: Target,
  context: BindContext,
): unknown {
  const [only] = cases;
  if (only && cases.length === 1) return bindCase(only, slot, target, context, "of this object");
  const strayWeight = (rule: ListRule | ObjectRule): number => {
    const strays = isListRule(rule) ? [] : strayNames(rule, slot);
    // What the latest source says outweighs what it overrides.
    return strays.reduce(
      (sum, name) => sum + (childSlot(slot, name).latest?.layer === slot.latest?.layer ? 1000 : 1),
      0,
    );
  };
  const ranked = cases.map((rule) => ({ rule, strays: strayWeight(rule) })).sort((a, b) => a.strays - b.strays);

  let best: { readonly value: unknown; readonly trial: BindContext; readonly cost: number } | undefined;
  for (const { rule, strays } of ranked) {
    if (best && (best.cost === 0 || strays > (ranked[0]?.strays ?? 0))) break;
    if (++context.attempts.count > LIMITS.unionAttempts) {
      throw new SourceFault(
        "config-limit-exceeded",
        `${keyOf(target)} is past the limit of ${LIMITS.unionAttempts} attempts at a union's case`,
      );
    }
    const trial: BindContext = { ...context, problems: [], bound: context.bound && [] };
    const value = bindCase(rule, slot, target, trial, "that goes with the others here");
    const cost = trial.problems.reduce((sum, problem) => sum + (isWarning(problem) ? 1 : 1000), 0);
    if (best === undefined || cost < best.cost) best = { value, trial, cost };
  }
  for (const problem of best?.trial.problems ?? []) context.problems.push(problem);
  for (const bound of best?.trial.bound ?? []) context.bound?.push(bound);
  return best?.value;
}

function tagRules(rule: ObjectRule, tag: string, context: BindContext): ScalarRule[] {
  const declared = own(rule.keys, tag);
  const cases: ConcreteRule[] = declared ? casesOf(declared, context.definition) : [];
  return cases.filter(isScalarRule);
}

/** The latest tag picks the case. What was said of another case before the tag last changed goes. */
export function bindTaggedCase(
  cases: readonly ObjectRule[],
  tag: string,
  slot: Slot,
  target: Target,
  context: BindContext,
): unknown {
  const allTags = cases.flatMap((rule) => tagRules(rule, tag, context));
  const caseFor = (write: Write): ObjectRule | undefined => {
    const conversion = write.value.kind === "scalar" && !write.fault ? convertScalar(write.value, allTags) : undefined;
    if (conversion === undefined || !("value" in conversion)) return undefined;
    return cases.find((rule) =>
      tagRules(rule, tag, context).some(({ values }) => values?.some((value) => value === conversion.value)),
    );
  };
  const { writes } = childSlot(slot, tag);
  const picks = writes.map(caseFor);
  const chosen =
    writes.length > 0
      ? picks[picks.length - 1]
      : (cases.find((rule) => own(rule.keys, tag)?.default !== undefined) ??
        cases.find((rule) => own(rule.keys, tag)?.optional));

  if (chosen === undefined) {
    if (writes.length === 0 && context.isPartial) return bindBestCase(cases, slot, target, context);
    const anyTag: ScalarRule = { type: "choice", values: allTags.flatMap(({ values }) => values ?? []) };
    return (
      context.bindKey(
        anyTag,
        childSlot(slot, tag),
        { ...childTarget(target, tag, anyTag, slot), blame: slot.latest },
        context,
      ) && undefined
    );
  }
  const since = writes[picks.map((pick) => pick !== chosen).lastIndexOf(true) + 1];
  const current = since && since !== writes[0] ? trimSlot(slot, ({ layer }) => layer >= since.layer) : slot;
  if (current !== slot) {
    // A key that no earlier case has was meant for this one, as with a secret mounted ahead of the tag.
    const earlier = picks.slice(0, picks.map((pick) => pick !== chosen).lastIndexOf(true) + 1);
    for (const [name, child] of slot.children) {
      const isNew = own(chosen.keys, name) && !earlier.some((pick) => own(pick?.keys, name));
      if (name === tag || isNew) current.children.set(name, child);
    }
  }
  const tagValue = tagRules(chosen, tag, context)[0]?.values?.[0];
  return bindCase(chosen, current, target, context, `when ${tag} is ${JSON.stringify(tagValue)}`);
}
