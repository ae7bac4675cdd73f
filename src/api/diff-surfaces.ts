import { placeFinder } from "../compiler/package-views/written-places.js";
import type { Place } from "../core/finding.js";
import { inStage } from "../core/progress.js";
import { siteOf } from "./change-site.js";
import type { SurfaceDiff } from "./change.js";
import { compareSurfaces } from "./compare/compare-surfaces.js";
import { isHarmful } from "./compare/difference.js";
import { needsWitness } from "./compare/harm.js";
import type { PlacedDifference } from "./compare/placement.js";
import { conclude, NO_PROOFS } from "./conclude.js";
import { changedAmbientTypes } from "./gaps/ambient-types.js";
import { countsAmong } from "./gaps/false-differences.js";
import { undecidedImports } from "./gaps/missing-modules.js";
import { gapsOf, type Reading } from "./gaps/reading.js";
import { groupDifferences, type Group } from "./grouping.js";
import { Rarities } from "./reach/rarities.js";
import { gatherEvidence } from "./real-code/evidence.js";
import { usageEvidence } from "./real-code/usage-evidence.js";
import type { UsageCode } from "./real-code/usage.js";
import { prove } from "./witness/prove.js";

/** Past this many possible breaks, the rest get no witness; a doubtful one is then undecided. */
const MOST_WITNESSES = 200;
/** So many sure breaks get one all the same. */
const FEWEST_SURE = 50;

export interface SurfaceDiffOptions {
  readonly usage?: UsageCode | undefined;
  /** Gets the result of structure alone first, in case there is no time to compile code. */
  readonly keep?: (unproven: SurfaceDiff) => void;
}

/** Those whose outcome only a witness can decide, and then the sure ones, of which the rare come last. */
function mostWorthProving(groups: readonly Group[], rarities: Rarities): Group[] {
  const harmful = groups.filter(([first]) => isHarmful(first));
  const doubtful = harmful.filter(([{ harm }]) => needsWitness(harm)).slice(0, MOST_WITNESSES);
  const sure = harmful
    .filter(([{ harm }]) => !needsWitness(harm))
    .sort(([a], [b]) => Number(rarities.of(a) !== undefined) - Number(rarities.of(b) !== undefined));
  return [...doubtful, ...sure.slice(0, Math.max(MOST_WITNESSES - doubtful.length, FEWEST_SURE))];
}

/** The gravest route, and the next that everyday code may take. */
function routesToTry([first, ...others]: Group, rarities: Rarities): PlacedDifference[] {
  const harmful = others.filter(isHarmful);
  const second = harmful.find((difference) => rarities.of(difference) === undefined) ?? harmful[0];
  return second ? [first, second] : [first];
}

/** All that differs between two versions of a package, with a witness for each break that can be given one. */
export function diffSurfaces(old: Reading, current: Reading, { usage, keep }: SurfaceDiffOptions = {}): SurfaceDiff {
  const [before, after] = [old.surface, current.surface];
  const compared = inStage("comparing", () => compareSurfaces(before, after));
  const gaps = [
    ...gapsOf(old),
    ...gapsOf(current),
    ...undecidedImports([old, current]),
    ...changedAmbientTypes(old, current),
  ];
  const rarities = new Rarities(before, compared.usage);
  const findings = { usage: compared.usage, rarities, undecided: [...compared.undecided, ...gaps] };
  const counts = countsAmong([old, current]);
  const leftOut = new Set(compared.differences.filter((difference) => !counts(difference)));
  const counted = compared.differences.filter((difference) => !leftOut.has(difference));
  const structural = groupDifferences(counted, (one) => rarities.of(one) !== undefined);
  keep?.(conclude(structural, findings, NO_PROOFS));

  const evidence = inStage("compiling examples", () => gatherEvidence(old, after, compared, structural, [...leftOut]));
  const groups = [...evidence.groups.filter(([first]) => counts(first)), ...structural];
  const ofUsage = usage && inStage("compiling the usage", () => usageEvidence(usage, before, after, groups));
  const sought = mostWorthProving(groups, rarities);
  const suspects = sought.map((group) => ({
    differences: routesToTry(group, rarities),
    leads: evidence.leads.get(group) ?? [],
  }));
  const witnesses = inStage("compiling witnesses", () =>
    prove(suspects, [before, after], compared.counterparts, rarities),
  );

  const findPlace = placeFinder(after.consumer, after.installed);
  const placeOf = (difference: PlacedDifference): Place | undefined => {
    const site = siteOf(difference, after);
    return site === undefined ? undefined : findPlace(site);
  };
  const shown = new Map([
    ...Array.from(ofUsage?.broken ?? [], (group) => [group, undefined] as const),
    ...evidence.shown,
  ]);
  const conclusion = conclude(groups, { ...findings, placeOf }, { witnesses, sought: new Set(sought), shown });
  return ofUsage?.addTo(conclusion) ?? { changes: conclusion.changes, undecided: conclusion.undecided };
}
