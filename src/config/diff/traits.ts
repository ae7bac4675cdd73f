import { casesOf, convertScalar, isSameValue, isScalarRule, rawFromValue } from "../../runtime/index.js";
import { formsOf, refusals } from "./cases.js";
import { changeAt, type OptionsChange } from "./change.js";
import type { Key } from "./key.js";
import type { Refusal } from "./scalars.js";

function phrase(refusal: Refusal, verbs: readonly [forValues: string, forDemands: string]): string {
  if ("demands" in refusal) return `${verbs[1]} ${refusal.demands}`;
  return `${verbs[0]} ${"values" in refusal ? refusal.values : refusal.type}`;
}

/** How the values that a key takes have changed. A rule that is both tighter and wider is only tighter. */
export function compareValues(before: Key, after: Key): OptionsChange[] {
  const [was, is] = [formsOf(before.rule, before.definition), formsOf(after.rule, after.definition)];
  const lost = refusals(was, is).map((refusal) => phrase(refusal, ["no longer takes", "now demands"]));
  if (lost.length > 0) return [changeAt(before.name, "options-rule-tightened", lost.join("; it "))];
  const gained = refusals(is, was).map((refusal) => phrase(refusal, ["now also takes", "no longer demands"]));
  return gained.length > 0 ? [changeAt(before.name, "options-rule-widened", gained.join("; it "))] : [];
}

/** `60s` is `1m`. */
function boundDefault({ default: value, rule, definition }: Key): unknown {
  const raw = value === undefined ? undefined : rawFromValue(value);
  const bound = raw?.kind === "scalar" && convertScalar(raw, casesOf(rule, definition).filter(isScalarRule));
  return bound && "value" in bound ? bound.value : value;
}

function compareDefaults(before: Key, after: Key): OptionsChange[] {
  // The default of an object is compared key by key, unless it decides whether there is an object at all.
  const isByKey =
    before.isGroup && after.isGroup && before.children.length > 0 && !before.rule.optional && !after.rule.optional;
  if (isByKey && !formsOf(before.rule, before.definition).cases.some((form) => "entry" in form)) return [];
  if (isSameValue(before.default, after.default) || isSameValue(boundDefault(before), boundDefault(after))) return [];
  const show = ({ default: value }: Key): string => (value === undefined ? "none" : JSON.stringify(value));
  const values = before.isSecret || after.isSecret ? "" : `: ${show(after)}, where it was ${show(before)}`;
  return [changeAt(before.name, "options-default-changed", `has another default${values}`)];
}

function comparePresence(before: Key, after: Key): OptionsChange[] {
  const [was, is] = [before.demands().length > 0, after.demands().length > 0];
  const isByKey = before.isGroup && after.isGroup && before.rule.optional === after.rule.optional;
  if (was === is || isByKey) return compareDefaults(before, after);
  return [
    is
      ? changeAt(before.name, "options-key-required", "is now required")
      : changeAt(before.name, "options-key-optional", "is no longer required"),
  ];
}

/** Whether a key must be set, what it is if it is not, and whether it should be. */
export function compareTraits(before: Key, after: Key): OptionsChange[] {
  const { deprecated } = after.rule;
  const isNewlyDeprecated = deprecated !== undefined && before.rule.deprecated === undefined;
  return [
    ...comparePresence(before, after),
    ...(isNewlyDeprecated
      ? [changeAt(before.name, "options-key-deprecated", `is deprecated${deprecated && `: ${deprecated}`}`)]
      : []),
  ];
}
