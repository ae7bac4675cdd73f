import { placeFinder } from "../compiler/package-views/written-places.js";
import { inStage } from "../core/progress.js";
import { siteOf } from "./change-site.js";
import type { SurfaceDiff } from "./change.js";
import { compareSurfaces } from "./compare/compare-surfaces.js";
import { isHarmful } from "./compare/difference.js";
import { conclude, NO_PROOFS } from "./conclude.js";
import { changedAmbientTypes } from "./gaps/ambient-types.js";
import { countsAmong } from "./gaps/false-differences.js";
import { undecidedImports } from "./gaps/missing-modules.js";
import { gapsOf, type Reading } from "./gaps/reading.js";
import { groupDifferences } from "./grouping.js";
import { prove } from "./witness/prove.js";

/** Past this many possible breaks, the rest get no witness; a doubtful one is then undecided. */
const MOST_WITNESSES = 200;

/**
 * All that differs between two versions of a package, with a witness for each break that can be given one.
 * `keep` gets the result without witnesses first, in case there is no time for them.
 */
export function diffSurfaces(old: Reading, current: Reading, keep?: (unproven: SurfaceDiff) => void): SurfaceDiff {
  const [before, after] = [old.surface, current.surface];
  const { differences, counterparts, usage, undecided } = inStage("comparing", () => compareSurfaces(before, after));
  const gaps = [
    ...gapsOf(old),
    ...gapsOf(current),
    ...undecidedImports([old, current]),
    ...changedAmbientTypes(old, current),
  ];
  const compared = { usage, undecided: [...undecided, ...gaps] };
  const groups = groupDifferences(differences.filter(countsAmong([old, current])));
  keep?.(conclude(groups, compared, NO_PROOFS));

  const suspects = groups.map((group) => group.filter(isHarmful).slice(0, 2)).filter(({ length }) => length > 0);
  // The groups end with the doubtful ones, whose outcome only a witness can decide, so those go first.
  const tried = suspects.toReversed().slice(0, MOST_WITNESSES);
  const witnesses = inStage("compiling witnesses", () => prove(tried, before, after, counterparts));
  const sought = new Set(tried.flatMap((group) => group.slice(0, 1)));
  const placeOf = placeFinder(after.consumer, after.installed);
  return conclude(groups, compared, { witnesses, sought }, (difference) => {
    const site = siteOf(difference, after);
    return site === undefined ? undefined : placeOf(site);
  });
}
