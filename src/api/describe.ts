import type { TypeView } from "../compiler/package-views/type-view.js";
import { memberAccess } from "../core/source-text.js";
import type { FoundChange } from "./change.js";
import { isHarmful, type Difference, type Step } from "./compare/difference.js";
import { nameOf, signatureOf, typesOf, type Observation } from "./compare/observation.js";
import { parameterAt } from "./compare/parameters.js";
import type { PlacedDifference } from "./compare/placement.js";
import { marksOfExport, stageOf } from "./compare/standing.js";
import { RULES } from "./rules/all.js";
import type { Facts, Position } from "./rules/rule.js";
import { ASSIGNED } from "./surface/surface.js";
import type { Usage } from "./surface/usage.js";

const LONGEST_TYPE = 120;
const MOST_CASES = 20;
const REMOVALS = new Set([
  "entry-removed",
  "export-removed",
  "value-removed",
  "type-removed",
  "member-removed",
  "enum-member-removed",
  "overload-removed",
]);
const NAMES_A_MEMBER = /^(member-added|abstract-member-added|enum-member-|enum-value-|deprecated)/;

function shorten(text: string): string {
  return text.length > LONGEST_TYPE ? `${text.slice(0, LONGEST_TYPE - 1)}…` : text;
}

export function showType(type: TypeView | undefined): string {
  return shorten(type?.text ?? "");
}

function access(name: string): string {
  return name.startsWith("[") ? name : memberAccess(name);
}

function extendPath(path: string, step: Step, name: string | undefined): string {
  switch (step.at) {
    case "hidden":
      return step.entity.plainName;
    case "member":
      return path + access(step.member.key);
    case "parameter":
      return `${path}${step.signature.isConstruct ? ".constructor" : ""}(${parameterAt(step.signature, step.index)?.name ?? name ?? step.index})`;
    case "this":
      return `${path}(this)`;
    case "return":
    case "predicate":
      return `${path}()`;
    case "element":
      return `${path}[${step.of.kind === "tuple" ? step.index : ""}]`;
    case "entry":
      return `${path}[${step.key.text}]`;
    default:
      return path;
  }
}

/** A hidden type is named by its own name, so that a change in it has one path however it is reached. */
export function pathOf(difference: PlacedDifference): string {
  const { address, route, kind, entity } = difference;
  const name = nameOf(difference);
  const names = address.path.map((part) => (part === ASSIGNED && entity ? entity.name : part));
  const path = route.reduce((sofar, step) => extendPath(sofar, step, name), names.join("."));
  if (difference.kind === "parameter-default-changed") return path + difference.place;
  if (name !== undefined && NAMES_A_MEMBER.test(kind)) return path + access(name);
  return signatureOf(difference)?.isConstruct && kind !== "made-abstract" ? `${path}.constructor` : path;
}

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

/** What a message says besides names and types. */
export function detailOf(observation: Observation): string {
  switch (observation.kind) {
    case "member-added":
      return observation.addedTo;
    case "form-changed":
      return observation.form;
    case "visibility-reduced":
    case "visibility-raised":
      return observation.visibility;
    case "overload-added":
      return observation.text;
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

function factsOf(difference: Difference): Facts {
  const { before, after } = typesOf(difference);
  const cases = ("cases" in difference ? difference.cases : undefined) ?? [];
  const shownCases = cases.slice(0, MOST_CASES).map((type) => type.text);
  return {
    kind: difference.kind,
    harms: difference.harm?.victim,
    position: positionOf(difference.route),
    before: difference.kind === "overload-removed" ? shorten(difference.signature.text) : showType(before),
    after: showType(after),
    cases: shorten(shownCases.join(" | ")),
    name: nameOf(difference) ?? "",
    detail: shorten(detailOf(difference)),
  };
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
  const rule = RULES.find(({ matches }) => matches(facts));
  if (rule === undefined) throw new Error(`no rule matches ${facts.kind} in a ${facts.position}`);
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
