import type { TypeView } from "../compiler/package-views/type-view.js";
import type { FoundChange } from "./change.js";
import { isHarmful, type Difference, type Step } from "./compare/difference.js";
import { nameOf, typesOf } from "./compare/observation.js";
import type { PlacedDifference } from "./compare/placement.js";
import { marksOfExport, stageOf } from "./compare/standing.js";
import { contrast, differingParts, isLong, shorten } from "./contrast.js";
import { pathOf } from "./paths.js";
import { RULES } from "./rules/all.js";
import type { Facts, Position, Rule } from "./rules/rule.js";
import type { Usage } from "./surface/usage.js";

const MOST_CASES = 3;
const LONGEST_CASE = 60;
const LONGEST_DETAIL = 240;
const REMOVALS = new Set([
  "entry-removed",
  "export-removed",
  "value-removed",
  "type-removed",
  "member-removed",
  "enum-member-removed",
  "overload-removed",
]);

/** A step that has none stays in the position that it is in. */
const POSITIONS: Readonly<Record<Step["at"], Position | undefined>> = {
  parameter: "parameter",
  this: "parameter",
  return: "return",
  predicate: "return",
  member: "property",
  entry: "property",
  hidden: "declaration",
  case: undefined,
  element: undefined,
  argument: undefined,
  operand: undefined,
};

function positionOf(route: readonly Step[]): Position {
  return route.map(({ at }) => POSITIONS[at]).findLast((position) => position !== undefined) ?? "declaration";
}

function callDetail(values: readonly [string, string] | undefined): string {
  if (values === undefined) return "no longer compiles";
  const [before, after] = differingParts(...values);
  return after === "" ? "is gone" : `changed from ${before} to ${after}`;
}

/** What a message says besides names and types. */
export function detailOf(observation: Difference): string {
  switch (observation.kind) {
    case "member-added":
      return observation.harm?.leniency === "any-key" ? "dictionary" : observation.addedTo;
    case "form-changed":
      return observation.form;
    case "visibility-reduced":
    case "visibility-raised":
      return observation.visibility;
    case "overload-added":
      return shorten(observation.overload.text);
    case "call-changed":
      return callDetail(observation.values);
    case "example-broken":
      return `no longer compiles as ${observation.values[0]} uses it: ${observation.values[1]}`;
    case "enum-value-changed":
      return observation.values.map((value) => JSON.stringify(value)).join(" to ");
    case "parameter-default-changed":
    case "engine-narrowed":
    case "peer-narrowed":
      return observation.values.join(" to ");
    case "demoted":
      return observation.mark;
    case "export-added":
      return observation.gained ?? "";
    case "entry-removed":
    case "entry-added":
      return observation.condition ?? "";
    default:
      return "";
  }
}

function casesText(cases: readonly TypeView[]): string {
  const shown = cases.slice(0, cases.length > MOST_CASES + 1 ? MOST_CASES : undefined);
  const more = cases.length > shown.length ? ` and ${cases.length - shown.length} more` : "";
  return shown.map(({ text }) => shorten(text, LONGEST_CASE)).join(" | ") + more;
}

/** Of a long union only the cases that differ are told, which `fromTo` does where both types have one text. */
function typeTexts(difference: Difference, cases: readonly TypeView[]): [string, string] {
  if (difference.kind === "overload-removed") return [shorten(difference.signature.text), ""];
  const { before, after } = typesOf(difference);
  const areUnions = before?.kind === "union" && after?.kind === "union" && difference.kind !== "replaced";
  if (!areUnions || cases.length === 0 || !(isLong(before) || isLong(after))) return contrast(before, after);
  return ["the union", "the union"];
}

/** What decides the rule. The texts cost questions to the compiler, and no rule turns on them. */
function plainFactsOf(difference: Difference): Facts {
  return {
    kind: difference.kind,
    harms: difference.harm?.victim,
    position: positionOf(difference.route),
    name: nameOf(difference) ?? "",
    detail: shorten(detailOf(difference), LONGEST_DETAIL),
    before: "",
    after: "",
    cases: "",
  };
}

function factsOf(difference: Difference): Facts {
  const cases = ("cases" in difference ? difference.cases : undefined) ?? [];
  const [before, after] = typeTexts(difference, cases);
  return { ...plainFactsOf(difference), before, after, cases: casesText(cases) };
}

export function ruleOf(difference: Difference): Rule {
  const facts = plainFactsOf(difference);
  const rule = RULES.find(({ matches }) => matches(facts));
  if (rule === undefined) throw new Error(`no rule matches ${facts.kind} in a ${facts.position}`);
  return rule;
}

/** An entry has no comment of its own, so it is deprecated when all that it exports is. */
function wasDeprecated({ kind, address, marks = [] }: PlacedDifference): boolean {
  if (kind !== "entry-removed") return marks.includes("deprecated");
  return [...address.scope.exports.values()].every((exported) => marksOfExport(exported).includes("deprecated"));
}

/** For stored or sent data, the two kinds of harm are two directions in time. */
function wireNote({ kind, harm, route, entity, meaning }: PlacedDifference, usage: () => Usage): string {
  if (harm === undefined || meaning !== "type" || entity === undefined || !usage().wire.has(entity)) return "";
  if (kind.startsWith("export-") || kind.endsWith("readonly")) return "";
  const last = route.at(-1);
  const directions = ["new code cannot read old data", "old code cannot read new data"];
  if (kind === "replaced" || kind === "enum-value-changed") return ` (${directions.join(", and ")})`;
  if (kind === "member-removed" && last?.at === "member" && last.member.isOptional)
    return " (new code ignores it in old data)";
  return ` (${directions[harm.victim === "supplier" || kind === "case-removed" ? 0 : 1]})`;
}

/** The change that a difference is, by the one rule that matches it. */
export function describeChange(difference: PlacedDifference, usage: () => Usage): FoundChange {
  const facts = factsOf(difference);
  const rule = ruleOf(difference);
  const { entry, condition } = difference.address.scope;
  const path = pathOf(difference);
  const unstable = stageOf(difference);
  const stage = rule.bump === "major" ? unstable : undefined;
  const notes = [
    wireNote(difference, usage),
    condition !== "import" && path !== "" && difference.kind !== "assignment-removed"
      ? ` (under the ${condition} condition)`
      : "",
    stage ? ` (allowed, as it is @${stage})` : "",
  ];
  return {
    id: rule.id,
    bump: stage ? "minor" : rule.bump,
    entry,
    path,
    message: `${path || (entry === "." ? "the main entry" : entry)} ${rule.message(facts)}${notes.join("")}`,
    ...(unstable && { isUnstable: true }),
    ...(REMOVALS.has(difference.kind) && isHarmful(difference) && { wasDeprecated: wasDeprecated(difference) }),
  };
}
