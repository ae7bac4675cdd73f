import { groupBy } from "../../core/lists.js";
import type { Counterparts } from "../compare/counterparts.js";
import type { PlacedDifference } from "../compare/pairing.js";
import type { Surface } from "../surface/surface.js";
import { witnessCandidates } from "./candidates.js";

/**
 * Compiling costs far more than writing, so each round tries a few candidates for each break that is still unproven.
 * The more there are of those, the fewer each gets.
 */
const ROUNDS = [
  { each: 2, total: Infinity },
  { each: 12, total: 400 },
  { each: 36, total: 200 },
] as const;

/** A longer one helps nobody. */
const LONGEST_WITNESS = 12_000;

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

/** For each group of differences, code for one of them that compiles against the old version and fails against the new. */
export function prove(
  groups: readonly (readonly PlacedDifference[])[],
  before: Surface,
  after: Surface,
  counterparts: Counterparts,
): Map<PlacedDifference, string> {
  const witnesses = new Map<PlacedDifference, string>();
  let open = groups.flatMap((group) =>
    group.map((difference) => ({ group, difference, candidates: witnessCandidates(difference, before, counterparts) })),
  );
  for (const { each, total } of ROUNDS) {
    const trials = open.map((item) => ({
      ...item,
      sources: take(item.candidates, Math.min(each, Math.floor(total / open.length))),
    }));
    const valid = compiles(before, [...new Set(trials.flatMap(({ sources }) => sources))]);
    const stillValid = compiles(after, [...valid]);
    for (const { difference, sources } of trials) {
      const witness = sources.find((source) => valid.has(source) && !stillValid.has(source));
      if (witness !== undefined) witnesses.set(difference, witness);
    }
    open = open.filter(({ group }) => !group.some((difference) => witnesses.has(difference)));
  }
  return witnesses;
}
