import path from "node:path";
import type { Consumer, Detour } from "../../compiler/package-views/consumer.js";
import { uniqueBy } from "../../core/lists.js";
import { isFile } from "../../core/paths.js";
import { DECLARATION } from "../sources/layout.js";
import { scanFrom, type ScannedFile } from "./declaration-graph.js";
import type { Entry } from "./entries.js";

// A package that is built for both `import` and `require` has most of its declarations twice. A file of the `require`
// build is a copy if the other build has the same text, and its imports lead to the same files or to copies again.

type Graph = ReadonlyMap<string, ScannedFile>;

/** Where the files of the `require` build lie, and where those of the other. */
interface Mirror {
  readonly folders: readonly [string, string];
  readonly ending: string;
}

function mirrorOf({ files }: Entry): Mirror[] {
  const [required, imported] = [files.get("require"), files.get("import")];
  if (required === undefined || imported === undefined || required === imported) return [];
  let [from, to] = [path.posix.dirname(required), path.posix.dirname(imported)];
  while (from !== to && path.posix.basename(from) === path.posix.basename(to))
    [from, to] = [path.posix.dirname(from), path.posix.dirname(to)];
  return [{ folders: [`${from}/`, `${to}/`], ending: DECLARATION.exec(imported)?.[0] ?? "" }];
}

function counterpartOf(file: string, mirrors: readonly Mirror[]): string | undefined {
  return mirrors
    .filter(({ folders: [from] }) => file.startsWith(from))
    .map(({ folders: [from, to], ending }) => to + file.slice(from.length).replace(DECLARATION, ending))
    .find((other) => other !== file && isFile(other));
}

/** Of files with their counterparts, keeps those that say the same. `differing` are the packages that have two builds. */
function keepCopies(
  pairs: ReadonlyMap<string, string>,
  graph: Graph,
  differing: ReadonlySet<string>,
): Map<string, string> {
  const copies = new Map([...pairs].filter(([file, other]) => graph.get(file)?.text === graph.get(other)?.text));
  const importsAlike = (file: string, other: string): boolean =>
    (graph.get(file)?.imports ?? []).every(({ specifier, file: target }, index) => {
      const theirs = graph.get(other)?.imports[index];
      if (target === undefined) return specifier === theirs?.specifier && !differing.has(specifier);
      return (copies.get(target) ?? target) === theirs?.file;
    });
  for (let size = Infinity; copies.size < size;) {
    size = copies.size;
    for (const [file, other] of copies) if (!importsAlike(file, other)) copies.delete(file);
  }
  return copies;
}

/** The original of each copy, with the files that were scanned for it; nothing where copies cannot safely be told. */
function findCopies(entries: readonly Entry[], consumer: Consumer): [Map<string, string>, Graph] | undefined {
  const mirrors = uniqueBy(entries.flatMap(mirrorOf), (mirror) => JSON.stringify(mirror));
  if (mirrors.length === 0) return undefined;
  const required = scanFrom(entries.flatMap(({ files }) => files.get("require") ?? []));
  if (required === undefined) return undefined;
  const pairs = new Map(
    [...required.keys()].flatMap((file) => {
      const other = counterpartOf(file, mirrors);
      return other === undefined || required.has(other) ? [] : [[file, other] as const];
    }),
  );
  const imported = scanFrom([...entries.flatMap(({ files }) => files.get("import") ?? []), ...pairs.values()]);
  if (imported === undefined) return undefined;
  const graph = new Map([...required, ...imported]);

  const named = [...graph.values()].flatMap(({ imports }) =>
    imports.flatMap(({ specifier, file }) => (file ? [] : specifier)),
  );
  // An import by the package's own name leads back into it, along a way that the scan has not followed.
  if (named.some((name) => name.startsWith("#") || entries.some(({ specifier }) => specifier === name)))
    return undefined;
  const copies = keepCopies(pairs, graph, consumer.withTwoBuilds([...new Set(named)]));
  // What only one build adds to a module must not show in the other.
  const shared = new Set([...copies].flat());
  return [...graph].some(([file, { augments }]) => augments && !shared.has(file)) ? undefined : [copies, graph];
}

export interface WithoutCopies {
  readonly entries: readonly Entry[];
  readonly detours: readonly Detour[];
}

/** Leads entries and imports from each copy to its original, which is then read and compared once. */
export function withoutCopies(entries: readonly Entry[], consumer: Consumer): WithoutCopies {
  const [copies, graph] = findCopies(entries, consumer) ?? [];
  if (copies === undefined || graph === undefined) return { entries, detours: [] };
  const detours = [...graph]
    .filter(([file]) => !copies.has(file))
    .flatMap(([importer, { imports }]) =>
      imports.flatMap(({ specifier, file = "" }) => {
        const original = copies.get(file);
        return original === undefined ? [] : { dir: path.posix.dirname(importer), specifier, file: original };
      }),
    );
  return {
    entries: entries.map((entry) => ({
      ...entry,
      files: new Map(Array.from(entry.files, ([condition, file]) => [condition, copies.get(file) ?? file])),
    })),
    detours: uniqueBy(detours, ({ dir, specifier }) => `${dir} ${specifier}`),
  };
}
