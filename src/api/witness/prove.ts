import { groupBy } from "../../core/lists.js";
import type { Counterparts } from "../compare/counterparts.js";
import type { PlacedDifference } from "../compare/pairing.js";
import type { Surface } from "../surface/surface.js";
import { witnessCandidates } from "./candidates.js";

/** Compiling costs far more than writing, so each round tries a few candidates for what is still unproven. */
const CANDIDATES_BY_ROUND = [2, 18];

/** A long one helps nobody. */
const LONGEST_WITNESS = 4000;

function take(candidates: Iterator<string>, count: number): string[] {
  const taken: string[] = [];
  while (taken.length < count) {
    const next = candidates.next();
    if (next.done) break;
    if (next.value.length <= LONGEST_WITNESS) taken.push(next.value);
  }
  return taken;
}

/**
 * The sources that compile. Where one entry can add to what another declares, only those with the same imports share
 * a program; otherwise one could pass on the strength of another's import.
 */
function compiles({ consumer, program }: Surface, sources: readonly string[]): Set<string> {
  const hasAugmentations = program.ownFiles().some(({ text }) => /\bdeclare\s+(module|global)\b/.test(text));
  const importsOf = (source: string): string =>
    [...new Set(source.match(/(?<=^import .*)(require\()?".*"/gm))].sort().join();
  const groups = groupBy(sources, hasAugmentations ? importsOf : (): string => "");
  return new Set(
    groups.flatMap((group) => {
      const passes = consumer.compiles(group);
      return group.filter((_, index) => passes[index]);
    }),
  );
}

/** For each difference that has one, code that compiles against the old version and fails against the new. */
export function prove(
  differences: readonly PlacedDifference[],
  before: Surface,
  after: Surface,
  counterparts: Counterparts,
): Map<PlacedDifference, string> {
  const witnesses = new Map<PlacedDifference, string>();
  const open = new Map(
    differences.map((difference) => [difference, witnessCandidates(difference, before, counterparts)]),
  );
  for (const count of CANDIDATES_BY_ROUND) {
    const trials = [...open].map(([difference, candidates]) => ({ difference, sources: take(candidates, count) }));
    const sources = [...new Set(trials.flatMap((trial) => trial.sources))];
    const passes = compiles(before, sources);
    const valid = sources.filter((source) => passes.has(source));
    const stillPasses = compiles(after, valid);
    const proofs = new Set(valid.filter((source) => !stillPasses.has(source)));
    for (const trial of trials) {
      const witness = trial.sources.find((source) => proofs.has(source));
      if (witness === undefined) continue;
      witnesses.set(trial.difference, witness);
      open.delete(trial.difference);
    }
  }
  return witnesses;
}
