import type { Entity } from "../../compiler/package-views/entity.js";
import type { Export } from "../../compiler/package-views/exports.js";
import { marksOfExport } from "../compare/standing.js";
import { isPrivate } from "../surface/private-names.js";
import type { Address, Scope, Surface } from "../surface/surface.js";

const PRIVATE_FOLDER = /^(_.+|(internals?|private|unstable|experimental)([-_.].*)?)$/;

/** A pattern such as `./dist/*` is there for those who must reach into the build. */
const IN_THE_BUILD = /^\.\/(dist|build|src)\//;

function isPrivateEntry({ entry, isByPattern = false }: Scope): boolean {
  if (isByPattern && IN_THE_BUILD.test(entry)) return true;
  return entry.startsWith("./") && entry.split("/").some((part) => PRIVATE_FOLDER.test(part));
}

export function isPrivateAddress({ scope, path }: Address): boolean {
  let exports: ReadonlyMap<string, Export> | undefined = scope.exports;
  const isPrivateStep = (name: string): boolean => {
    const exported = exports?.get(name);
    exports = exported?.entity.exports;
    return isPrivate(name, exported ? marksOfExport(exported) : []);
  };
  if (isPrivateEntry(scope) || path.some(isPrivateStep)) return true;
  const all = path.length === 0 ? [...scope.exports] : [];
  return all.length > 0 && all.every(([name, exported]) => isPrivate(name, marksOfExport(exported)));
}

/** What consumers can name without passing anything private, and the first entry that has it so. */
export function publicExports({ scopes }: Surface): Map<Entity, string> {
  const lists = new Map<ReadonlyMap<string, Export>, string>();
  for (const scope of scopes)
    if (!isPrivateEntry(scope) && !lists.has(scope.exports)) lists.set(scope.exports, scope.entry);
  const entries = new Map<Entity, string>();
  for (const [exports, entry] of lists) {
    for (const [name, exported] of exports) {
      const { entity } = exported;
      if (entries.has(entity) || isPrivate(name, marksOfExport(exported))) continue;
      entries.set(entity, entry);
      if (entity.origin !== "platform" && !lists.has(entity.exports)) lists.set(entity.exports, entry);
    }
  }
  return entries;
}
