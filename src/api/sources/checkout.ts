import { existsSync } from "node:fs";
import path from "node:path";
import { tryGit } from "../../core/git.js";
import { textsIn, type JsonObject } from "../../core/read.js";
import { findWorkspaceRoot } from "../../core/workspace.js";
import { isFile, isInstalled } from "./folders.js";
import { declarationBeside, isTypeScriptSource } from "./layout.js";
import type { Located } from "./located.js";
import { targetsOf } from "./staged-manifest.js";

/** Files that npm leaves out of a package. */
const CHECKOUT_MARKS = [".git", ".gitignore", ".npmignore", "package-lock.json", "pnpm-lock.yaml", "yarn.lock"];

/** The tsconfig files that describe a package's build, the one that decides first. */
export function buildConfigs(root: string, tsconfig: string): string[] {
  const named = path.resolve(root, tsconfig);
  if (path.basename(tsconfig) !== "tsconfig.json" && isFile(named)) return [named];
  const own = [path.join(root, "tsconfig.build.json"), named, path.join(root, "tsconfig.json")].filter(isFile);
  if (own.length > 0) return [...new Set(own)];
  return [path.join(findWorkspaceRoot(root) ?? root, "tsconfig.json")].filter(isFile);
}

export function hasDeclarations(root: string, manifest: JsonObject): boolean {
  return [...targetsOf(manifest), "index.js"].some((target) => isFile(declarationBeside(path.resolve(root, target))));
}

/** Whether consumers get TypeScript sources, and no declaration files. */
function shipsOnlySources(root: string, manifest: JsonObject): boolean {
  return targetsOf(manifest).some(isTypeScriptSource) && !hasDeclarations(root, manifest);
}

/** Nothing shows that anyone works in the directory. */
export function looksUnpacked(root: string): boolean {
  if (CHECKOUT_MARKS.some((name) => existsSync(path.join(root, name)))) return false;
  try {
    return !tryGit(root, ["ls-files", "--", "package.json"]);
  } catch {
    return true;
  }
}

/** Whether a package is read from its sources. One that is published is read as consumers get it. */
export function isReadFromSources({ root, form }: Located, manifest: JsonObject, tsconfig: string): boolean {
  if (shipsOnlySources(root, manifest)) return true;
  if (form === "packed" || (form === "directory" && isInstalled(root))) return false;
  if (!hasDeclarations(root, manifest)) return true;
  if (buildConfigs(root, tsconfig).length === 0) return false;
  const shipsSources = textsIn(manifest["files"]).some((name) =>
    /^(\.?\/)?(src|source|tsconfig[\w.*]*)(\/|$)/.test(name),
  );
  return form === "checkout" || !shipsSources || !looksUnpacked(root);
}
