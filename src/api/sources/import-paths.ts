import path from "node:path";
import { readManifest } from "../../core/manifest.js";
import { toPosix } from "../../core/paths.js";
import { objectOrEmpty, type JsonObject } from "../../core/read.js";
import { exportsMap, targetsIn } from "../surface/exports-map.js";
import { asPattern, isTypeScriptSource, type Layout } from "./layout.js";
import { subjectOfTypes } from "./specifiers.js";

/** An entry of the compiler's `paths`, which it infers types by while it emits. */
type PathEntry = [pattern: string, files: string[]];

const TYPE_CONDITIONS = ["types", "node", "import", "require", "default"];

/** Where imports of a package that is not installed lead. */
export function pathsOfPackage(name: string, root: string): PathEntry[] {
  const manifest = readManifest(root) ?? {};
  const map = exportsMap(manifest) ?? { ".": [manifest["types"], manifest["typings"], manifest["main"]], "./*": "./*" };
  return Object.entries(map).map(([subpath, value]) => [
    subjectOfTypes(name) + subpath.slice(1),
    targetsIn(value, TYPE_CONDITIONS).map((target) => toPosix(path.join(root, target))),
  ]);
}

function sourcePattern(layout: Layout, target: string): string | undefined {
  if (!target.includes("*")) return layout.sourceOf(target);
  const [match] = layout.sourcesLike(target);
  return match && asPattern(match.source, match, target.endsWith("*"));
}

/** A package's imports of itself, by its name or by `#`, lead into a build that may be stale or not there. */
export function pathsIntoSources(name: string, root: string, manifest: JsonObject, layout: Layout): PathEntry[] {
  const own = Object.entries(exportsMap(manifest) ?? {}).map(
    ([subpath, value]) => [name + subpath.slice(1), value] as const,
  );
  return [...own, ...Object.entries(objectOrEmpty(manifest["imports"]))].flatMap(([pattern, value]): PathEntry[] => {
    const [target] = targetsIn(value, TYPE_CONDITIONS).filter((one) => one.startsWith("./"));
    const isBuilt = target !== undefined && !targetsIn(value).some(isTypeScriptSource);
    const source = isBuilt ? sourcePattern(layout, path.join(root, target)) : undefined;
    return source === undefined ? [] : [[pattern, [toPosix(source)]]];
  });
}
