import type { Place } from "../core/finding.js";
import { uniqueBy } from "../core/lists.js";
import { compareText } from "../core/strings.js";
import { rankOf, type ChangeKey, type FoundChange, type SurfaceDiff, type UndecidedChange } from "./change.js";
import { isHarmful, withoutHarm } from "./compare/difference.js";
import { outcomeOf, type Outcome } from "./compare/harm.js";
import { typesOf } from "./compare/observation.js";
import type { PlacedDifference } from "./compare/placement.js";
import { contrast, shorten } from "./contrast.js";
import { describeChange, ruleOf } from "./describe.js";
import { isInside, isSeenBy, type Group } from "./grouping.js";
import { pathOf, storedKeyOf } from "./paths.js";
import { reachOf, type Rarity } from "./reach/reach.js";
import { rarityOfName } from "./reach/kinds.js";
import type { Rarities } from "./reach/rarities.js";
import { rarityOfBreak } from "./reach/verdict.js";
import type { Usage } from "./surface/usage.js";
import type { Witness } from "./witness/prove.js";

/** What came of compiling code. */
export interface Proofs {
  readonly witnesses: ReadonlyMap<PlacedDifference, Witness>;
  /** The changes that a witness was looked for. */
  readonly sought: ReadonlySet<Group>;
  /** The changes that break real code, each with where that is if it is an example. */
  readonly shown: ReadonlyMap<Group, string | undefined>;
}

export const NO_PROOFS: Proofs = { witnesses: new Map(), sought: new Set(), shown: new Map() };

export interface Findings {
  readonly undecided: readonly UndecidedChange[];
  readonly usage: () => Usage;
  readonly rarities: Rarities;
  readonly placeOf?: (difference: PlacedDifference) => Place | undefined;
}

export interface Conclusion extends SurfaceDiff {
  /** The change that each group became, if any. */
  readonly byGroup: ReadonlyMap<Group, FoundChange>;
}

interface Verdict {
  readonly group: Group;
  /** The one that speaks for the group. */
  readonly difference: PlacedDifference;
  readonly outcome: Outcome;
  readonly rarity: Rarity | undefined;
}

function verdictOn(group: Group, rarities: Rarities, { witnesses, sought, shown }: Proofs): Verdict {
  const proven = group.filter((one) => witnesses.has(one));
  const isPlain = (one: PlacedDifference): boolean => !witnesses.get(one)?.rarity && !rarities.of(one);
  const difference = proven.find(isPlain) ?? proven[0] ?? group[0];
  const wasMade = sought.has(group);
  const isShown = shown.has(group);
  const outcome = outcomeOf(
    difference.harm,
    isShown || proven.length > 0 ? "found" : wasMade ? "none-found" : "not-sought",
  );
  const isWeighed = outcome === "break" && !isShown;
  return {
    group,
    difference,
    outcome,
    rarity: isWeighed ? rarityOfBreak(group, rarities, { wasMade, witnesses }) : undefined,
  };
}

function byPlace(a: UndecidedChange, b: UndecidedChange): number {
  return compareText(a.entry, b.entry) || compareText(a.path, b.path) || compareText(a.message, b.message);
}

function byWeight(a: FoundChange, b: FoundChange): number {
  return rankOf(b.bump) - rankOf(a.bump) || Number(a.reach === "rare") - Number(b.reach === "rare") || byPlace(a, b);
}

function whatHappened(difference: PlacedDifference): string {
  if (difference.kind === "overload-removed") return `lost the signature ${shorten(difference.signature.text)}`;
  const types = typesOf(difference);
  const [before, after] = contrast(types.before, types.after);
  return before !== "" && after !== "" && before !== after ? `changed from ${before} to ${after}` : "changed";
}

function undecidedChange(difference: PlacedDifference): UndecidedChange {
  const path = pathOf(difference);
  const message = `${path} ${whatHappened(difference)}, and no code was found that it breaks; review it by hand`;
  return { entry: difference.address.scope.entry, path, message };
}

function otherKeysOf(group: Group, own: ChangeKey): ChangeKey[] {
  const keys = group.filter(isHarmful).map((difference) => ({ id: ruleOf(difference).id, ...storedKeyOf(difference) }));
  return uniqueBy([own, ...keys], ({ id, entry, path }) => JSON.stringify([id, entry, path])).slice(1);
}

function breakOf(
  { group, difference, rarity }: Verdict,
  { usage, rarities }: Findings,
  { shown }: Proofs,
): FoundChange {
  const change = describeChange(difference, usage);
  const where = shown.get(group);
  const entry = rarity ? undefined : rarities.publicEntryOf(difference);
  const notes = [entry && `the entry "${entry}" has it too`, where && `it breaks ${where}`].filter(Boolean);
  const message = change.message + notes.map((note) => ` (${note})`).join("");
  const otherKeys = otherKeysOf(group, change);
  return {
    ...change,
    message,
    ...(change.bump === "major" && reachOf(rarity)),
    ...(otherKeys.length > 0 && { otherKeys }),
  };
}

/** No code stops compiling over it, which is so for a break of the manifest too. */
export function harmlessChange(difference: PlacedDifference, usage: () => Usage): FoundChange {
  const change = describeChange(withoutHarm(difference), usage);
  return change.bump === "major" ? { ...change, ...reachOf(rarityOfName(difference)) } : change;
}

/** The result of a comparison: each group of differences as a change, as undecided, or not at all. */
export function conclude(groups: readonly Group[], findings: Findings, proofs: Proofs): Conclusion {
  const { usage, rarities, placeOf } = findings;
  const verdicts = groups.map((group) => verdictOn(group, rarities, proofs));
  const breaks = verdicts.filter(({ outcome }) => outcome === "break");
  const isInBreak = isInside(breaks.map(({ difference }) => difference));
  const common = breaks.flatMap(({ difference, rarity }) => (rarity ? [] : difference));
  const isInCommonBreak = isInside(common);
  // A call that structure has proven broken adds nothing, and one that it has not settles that doubt.
  const calls = common.filter(({ kind }) => kind === "call-changed");
  const isRepeated = ({ difference, outcome }: Verdict): boolean =>
    outcome === "undecided"
      ? calls.some((call) => isSeenBy(call, difference))
      : calls.includes(difference) && common.some((other) => isSeenBy(difference, other));

  const byGroup = new Map<Group, FoundChange>();
  const undecided = [...findings.undecided];
  for (const verdict of verdicts) {
    const { group, difference, outcome, rarity } = verdict;
    const isCovered = outcome === "break" && rarity === undefined ? isInCommonBreak : isInBreak;
    if (outcome === "unreported" || isRepeated(verdict) || (isCovered(difference) && !proofs.shown.has(group)))
      continue;
    const [witness, place] = [proofs.witnesses.get(difference)?.source, placeOf?.(difference)];
    const evidence = { ...(witness && { witness }), ...(place && { place }) };
    if (outcome === "undecided") undecided.push({ ...undecidedChange(difference), ...evidence });
    else if (outcome === "break") byGroup.set(group, { ...breakOf(verdict, findings, proofs), ...evidence });
    else byGroup.set(group, { ...harmlessChange(difference, usage), ...evidence });
  }
  return {
    byGroup,
    changes: [...byGroup.values()].sort(byWeight),
    undecided: uniqueBy(undecided, ({ entry, message }) => entry + message).sort(byPlace),
  };
}
