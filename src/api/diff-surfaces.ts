import { groupBy } from "../core/lists.js";
import { compareText } from "../core/text.js";
import { rankOf, type FoundChange, type SurfaceDiff, type UndecidedChange } from "./change.js";
import { Comparer, COMPARISON_LIMITS, TooCostly } from "./compare/comparer.js";
import { Counterparts } from "./compare/counterparts.js";
import { compareEntities } from "./compare/entities.js";
import { Pairing, type PlacedDifference } from "./compare/pairing.js";
import { describeChange, pathOf, showType } from "./describe.js";
import { undecidedImports } from "./missing-modules.js";
import type { Surface } from "./surface/surface.js";
import { usageOf, type Usage } from "./surface/usage.js";
import { prove } from "./witness/prove.js";

/** Past this many possible breaks, the rest get no witness; a doubtful one is then undecided. */
export const MOST_WITNESSES = 400;

function binDifferences(before: Surface, after: Surface): PlacedDifference[] {
  const only = (kind: "bin-removed" | "bin-added", from: Surface, to: Surface): PlacedDifference[] =>
    from.bins
      .filter((name) => !to.bins.includes(name))
      .map((name) => ({
        kind,
        route: [],
        address: {
          scope: { entry: "bin", specifier: undefined, condition: "import", isAmbient: false, exports: new Map() },
          path: [name],
        },
      }));
  return [...only("bin-removed", before, after), ...only("bin-added", after, before)];
}

/** Two differences with one key are one change, seen by two routes or in the twin files of two conditions. */
function keyOf(difference: PlacedDifference): string {
  const { kind, harms, address, route, before, after, detail, name } = difference;
  const entry = route.some(({ at }) => at === "hidden") ? "" : address.scope.entry;
  return JSON.stringify([entry, pathOf(difference), kind, harms, showType(before), showType(after), detail, name]);
}

function findDifferences(
  before: Surface,
  after: Surface,
  comparer: Comparer,
): { readonly differences: PlacedDifference[]; readonly undecided: UndecidedChange[] } {
  const { counterparts } = comparer;
  const pairing = new Pairing(before, after, counterparts);
  const differences = [...pairing.differences, ...binDifferences(before, after)];
  const undecided: UndecidedChange[] = [];
  for (const { address, before: entity, after: successor, meanings } of pairing.pairs) {
    if (counterparts.isUnchanged(entity, successor)) continue;
    try {
      for (const difference of compareEntities(comparer, entity, successor, meanings))
        differences.push({ ...difference, address, entity });
    } catch (error) {
      if (!(error instanceof TooCostly)) throw error;
      const path = address.path.join(".");
      const message = `${path} changed, but is too costly to compare: past ${COMPARISON_LIMITS.steps} steps or ${COMPARISON_LIMITS.depth} levels; review it by hand`;
      undecided.push({ entry: address.scope.entry, path, message });
    }
  }
  return { differences, undecided };
}

/** A hidden type that is harmed through one use and not through another is one change. */
function withoutEchoes(changes: readonly (readonly [PlacedDifference, FoundChange])[]): FoundChange[] {
  return groupBy(changes, ([difference]) => keyOf({ ...difference, harms: undefined })).flatMap((group) => {
    const [worst] = group
      .map(([, change]) => change)
      .sort((a, b) => rankOf(b.bump) - rankOf(a.bump) || Number("witness" in b) - Number("witness" in a));
    return worst ?? [];
  });
}

/** All that differs between two versions of a package, with a witness for each break that can be given one. */
export function diffSurfaces(before: Surface, after: Surface): SurfaceDiff {
  let cachedUsage: Usage | undefined;
  const usage = (): Usage => (cachedUsage ??= usageOf(before));
  const comparer = new Comparer(new Counterparts(), usage);
  const { differences, undecided } = findDifferences(before, after, comparer);
  const groups = groupBy(differences, keyOf).map((group) =>
    group.toSorted((a, b) => a.route.length - b.route.length).slice(0, 2),
  );
  const harmful = groups
    .filter(([first]) => first?.harms)
    .sort(([a], [b]) => Number(b?.unproven !== undefined) - Number(a?.unproven !== undefined));
  const tried = new Set(harmful.slice(0, MOST_WITNESSES).flat());
  const witnesses = prove([...tried], before, after, comparer.counterparts);

  const changes = groups.flatMap((group): [PlacedDifference, FoundChange][] => {
    const difference =
      group.find((member) => witnesses.has(member)) ?? group.find(({ unproven }) => unproven === undefined) ?? group[0];
    if (difference === undefined) return [];
    const witness = witnesses.get(difference);
    const doubt =
      difference.harms && witness === undefined
        ? tried.has(difference)
          ? difference.unproven
          : difference.unproven && "undecided"
        : undefined;
    if (doubt === "nothing") return [];
    const change = describeChange(doubt === "harmless" ? { ...difference, harms: undefined } : difference, usage);
    if (doubt !== "undecided") return [[difference, witness === undefined ? change : { ...change, witness }]];
    const types =
      difference.before && difference.after
        ? `changed from ${showType(difference.before)} to ${showType(difference.after)}`
        : "changed";
    undecided.push({
      entry: change.entry,
      path: change.path,
      message: `${change.path} ${types}, and no code was found that it breaks; review it by hand`,
    });
    return [];
  });
  const byPlace = (a: UndecidedChange, b: UndecidedChange): number =>
    compareText(a.entry, b.entry) || compareText(a.path, b.path) || compareText(a.message, b.message);
  return {
    changes: withoutEchoes(changes).sort((a, b) => rankOf(b.bump) - rankOf(a.bump) || byPlace(a, b)),
    undecided: [...undecided, ...undecidedImports(before, after)].sort(byPlace),
  };
}
