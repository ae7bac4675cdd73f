import { groupBy } from "../core/lists.js";
import { compareText } from "../core/text.js";
import { rankOf, type FoundChange, type SurfaceDiff, type UndecidedChange } from "./change.js";
import { compareSurfaces } from "./compare/compare-surfaces.js";
import type { PlacedDifference } from "./compare/pairing.js";
import { describeChange, pathOf, showType } from "./describe.js";
import { undecidedImports } from "./missing-modules.js";
import type { Surface } from "./surface/surface.js";
import { prove } from "./witness/prove.js";

/** Past this many possible breaks, the rest get no witness; a doubtful one is then undecided. */
const MOST_WITNESSES = 200;

/** A hidden type has one path, whichever entry leads to it. */
function placeOf(difference: PlacedDifference): string {
  return `${difference.route.some(({ at }) => at === "hidden") ? "" : difference.address.scope.entry} ${pathOf(difference)}`;
}

/**
 * Differences with one key are one change: seen by several routes, in several overloads, or in the twin files of
 * two conditions. Members that are new are told apart by their paths; overloads and type parameters by name.
 */
function keyOf(difference: PlacedDifference): string {
  const { kind, detail, name } = difference;
  const family = kind === "widened" || kind === "narrowed" || kind === "replaced" ? "type" : kind;
  return JSON.stringify([
    placeOf(difference),
    family,
    /^(overload|entry)-/.test(kind) ? detail : "",
    kind.startsWith("parameter-") ? "" : name,
  ]);
}

/** What is sure to harm comes first, then what may; of those, the one that is quickest to show. */
function byGravity(a: PlacedDifference, b: PlacedDifference): number {
  const gravity = ({ harms, unproven }: PlacedDifference): number =>
    harms === undefined ? 3 : unproven === undefined ? 0 : unproven === "undecided" ? 1 : 2;
  return gravity(a) - gravity(b) || a.route.length - b.route.length;
}

function byPlace(a: UndecidedChange, b: UndecidedChange): number {
  return compareText(a.entry, b.entry) || compareText(a.path, b.path) || compareText(a.message, b.message);
}

function undecidedChange(difference: PlacedDifference): UndecidedChange {
  const path = pathOf(difference);
  const [before, after] = [showType(difference.before), showType(difference.after)];
  const how = before !== "" && after !== "" && before !== after ? ` from ${before} to ${after}` : "";
  return {
    entry: difference.address.scope.entry,
    path,
    message: `${path} changed${how}, and no code was found that it breaks; review it by hand`,
  };
}

/** All that differs between two versions of a package, with a witness for each break that can be given one. */
export function diffSurfaces(before: Surface, after: Surface): SurfaceDiff {
  const compared = compareSurfaces(before, after);
  const groups = groupBy(compared.differences.toSorted(byGravity), keyOf);
  const suspects = groups
    .map((group) => group.filter(({ harms }) => harms).slice(0, 2))
    .filter(({ length }) => length > 0);
  // Only a witness can settle a doubtful difference, so those go first.
  const tried = suspects.toReversed().slice(0, MOST_WITNESSES);
  const witnesses = prove(tried, before, after, compared.counterparts);
  const triedFirsts = new Set(tried.map(([first]) => first));

  const changes: FoundChange[] = [];
  const undecided = [...compared.undecided, ...undecidedImports(before, after)];
  for (const group of groups) {
    const difference = group.find((member) => witnesses.has(member)) ?? group[0];
    const witness = witnesses.get(difference);
    const doubt =
      difference.harms &&
      !witness &&
      difference.unproven &&
      (triedFirsts.has(difference) ? difference.unproven : "undecided");
    if (doubt === "undecided") undecided.push(undecidedChange(difference));
    else if (doubt === "harmless") changes.push(describeChange({ ...difference, harms: undefined }, compared.usage));
    else if (doubt !== "nothing")
      changes.push({ ...describeChange(difference, compared.usage), ...(witness && { witness }) });
  }
  return {
    changes: changes.sort((a, b) => rankOf(b.bump) - rankOf(a.bump) || byPlace(a, b)),
    undecided: groupBy(undecided, ({ entry, message }) => entry + message)
      .map(([first]) => first)
      .sort(byPlace),
  };
}
