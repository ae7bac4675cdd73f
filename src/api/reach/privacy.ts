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

/** What consumers can name without passing anything private. */
export function publicExports({ scopes }: Surface): Set<Entity> {
  const lists = new Set(scopes.filter(({ entry }) => !isPrivateEntry(entry)).map(({ exports }) => exports));
  const entities = new Set<Entity>();
  for (const exports of lists) {
    for (const [name, exported] of exports) {
      if (isPrivate(name, marksOfExport(exported))) continue;
      entities.add(exported.entity);
      if (exported.entity.origin !== "platform") lists.add(exported.entity.exports);
    }
  }
  return entities;
}
