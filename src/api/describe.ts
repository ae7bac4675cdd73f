import type { TypeView } from "../compiler/package-views/type-view.js";
import { memberAccess } from "../core/source-text.js";
import type { FoundChange } from "./change.js";
import type { Step } from "./compare/difference.js";
import type { PlacedDifference } from "./compare/pairing.js";
import { parameterAt } from "./compare/signature.js";
import { RULES } from "./rules/all.js";
import type { Facts, Position } from "./rules/rule.js";
import { ASSIGNED } from "./surface/surface.js";
import type { Usage } from "./surface/usage.js";

const LONGEST_TYPE = 120;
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
export function pathOf({ address, route, kind, name, signature, entity }: PlacedDifference): string {
  const names = address.path.map((part) => (part === ASSIGNED && entity ? entity.name : part));
  const path = route.reduce((sofar, step) => extendPath(sofar, step, name), names.join("."));
  if (name !== undefined && NAMES_A_MEMBER.test(kind)) return path + access(name);
  return signature?.isConstruct && kind !== "made-abstract" ? `${path}.constructor` : path;
}

function positionOf(route: readonly Step[]): Position {
  const last = route.findLast(
    ({ at }) => at !== "case" && at !== "element" && at !== "argument" && at !== "operand",
  )?.at;
  if (last === "parameter" || last === "this") return "parameter";
  return last === "return" || last === "predicate"
    ? "return"
    : last === "member" || last === "entry"
      ? "property"
      : "declaration";
}

function factsOf({
  kind,
  harms,
  route,
  before,
  after,
  cases = [],
  name = "",
  detail = "",
  signature,
}: PlacedDifference): Facts {
  const shownCases = shorten(
    cases
      .slice(0, 20)
      .map((type) => type.text)
      .join(" | "),
  );
  const shownBefore = kind === "overload-removed" ? shorten(signature?.text ?? "") : showType(before);
  return {
    kind,
    harms,
    position: positionOf(route),
    before: shownBefore,
    after: showType(after),
    cases: shownCases,
    name,
    detail: shorten(detail),
  };
}

function marksAlong({ entity, route, signature, kind, name }: PlacedDifference): string[] {
  const ofSteps = route.flatMap((step) =>
    step.at === "member"
      ? step.member.marks
      : step.at === "hidden"
        ? step.entity.marks
        : "signature" in step
          ? step.signature.marks
          : [],
  );
  const ofEnumMember = kind.startsWith("enum-") && name !== undefined ? entity?.enumMarks(name) : [];
  return [...(entity?.marks ?? []), ...ofSteps, ...(signature?.marks ?? []), ...(ofEnumMember ?? [])];
}

/** An entry has no comment of its own, so it is deprecated when all that it exports is. */
function wasDeprecated({ kind, address }: PlacedDifference, marks: readonly string[]): boolean {
  if (kind !== "entry-removed") return marks.includes("deprecated");
  return [...address.scope.exports.values()].every(
    ({ entity, isDeprecated }) => isDeprecated || entity.marks.includes("deprecated"),
  );
}

/** For stored or sent data, the two kinds of harm are two directions in time. */
function wireNote({ kind, harms, route, entity, meaning }: PlacedDifference, { wire }: Usage): string {
  if (
    harms === undefined ||
    meaning !== "type" ||
    entity === undefined ||
    !wire.has(entity) ||
    kind.startsWith("export-") ||
    kind.endsWith("readonly")
  )
    return "";
  const last = route.at(-1);
  const directions = ["new code cannot read old data", "old code cannot read new data"];
  if (kind === "replaced" || kind === "enum-value-changed") return ` (${directions.join(", and ")})`;
  if (kind === "member-removed" && last?.at === "member" && last.member.isOptional)
    return " (new code ignores it in old data)";
  return ` (${directions[harms === "supplier" || kind === "case-removed" ? 0 : 1]})`;
}

/** The change that a difference is, by the one rule that matches it. */
export function describeChange(difference: PlacedDifference, usage: () => Usage): FoundChange {
  const facts = factsOf(difference);
  const rule = RULES.find(({ matches }) => matches(facts));
  if (rule === undefined) throw new Error(`no rule matches ${facts.kind} in a ${facts.position}`);
  const { entry, condition } = difference.address.scope;
  const path = pathOf(difference);
  const marks = marksAlong(difference);
  const unstable = marks.find((mark) => mark === "alpha" || mark === "beta");
  const stage = rule.bump === "major" ? unstable : undefined;
  const notes = [
    difference.entity && difference.harms ? wireNote(difference, usage()) : "",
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
    message: `${path || entry} ${rule.message(facts)}${notes.join("")}`,
    ...(unstable && { isUnstable: true }),
    ...(REMOVALS.has(difference.kind) && difference.harms && { wasDeprecated: wasDeprecated(difference, marks) }),
  };
}
