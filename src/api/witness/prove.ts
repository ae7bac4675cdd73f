import type { Counterparts } from "../compare/counterparts.js";
import { needsWitness } from "../compare/harm.js";
import { isBeyondStructure } from "../compare/intricacy.js";
import { typesOf } from "../compare/observation.js";
import type { PlacedDifference } from "../compare/placement.js";
import { turnsOnGenerics } from "../reach/kinds.js";
import type { Rarities } from "../reach/rarities.js";
import type { Rarity } from "../reach/reach.js";
import type { Side } from "../reach/sides.js";
import type { Surface } from "../surface/surface.js";
import { witnessCandidates, type Candidate } from "./candidates.js";
import { compilerFor } from "./compile.js";
import { isGivenAny } from "./module-writer.js";

/**
 * Compiling costs far more than writing, so each round tries a few candidates for each break that is still unproven.
 * The more there are of those, the fewer each gets.
 */
const ROUNDS = [
  { each: 2, total: Infinity },
  { each: 12, total: 400 },
  { each: 40, total: 200 },
] as const;

/** Where each guess at a type argument has the compiler work through layers of generics, few are worth that. */
const INTRICATE_ROUNDS = [
  { each: 2, total: Infinity },
  { each: 12, total: 48 },
] as const;

/** A longer one helps nobody; but where only a witness can settle a doubt, even a long one does that. */
const LONGEST_WITNESS = 2_000;
const LONGEST_DECIDING_WITNESS = 12_000;

/** One change for which a witness is sought. */
export interface Suspect {
  /** The routes to try. */
  readonly differences: readonly PlacedDifference[];
  /** Code from elsewhere that is known to come close. */
  readonly leads: readonly string[];
}

export interface Witness {
  readonly source: string;
  /** Set if hardly anyone writes such code. */
  readonly rarity: Rarity | undefined;
}

function take(candidates: Iterator<Candidate>, count: number, longest: number): Candidate[] {
  const taken: Candidate[] = [];
  for (let left = 2 * count; taken.length < count && left > 0; left--) {
    const next = candidates.next();
    if (next.done) break;
    if (next.value.source.length <= longest) taken.push(next.value);
  }
  return taken;
}

/** What code has shown has no route to follow, and no guess gets through layers of hidden generics. */
function canBeWritten(difference: PlacedDifference, counterparts: Counterparts): boolean {
  const { kind, harm, route } = difference;
  if (kind === "call-changed" || kind === "example-broken") return false;
  const { before, after } = typesOf(difference);
  const types = [before, after, ...route.map(({ type }) => type)].flatMap((type) => type ?? []);
  const parts = types.flatMap((type) => [type, ...(type.alias?.arguments ?? [])]);
  return !needsWitness(harm) || !parts.some((type) => isBeyondStructure(counterparts, type));
}

function rarityOf(
  candidate: Candidate,
  difference: PlacedDifference,
  plainStarts: readonly Side[],
): Rarity | undefined {
  const { source, hasTypeArguments, start } = candidate;
  if (hasTypeArguments) return "typeArguments";
  // No test for the lost case fails, but only a variable that is given it later.
  if (difference.kind === "case-removed" && /^\s*let /m.test(source)) return "spelledOut";
  const isOfInferredResult = difference.route.some(
    (step) => step.at === "return" && step.signature.typeParameters.length > 0,
  );
  if (start !== undefined && isOfInferredResult && needsWitness(difference.harm) && isGivenAny(source))
    return "unproven";
  if (start === undefined || plainStarts.includes(start)) return undefined;
  return start === "read" ? "readsBack" : "builds";
}

/**
 * For each suspect, code for one of its differences that compiles against the old version and fails against the new.
 * The search goes on while it may still change a verdict: until everyday code is found, if there may be any.
 */
export function prove(
  suspects: readonly Suspect[],
  [before, after]: readonly [Surface, Surface],
  counterparts: Counterparts,
  rarities: Rarities,
): Map<PlacedDifference, Witness> {
  const witnesses = new Map<PlacedDifference, Witness>();
  if (suspects.length === 0) return witnesses;
  const [compilesBefore, compilesAfter] = [compilerFor(before), compilerFor(after)];
  let open = suspects.flatMap(({ differences, leads }) =>
    differences.map((difference, index) => {
      const plainStarts = rarities.plainStarts(difference);
      const isWritable = canBeWritten(difference, counterparts);
      return {
        differences,
        difference,
        plainStarts,
        leads: index === 0 ? leads.map((source): Candidate => ({ source })) : [],
        candidates: isWritable ? witnessCandidates(difference, plainStarts, before, counterparts) : [].values(),
      };
    }),
  );
  const isSettled = (difference: PlacedDifference, differences: readonly PlacedDifference[]): boolean => {
    const found = differences.flatMap((one) => witnesses.get(one) ?? []);
    const isInDoubt = needsWitness(difference.harm);
    if (rarities.of(difference) !== undefined) return found.length > 0 || (!isInDoubt && counterparts.isIntricate);
    return found.some(({ rarity }) => rarity === undefined || !(isInDoubt || turnsOnGenerics(difference)));
  };
  for (const { each, total } of counterparts.isIntricate ? INTRICATE_ROUNDS : ROUNDS) {
    const count = Math.min(each, Math.floor(total / open.length));
    const trials = open.map((item) => {
      const longest = needsWitness(item.difference.harm) ? LONGEST_DECIDING_WITNESS : LONGEST_WITNESS;
      return { ...item, tried: [...item.leads.splice(0), ...take(item.candidates, count, longest)] };
    });
    const valid = compilesBefore([...new Set(trials.flatMap(({ tried }) => tried.map(({ source }) => source)))]);
    const stillValid = compilesAfter([...valid]);
    for (const { difference, plainStarts, tried } of trials) {
      const found = tried
        .filter(({ source }) => valid.has(source) && !stillValid.has(source))
        .map((candidate) => ({ source: candidate.source, rarity: rarityOf(candidate, difference, plainStarts) }));
      const best = found.find(({ rarity }) => rarity === undefined) ?? witnesses.get(difference) ?? found[0];
      if (best) witnesses.set(difference, best);
    }
    open = open.filter(({ difference, differences }) => !isSettled(difference, differences));
  }
  return witnesses;
}
