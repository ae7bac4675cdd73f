import type { Place } from "../core/finding.js";
import { groupBy } from "../core/lists.js";
import { compareText } from "../core/strings.js";
import { rankOf, type FoundChange, type SurfaceDiff, type UndecidedChange } from "./change.js";
import type { Compared } from "./compare/compare-surfaces.js";
import { withoutHarm } from "./compare/difference.js";
import { outcomeOf, type Outcome, type WitnessSearch } from "./compare/harm.js";
import { typesOf } from "./compare/observation.js";
import type { PlacedDifference } from "./compare/placement.js";
import { describeChange, pathOf, showType } from "./describe.js";
import { isInside, type Group } from "./grouping.js";

/** What came of looking for witnesses. */
export interface Proofs {
  readonly witnesses: ReadonlyMap<PlacedDifference, string>;
  /** The first difference of each group that one was looked for. */
  readonly sought: ReadonlySet<PlacedDifference>;
}

export const NO_PROOFS: Proofs = { witnesses: new Map(), sought: new Set() };

function searchFor(difference: PlacedDifference, { witnesses, sought }: Proofs): WitnessSearch {
  if (witnesses.has(difference)) return "found";
  return sought.has(difference) ? "none-found" : "not-sought";
}

function byPlace(a: UndecidedChange, b: UndecidedChange): number {
  return compareText(a.entry, b.entry) || compareText(a.path, b.path) || compareText(a.message, b.message);
}

function whatHappened(difference: PlacedDifference): string {
  if (difference.kind === "overload-removed") return `lost the signature ${difference.signature.text}`;
  const types = typesOf(difference);
  const [before, after] = [showType(types.before), showType(types.after)];
  return before !== "" && after !== "" && before !== after ? `changed from ${before} to ${after}` : "changed";
}

function undecidedChange(difference: PlacedDifference): UndecidedChange {
  const path = pathOf(difference);
  const message = `${path} ${whatHappened(difference)}, and no code was found that it breaks; review it by hand`;
  return { entry: difference.address.scope.entry, path, message };
}

/** The result of a comparison: each group of differences as a change, as undecided, or not at all. */
export function conclude(
  groups: readonly Group[],
  compared: Pick<Compared, "undecided" | "usage">,
  proofs: Proofs,
  placeOf?: (difference: PlacedDifference) => Place | undefined,
): SurfaceDiff {
  const outcomeFor = (difference: PlacedDifference): Outcome =>
    outcomeOf(difference.harm, searchFor(difference, proofs));
  const chosen = groups.map((group) => group.find((difference) => proofs.witnesses.has(difference)) ?? group[0]);
  const isCovered = isInside(chosen.filter((difference) => outcomeFor(difference) === "break"));

  const changes: FoundChange[] = [];
  const undecided = [...compared.undecided];
  for (const difference of chosen) {
    const outcome = outcomeFor(difference);
    if (outcome === "unreported" || isCovered(difference)) continue;
    const [witness, place] = [proofs.witnesses.get(difference), placeOf?.(difference)];
    const evidence = { ...(witness && { witness }), ...(place && { place }) };
    if (outcome === "undecided") undecided.push({ ...undecidedChange(difference), ...evidence });
    else if (outcome === "break") changes.push({ ...describeChange(difference, compared.usage), ...evidence });
    else changes.push({ ...describeChange(withoutHarm(difference), compared.usage), ...evidence });
  }
  return {
    changes: changes.sort((a, b) => rankOf(b.bump) - rankOf(a.bump) || byPlace(a, b)),
    undecided: groupBy(undecided, ({ entry, message }) => entry + message)
      .map(([first]) => first)
      .sort(byPlace),
  };
}
