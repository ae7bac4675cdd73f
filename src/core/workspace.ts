import { existsSync, readdirSync } from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import type * as Yaml from "yaml";
import { TypepactError } from "./errors.js";
import { dependsOn, readManifest, RUNTIME_DEPENDENCY_FIELDS } from "./manifest.js";
import { ancestorsOf, isDirectory } from "./paths.js";
import { objectOrEmpty, readTextIfPresent, textsIn } from "./read.js";
import { compareText } from "./text.js";

/** The nearest directory, this one included, that declares an npm, yarn or pnpm workspace. */
export function findWorkspaceRoot(dir: string): string | undefined {
  for (const candidate of ancestorsOf(dir)) {
    if (existsSync(path.join(candidate, "pnpm-workspace.yaml")) || readManifest(candidate)?.["workspaces"])
      return candidate;
    if (existsSync(path.join(candidate, ".git"))) return undefined;
  }
  return undefined;
}

/** Loaded on demand: most runs have no use for it, and it is slow to load. */
const load: (name: "yaml") => typeof Yaml = createRequire(import.meta.url);

function patternsOf(root: string): string[] {
  const pnpm = readTextIfPresent(path.join(root, "pnpm-workspace.yaml"));
  const declared: unknown =
    pnpm === undefined ? readManifest(root)?.["workspaces"] : load("yaml").parseDocument(pnpm).toJS();
  return textsIn(Array.isArray(declared) ? declared : objectOrEmpty(declared)["packages"]);
}

/** `a/{b,c}` stands for `a/b` and `a/c`. */
function withoutBraces(pattern: string): string[] {
  const [, before, choices, after] = /^(.*)\{([^{}]*)\}(.*)$/.exec(pattern) ?? [];
  return choices?.split(",").flatMap((choice) => withoutBraces(`${before}${choice}${after}`)) ?? [pattern];
}

function foldersLike(dir: string, [first, ...rest]: readonly string[]): string[] {
  if (!isDirectory(dir)) return [];
  if (first === undefined) return [dir];
  if (!first.includes("*")) return foldersLike(path.join(dir, first), rest);
  const like = new RegExp(`^${first.replace(/[^\w*]/g, "\\$&").replace(/\*+/g, ".*")}$`);
  const below = readdirSync(dir, { withFileTypes: true })
    .filter((item) => item.isDirectory() && !/^(\.|node_modules$)/.test(item.name))
    .filter(({ name }) => like.test(name))
    .flatMap(({ name }) => foldersLike(path.join(dir, name), first === "**" ? [first, ...rest] : rest));
  return first === "**" ? [...foldersLike(dir, rest), ...below] : below;
}

/** The folders that a workspace's patterns select and that have a `package.json`, sorted. */
export function workspaceFolders(root: string): string[] {
  const patterns = patternsOf(root).flatMap(withoutBraces);
  const expand = (pattern: string): string[] => foldersLike(root, pattern.split(/[\\/]/));
  const excluded = new Set(patterns.flatMap((pattern) => (pattern.startsWith("!") ? expand(pattern.slice(1)) : [])));
  return [...new Set(patterns.flatMap(expand))]
    .filter((folder) => !excluded.has(folder) && existsSync(path.join(folder, "package.json")))
    .sort(compareText);
}

/** Whether a directory only holds a workspace together, so that `--all` covers packages other than itself. */
export function isOnlyWorkspaceRoot(dir: string): boolean {
  const folders = findWorkspaceRoot(dir) === dir ? workspaceFolders(dir) : [];
  return folders.length > 0 && !folders.includes(dir);
}

export interface Workspace {
  readonly root: string;
  /** Absolute paths, sorted. The root is among them only if a pattern selects it. */
  readonly packages: readonly string[];
}

/** The workspace that `--all` covers. */
export function workspaceAt(dir: string): Workspace {
  const root = findWorkspaceRoot(dir);
  if (root === undefined) {
    throw new TypepactError(
      '--all needs a workspace, and there is none here; list the packages under "workspaces" in package.json or in pnpm-workspace.yaml, or leave --all out',
    );
  }
  return { root, packages: workspaceFolders(root) };
}

/** Each package after those that it depends on, and otherwise in the order given. */
export function inDependencyOrder(packages: readonly string[]): string[] {
  const manifests = packages.map((dir) => ({ dir, manifest: readManifest(dir) }));
  const [seen, ordered] = [new Set<string>(), new Set<string>()];
  const visit = ({ dir, manifest }: (typeof manifests)[number]): void => {
    if (seen.has(dir)) return;
    seen.add(dir);
    const isNeeded = (name: unknown): boolean =>
      typeof name === "string" && dependsOn(manifest, name, [...RUNTIME_DEPENDENCY_FIELDS, "devDependencies"]);
    manifests.filter((other) => isNeeded(other.manifest?.["name"])).forEach(visit);
    ordered.add(dir);
  };
  manifests.forEach(visit);
  return [...ordered];
}
