import { loadersOfAugmentations } from "../../compiler/package-views/import-graph.js";
import { groupBy } from "../../core/lists.js";
import { quote } from "../../core/source-text.js";
import type { Counterparts } from "../compare/counterparts.js";
import type { PlacedDifference } from "../compare/placement.js";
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
 * Picks the sources that compile. One entry can add to what another declares, so only sources that load the same
 * augmentations share a program; otherwise one could pass on the strength of another's import.
 */
function compilerFor({ consumer, program, entries }: Surface): (sources: readonly string[]) => Set<string> {
  const loaders = loadersOfAugmentations(program);
  const files = new Map(entries.map((entry) => [quote(entry.specifier), entry.files]));
  const augmentationsOf = (source: string): string => {
    const loaded = [...source.matchAll(/^import .*?(require\()?(".*")/gm)].flatMap(([, isRequire, from = ""]) => {
      const file = files.get(from)?.get(isRequire ? "require" : "import");
      return file === undefined ? [from] : loaders.flatMap((names, index) => (names.has(file) ? [`${index}`] : []));
    });
    return loaders.length === 0 ? "" : [...new Set(loaded)].sort().join();
  };
  return (sources) =>
    new Set(
      groupBy(sources, augmentationsOf).flatMap((group) => {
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
  if (groups.length === 0) return witnesses;
  const [compilesBefore, compilesAfter] = [compilerFor(before), compilerFor(after)];
  let open = groups.flatMap((group) =>
    group.map((difference) => ({ group, difference, candidates: witnessCandidates(difference, before, counterparts) })),
  );
  for (const { each, total } of ROUNDS) {
    const trials = open.map((item) => ({
      ...item,
      sources: take(item.candidates, Math.min(each, Math.floor(total / open.length))),
    }));
    const valid = compilesBefore([...new Set(trials.flatMap(({ sources }) => sources))]);
    const stillValid = compilesAfter([...valid]);
    for (const { difference, sources } of trials) {
      const witness = sources.find((source) => valid.has(source) && !stillValid.has(source));
      if (witness !== undefined) witnesses.set(difference, witness);
    }
    open = open.filter(({ group }) => !group.some((difference) => witnesses.has(difference)));
  }
  return witnesses;
}
