import { existsSync, realpathSync } from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import type * as Glob from "tinyglobby";
import type * as Yaml from "yaml";
import { TypepactError } from "./errors.js";
import { groupBy } from "./lists.js";
import { dependsOn, readManifest, RUNTIME_DEPENDENCY_FIELDS } from "./manifest.js";
import { ancestorsOf } from "./paths.js";
import { objectOrEmpty, readTextIfPresent, textsIn } from "./read.js";
import { compareText } from "./strings.js";

/** The nearest directory, this one included, that declares an npm, yarn or pnpm workspace. */
export function findWorkspaceRoot(dir: string): string | undefined {
  for (const candidate of ancestorsOf(dir)) {
    if (existsSync(path.join(candidate, "pnpm-workspace.yaml")) || readManifest(candidate)?.["workspaces"])
      return candidate;
    if (existsSync(path.join(candidate, ".git"))) return undefined;
  }
  return undefined;
}

/** Loaded on demand: most runs have no use for them, and they are slow to load. */
const load: { (name: "yaml"): typeof Yaml; (name: "tinyglobby"): typeof Glob } = createRequire(import.meta.url);

function patternsOf(root: string): string[] {
  const pnpm = readTextIfPresent(path.join(root, "pnpm-workspace.yaml"));
  const declared: unknown =
    pnpm === undefined ? readManifest(root)?.["workspaces"] : load("yaml").parseDocument(pnpm).toJS();
  return textsIn(Array.isArray(declared) ? declared : objectOrEmpty(declared)["packages"]);
}

/** The folders that a workspace's patterns select and that have a `package.json`, sorted, and each once despite links. */
export function workspaceFolders(root: string): string[] {
  const manifests = patternsOf(root).map(
    (pattern) => `${pattern.replaceAll("\\", "/").replace(/\/+$/, "")}/package.json`,
  );
  const folders = load("tinyglobby")
    .globSync(manifests, { cwd: root, ignore: ["**/node_modules/**"], expandDirectories: false })
    .map((manifest) => path.resolve(root, path.dirname(manifest)))
    .sort((a, b) => a.length - b.length || compareText(a, b));
  return groupBy(folders, (folder) => realpathSync(folder))
    .map(([shortest]) => shortest)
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
