import { existsSync, realpathSync } from "node:fs";
import path from "node:path";
import { TypepactError } from "./errors.js";
import { groupBy } from "./lists.js";
import { DEPENDENCY_FIELDS, dependsOn, readManifest } from "./manifest.js";
import { ancestorsOf, isInside } from "./paths.js";
import { textOrUndefined } from "./read.js";
import { compareText } from "./strings.js";
import { PNPM_WORKSPACE, selectedFolders } from "./workspace-patterns.js";

const ENTRY_FIELDS = ["exports", "types", "typings", "bin"];
const USUAL_SOURCES = ["src", "source", "lib", "index.ts", "index.d.ts"];

/** The nearest directory, this one included, that declares an npm, yarn or pnpm workspace. */
export function findWorkspaceRoot(dir: string): string | undefined {
  for (const candidate of ancestorsOf(dir)) {
    if (existsSync(path.join(candidate, PNPM_WORKSPACE)) || readManifest(candidate)?.["workspaces"]) return candidate;
    if (existsSync(path.join(candidate, ".git"))) return undefined;
  }
  return undefined;
}

/** A root may be a library or an application with a playground beside it. `npm init` gives any root a `main`. */
function isPackageItself(root: string, members: readonly string[]): boolean {
  const manifest = readManifest(root);
  if (manifest === undefined) return false;
  const isPublished = !manifest["private"] && manifest["version"] !== undefined;
  // pnpm publishes its root, and keeps the settings of a lone package in the same file.
  if (existsSync(path.join(root, PNPM_WORKSPACE)) && (isPublished || members.length === 0)) return true;
  const main = textOrUndefined(manifest["main"]);
  const sources = main === undefined ? USUAL_SOURCES : [...USUAL_SOURCES, main];
  return (
    ENTRY_FIELDS.some((field) => manifest[field] !== undefined) ||
    sources
      .map((name) => path.join(root, name))
      .some((source) => existsSync(source) && !members.some((member) => isInside(source, member)))
  );
}

/** The packages of a workspace, sorted, and each once despite links. A root that only holds them together is none. */
export function workspaceFolders(root: string): string[] {
  const selected = selectedFolders(root);
  const folders = [...selected, ...(isPackageItself(root, selected) ? [root] : [])]
    .filter((folder) => existsSync(path.join(folder, "package.json")))
    .sort((a, b) => a.length - b.length || compareText(a, b));
  return groupBy(folders, (folder) => realpathSync(folder))
    .map(([shortest]) => shortest)
    .sort(compareText);
}

/** Whether `--all` would cover packages below a directory. */
export function hasWorkspacePackages(dir: string): boolean {
  return findWorkspaceRoot(dir) === dir && workspaceFolders(dir).some((folder) => folder !== dir);
}

export interface Workspace {
  readonly root: string;
  /** Absolute paths, sorted. */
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
      typeof name === "string" && dependsOn(manifest, name, DEPENDENCY_FIELDS);
    manifests.filter((other) => isNeeded(other.manifest?.["name"])).forEach(visit);
    ordered.add(dir);
  };
  manifests.forEach(visit);
  return [...ordered];
}
