import { existsSync } from "node:fs";
import path from "node:path";
import { loadModule } from "./lazy-modules.js";
import { readManifest } from "./manifest.js";
import { readYamlIfPresent } from "./read-yaml.js";
import { objectOrEmpty, textOrUndefined, textsIn } from "./read.js";

export const PNPM_WORKSPACE = "pnpm-workspace.yaml";

interface Selection {
  readonly included: readonly string[];
  readonly excluded: readonly string[];
}

/** A folder as a glob of its manifest. Brackets are part of a name, as in `apps/(shop)`, unless an operator leads them. */
function manifestGlob(pattern: string): string {
  const folder = pattern.replaceAll("\\", "/").replace(/^\.?\/+|\/+$/g, "");
  return path.posix.join(folder, "package.json").replace(/(?<![!?*+@])\(([^()]*)\)/g, "\\($1\\)");
}

/** For npm, a later pattern that an exclusion matches cancels that exclusion. For the others, order does not count. */
function selectionOf(patterns: readonly string[], isOrdered: boolean): Selection {
  const included: string[] = [];
  let excluded: string[] = [];
  for (const pattern of patterns) {
    const bare = pattern.replace(/^!+/, "");
    const glob = manifestGlob(bare);
    if ((pattern.length - bare.length) % 2 === 1) excluded.push(glob);
    else {
      included.push(glob);
      if (isOrdered) excluded = excluded.filter((exclusion) => !loadModule("picomatch").isMatch(glob, exclusion));
    }
  }
  return { included, excluded };
}

function foldersIn(root: string, { included, excluded }: Selection): string[] {
  const options = { cwd: root, ignore: ["**/node_modules/**", ...excluded], expandDirectories: false };
  return loadModule("tinyglobby")
    .globSync(included, options)
    .map((manifest) => path.resolve(root, path.dirname(manifest)));
}

function manifestPatterns(dir: string): string[] {
  const declared = readManifest(dir)?.["workspaces"];
  return textsIn(Array.isArray(declared) ? declared : objectOrEmpty(declared)["packages"]);
}

/** From version 2, a package of a Yarn workspace may list packages of its own. */
function allowsNesting(root: string): boolean {
  const manager = textOrUndefined(readManifest(root)?.["packageManager"]) ?? "";
  return /^yarn@(?!1\.)/.test(manager) || existsSync(path.join(root, ".yarnrc.yml"));
}

/** The folders with a `package.json` that a workspace's patterns select, as its package manager reads them. */
export function selectedFolders(root: string): string[] {
  const pnpm = readYamlIfPresent(path.join(root, PNPM_WORKSPACE))?.["packages"];
  if (pnpm !== undefined) return foldersIn(root, selectionOf([...textsIn(pnpm), "!**/bower_components/**"], false));
  if (!allowsNesting(root)) return foldersIn(root, selectionOf(manifestPatterns(root), true));
  const selectedBy = (dir: string): string[] => foldersIn(dir, selectionOf(manifestPatterns(dir), false));
  const folders = new Set(selectedBy(root));
  for (const folder of folders) for (const inner of selectedBy(folder)) folders.add(inner);
  return [...folders];
}
