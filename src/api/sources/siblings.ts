import { readdirSync, realpathSync } from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import type * as Yaml from "yaml";
import { readManifest, RUNTIME_DEPENDENCY_FIELDS } from "../../core/manifest.js";
import { isPackageName } from "../../core/npm.js";
import { isDirectory } from "../../core/paths.js";
import { objectOrEmpty, readTextIfPresent, textOrUndefined, textsIn } from "../../core/read.js";
import { findWorkspaceRoot } from "../../core/workspace.js";

/** Loaded on demand: most runs have no use for it, and it is slow to load. */
const load: (name: "yaml") => typeof Yaml = createRequire(import.meta.url);

function patternsOf(root: string): string[] {
  const pnpm = readTextIfPresent(path.join(root, "pnpm-workspace.yaml"));
  const declared: unknown =
    pnpm === undefined ? readManifest(root)?.["workspaces"] : load("yaml").parseDocument(pnpm).toJS();
  return textsIn(Array.isArray(declared) ? declared : objectOrEmpty(declared)["packages"]);
}

function foldersLike(dir: string, [first, ...rest]: readonly string[]): string[] {
  if (!isDirectory(dir)) return [];
  if (first === undefined) return [dir];
  if (!first.includes("*")) return foldersLike(path.join(dir, first), rest);
  const [before = "", after = ""] = first.split(/\*+/);
  const below = readdirSync(dir, { withFileTypes: true })
    .filter((item) => item.isDirectory() && !/^(\.|node_modules$)/.test(item.name))
    .filter(({ name }) => name.startsWith(before) && name.endsWith(after))
    .flatMap(({ name }) => foldersLike(path.join(dir, name), first === "**" ? [first, ...rest] : rest));
  return first === "**" ? [...foldersLike(dir, rest), ...below] : below;
}

function nameAt(dir: string): string | undefined {
  try {
    return textOrUndefined(readManifest(dir)?.["name"]);
  } catch {
    // A template or a fixture, which is no concern of the package that is being read.
    return undefined;
  }
}

/** The packages that a package takes from its own repository, by name: its workspace, and `file:` dependencies. */
export function siblingsOf(dir: string): Map<string, string> {
  const root = findWorkspaceRoot(dir);
  const patterns = root === undefined ? [] : patternsOf(root);
  const expand = (pattern: string): string[] => foldersLike(root ?? dir, pattern.split("/"));
  const excluded = new Set(patterns.flatMap((pattern) => (pattern.startsWith("!") ? expand(pattern.slice(1)) : [])));
  const members = patterns.flatMap(expand).filter((member) => !excluded.has(member));
  const manifest = readManifest(dir);
  const linked = [...RUNTIME_DEPENDENCY_FIELDS, "devDependencies"]
    .flatMap((field) => Object.entries(objectOrEmpty(manifest?.[field])))
    .flatMap(([name, range]): [string, string][] => {
      const target = /^(?:file|link|portal):(.+)/.exec(textOrUndefined(range) ?? "")?.[1];
      return target === undefined ? [] : [[name, path.resolve(dir, target)]];
    });
  return new Map(
    [...members.map((member): [string, string] => [nameAt(member) ?? "", member]), ...linked]
      .filter(([name, folder]) => isPackageName(name) && isDirectory(folder) && folder !== dir)
      .map(([name, folder]) => [name, realpathSync.native(folder)]),
  );
}
