import type { Entity } from "../../compiler/package-views/entity.js";
import type { Export } from "../../compiler/package-views/exports.js";
import { isPrivacyMark, type Mark } from "../../compiler/package-views/marks.js";
import { marksOfExport } from "../compare/standing.js";
import type { Address, Surface } from "../surface/surface.js";

const PRIVATE_NAME = /^(_+[^_]|INTERNAL_|internal_)|[a-z\d]_$|_INTERNALS?(_|$)|^~(?!standard$)/;
const PRIVATE_FOLDER = /^(_.+|internals?|private)(\.[cm]?js)?$/;

/** The data of MongoDB, GraphQL, HAL and Elasticsearch has these. */
const NAMES_IN_DATA = new Set(["_id", "__typename", "_links", "_embedded", "_source", "_index", "_score", "_tag"]);

/** An underscore after a word of the language only makes it a name. */
const ESCAPED_WORD =
  /^(await|break|case|catch|class|const|default|delete|do|else|enum|export|false|finally|for|function|if|import|in|instanceof|interface|let|new|null|return|switch|this|throw|true|try|type|typeof|undefined|var|void|while|with|yield)_$/;

/** Whether a name, or the tags on it, ask consumers to keep off. */
export function isPrivate(name: string | undefined, marks: readonly Mark[]): boolean {
  if (marks.some(isPrivacyMark)) return true;
  return name !== undefined && PRIVATE_NAME.test(name) && !NAMES_IN_DATA.has(name) && !ESCAPED_WORD.test(name);
}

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
