import type { Entity } from "../../compiler/package-views/entity.js";
import type { Export } from "../../compiler/package-views/exports.js";
import { marksOfExport } from "../compare/standing.js";
import { isPrivate } from "../surface/private-names.js";
import type { Address, Surface } from "../surface/surface.js";

const PRIVATE_FOLDER = /^(_.+|internals?|private)(\.[cm]?js)?$/;

function isPrivateEntry(subpath: string): boolean {
  return subpath.startsWith("./") && subpath.split("/").some((part) => PRIVATE_FOLDER.test(part));
}

export function isPrivateAddress({ scope, path }: Address): boolean {
  let exports: ReadonlyMap<string, Export> | undefined = scope.exports;
  const isPrivateStep = (name: string): boolean => {
    const exported = exports?.get(name);
    exports = exported?.entity.exports;
    return isPrivate(name, exported ? marksOfExport(exported) : []);
  };
  if (isPrivateEntry(scope.entry) || path.some(isPrivateStep)) return true;
  const all = path.length === 0 ? [...scope.exports] : [];
  return all.length > 0 && all.every(([name, exported]) => isPrivate(name, marksOfExport(exported)));
}

/** What consumers can name without passing anything private, and the first entry that has it so. */
export function publicExports({ scopes }: Surface): Map<Entity, string> {
  const lists = new Map<ReadonlyMap<string, Export>, string>();
  for (const { entry, exports } of scopes) if (!isPrivateEntry(entry) && !lists.has(exports)) lists.set(exports, entry);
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
