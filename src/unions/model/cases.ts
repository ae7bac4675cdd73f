import { quote } from "../../core/source-text.js";
import { listWords } from "../../core/strings.js";
import type { UnionMember } from "../../settings/union-settings.js";
import type { Declaration, Shape } from "../../shape/shape.js";
import { nameCases } from "./case-names.js";
import type { Data, Definitions } from "./data.js";
import { draftCases } from "./drafts.js";
import { handlerGroupsOf } from "./handler-groups.js";
import { settleCases } from "./merging.js";
import type { Report, UnionCase, UnionModel } from "./model.js";
import type { UnionOptions } from "./options.js";

/** The members that must know the case of a value. */
const NEEDING_A_CASE: readonly UnionMember[] = ["match", "caseOf", "guards"];

function reportOverlap(
  pair: readonly number[],
  cases: readonly UnionCase[],
  { members }: UnionOptions,
  report: Report,
): void {
  const lost = NEEDING_A_CASE.filter((member) => members.includes(member));
  if (lost.length === 0) return;
  const labels = pair.map((at) => `case ${at + 1} (${quote(cases[at]?.name ?? "")})`);
  const what = listWords(
    lost.map((member) => (member === "guards" ? "their guards" : member)),
    "and",
  );
  const remedy = 'give each a tag, such as kind: "a", or a required property that the other lacks';
  report(
    "union-cases-indistinguishable",
    `${labels.join(" and ")} cannot be told apart at run time, which leaves out ${what}; ${remedy}, or write exclude=${lost.join()} after @union`,
    "warning",
  );
}

/** The cases of a union: which there are, how each is told, and what it is called. */
export function casesOf(
  declaration: Declaration,
  lower: (shape: Shape) => Data,
  definitions: Definitions,
  options: UnionOptions,
  report: Report,
): Pick<UnionModel, "tag" | "marker" | "cases" | "trialOrder" | "handlerGroups"> {
  const { drafts: members, ...tags } = draftCases(declaration, lower, definitions, options, report);
  const { drafts, selection } = settleCases(members, tags, definitions);
  const names = nameCases(drafts, definitions, report);
  const cases = drafts.flatMap((draft, at): UnionCase[] => {
    const [name, test] = [names[at], selection.tests[at]];
    return name && test ? [{ ...draft, ...name, ...test }] : [];
  });
  const [overlap] = selection.overlaps;
  if (overlap) reportOverlap(overlap, cases, options, report);
  const handlerGroups = handlerGroupsOf(cases, tags.tag === tags.marker);
  return { ...tags, cases, trialOrder: selection.trialOrder, handlerGroups };
}
