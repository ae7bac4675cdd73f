import { loadersOfAugmentations } from "../../compiler/package-views/import-graph.js";
import { groupBy } from "../../core/lists.js";
import type { Surface } from "../surface/surface.js";

/**
 * Picks the sources that compile. One entry can add to what another declares, so only sources that load the same
 * augmentations share a program; otherwise one could pass on the strength of another's import.
 */
export function compilerFor({ consumer, program, entries }: Surface): (sources: readonly string[]) => Set<string> {
  const loaders = loadersOfAugmentations(program);
  const files = new Map(entries.map((entry) => [entry.specifier, entry.files]));
  const augmentationsOf = (source: string): string => {
    const loaded = [...source.matchAll(/^import .*?(require\()?["'](.*)["']/gm)].flatMap(([, isRequire, from = ""]) => {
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
