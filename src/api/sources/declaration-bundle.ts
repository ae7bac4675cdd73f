import path from "node:path";
import { isFile, relativePath } from "../../core/paths.js";
import { objectOrEmpty, textOrUndefined, type JsonObject } from "../../core/read.js";
import { exportsMap, targetsIn } from "../surface/exports-map.js";
import { DECLARATION, type Layout } from "./layout.js";

/** dts-buddy is told the source of each module as `-m NAME:PATH`. */
function namedInScripts(root: string, manifest: JsonObject): [subpath: string, source: string][] {
  const name = textOrUndefined(manifest["name"]) ?? "";
  return Object.values(objectOrEmpty(manifest["scripts"]))
    .flatMap((script) => (typeof script === "string" && script.includes("dts-buddy") ? script : []))
    .flatMap((script) => [...script.matchAll(/\s(?:-m|--module)[\s=]+(\S+):(\S+)/g)])
    .filter(([, module = "", source = ""]) => module.startsWith(name) && isFile(path.resolve(root, source)))
    .map(([, module = "", source = ""]) => [`.${module.slice(name.length)}`, source]);
}

/**
 * A build may put the types of all entries in one file, each as a `declare module`. The name of that file then says
 * nothing about an entry's source, so this gives those, in the form of `api.entries`.
 */
export function bundledModules(root: string, manifest: JsonObject, layout: Layout): JsonObject {
  const entries = Object.entries(exportsMap(manifest) ?? {}).map(([subpath, value]) => {
    const files = subpath.includes("*") ? [] : targetsIn(value).map((target) => path.resolve(root, target));
    return {
      subpath,
      types: files.find((file) => DECLARATION.test(file)),
      script: files.find((file) => !DECLARATION.test(file)),
    };
  });
  const byScript = entries.flatMap(({ subpath, types, script }): [string, string][] => {
    const isShared =
      types !== undefined &&
      !isFile(types) &&
      entries.some((other) => other.types === types && other.script !== script);
    const source = isShared && script !== undefined && layout.isSource(script) ? script : undefined;
    return source === undefined ? [] : [[subpath, relativePath(root, source)]];
  });
  return Object.fromEntries([...byScript, ...namedInScripts(root, manifest)]);
}
