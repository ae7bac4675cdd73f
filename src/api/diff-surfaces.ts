import { placeFinder } from "../compiler/package-views/written-places.js";
import type { Place } from "../core/finding.js";
import { groupBy } from "../core/lists.js";
import { inStage } from "../core/progress.js";
import { compareText } from "../core/strings.js";
import { siteOf } from "./change-site.js";
import { rankOf, type FoundChange, type SurfaceDiff, type UndecidedChange } from "./change.js";
import { compareSurfaces, type Compared } from "./compare/compare-surfaces.js";
import type { PlacedDifference } from "./compare/pairing.js";
import { describeChange, pathOf, showType } from "./describe.js";
import { groupDifferences, isInside, type Group } from "./grouping.js";
import { undecidedImports } from "./missing-modules.js";
import type { Surface } from "./surface/surface.js";
import { prove } from "./witness/prove.js";

/** Past this many possible breaks, the rest get no witness; a doubtful one is then undecided. */
const MOST_WITNESSES = 200;

function byPlace(a: UndecidedChange, b: UndecidedChange): number {
  return compareText(a.entry, b.entry) || compareText(a.path, b.path) || compareText(a.message, b.message);
}

function undecidedChange(difference: PlacedDifference): UndecidedChange {
  const path = pathOf(difference);
  const [before, after] = [showType(difference.before), showType(difference.after)];
  const how = before !== "" && after !== "" && before !== after ? ` from ${before} to ${after}` : "";
  const what =
    difference.kind === "overload-removed" ? `lost the signature ${difference.signature?.text}` : `changed${how}`;
  return {
    entry: difference.address.scope.entry,
    path,
    message: `${path} ${what}, and no code was found that it breaks; review it by hand`,
  };
}

function settle(
  groups: readonly Group[],
  { witnesses, tried }: { witnesses: ReadonlyMap<PlacedDifference, string>; tried: ReadonlySet<unknown> },
  compared: Pick<Compared, "undecided" | "usage">,
  placeOf?: (difference: PlacedDifference) => Place | undefined,
): SurfaceDiff {
  const changes: FoundChange[] = [];
  const undecided = [...compared.undecided];
  const chosen = groups.map((group) => group.find((member) => witnesses.has(member)) ?? group[0]);
  const isCovered = isInside(chosen.filter((one) => one.harms && (!one.unproven || witnesses.has(one))));
  for (const difference of chosen.filter((one) => !isCovered(one))) {
    const witness = witnesses.get(difference);
    const doubt =
      difference.harms &&
      !witness &&
      difference.unproven &&
      (tried.has(difference) ? difference.unproven : "undecided");
    if (doubt === "nothing") continue;
    const place = placeOf?.(difference);
    const evidence = { ...(witness && { witness }), ...(place && { place }) };
    const judged = doubt === "harmless" ? { ...difference, harms: undefined } : difference;
    if (doubt === "undecided") undecided.push({ ...undecidedChange(difference), ...evidence });
    else changes.push({ ...describeChange(judged, compared.usage), ...evidence });
  }
  return {
    changes: changes.sort((a, b) => rankOf(b.bump) - rankOf(a.bump) || byPlace(a, b)),
    undecided: groupBy(undecided, ({ entry, message }) => entry + message)
      .map(([first]) => first)
      .sort(byPlace),
  };
}

/**
 * All that differs between two versions of a package, with a witness for each break that can be given one.
 * `keep` gets the result without witnesses first, in case there is no time for them.
 */
export function diffSurfaces(before: Surface, after: Surface, keep?: (unproven: SurfaceDiff) => void): SurfaceDiff {
  const { differences, counterparts, usage, undecided } = inStage("comparing", () => compareSurfaces(before, after));
  const compared = { usage, undecided: [...undecided, ...undecidedImports(before, after)] };
  const groups = groupDifferences(differences);
  keep?.(settle(groups, { witnesses: new Map(), tried: new Set() }, compared));
  const suspects = groups
    .map((group) => group.filter(({ harms }) => harms).slice(0, 2))
    .filter(({ length }) => length > 0);
  // Only a witness can settle a doubtful difference, so those go first.
  const tried = suspects.toReversed().slice(0, MOST_WITNESSES);
  const witnesses = inStage("compiling witnesses", () => prove(tried, before, after, counterparts));
  const placeOf = placeFinder(after.consumer, after.installed);
  return settle(groups, { witnesses, tried: new Set(tried.map(([first]) => first)) }, compared, (difference) => {
    const site = siteOf(difference, after);
    return site === undefined ? undefined : placeOf(site);
  });
}
