import { existsSync } from "node:fs";
import path from "node:path";
import { readBuildProjects, type BuildProject, type OwnCompiler } from "../../compiler/build-project.js";
import type { Compiler } from "../../compiler/engine.js";
import { TypepactError } from "../../core/errors.js";
import { git } from "../../core/git.js";
import { isInRepository } from "../../core/history.js";
import { rangesIn, readManifest } from "../../core/manifest.js";
import { ancestorsOf, isFile } from "../../core/paths.js";
import { textOrUndefined, textsIn, type JsonObject } from "../../core/read.js";
import { findPackage, isInstalled } from "./folders.js";
import { DECLARATION, declarationBeside, isTypeScriptSource } from "./layout.js";
import type { Located } from "./located.js";
import { targetsOf } from "./staged-manifest.js";
import type { WorkspaceView } from "./workspace-view.js";

/** Files that npm leaves out of a package. */
const CHECKOUT_MARKS = [".git", ".gitignore", ".npmignore", "package-lock.json", "pnpm-lock.yaml", "yarn.lock"];

const USUAL_CONFIGS = ["tsconfig.json", "jsconfig.json"];

/** A package that may have to be read from its sources. */
export interface Candidate extends Located {
  readonly manifest: JsonObject;
  readonly workspace: WorkspaceView;
  readonly tsconfig: string;
}

/** The tsconfig files that describe a package's build, the one that decides first. */
function buildConfigs({ root, workspace, tsconfig }: Candidate): string[] {
  const named = path.resolve(root, tsconfig);
  if (path.basename(tsconfig) !== "tsconfig.json" && isFile(named)) return [named];
  const own = [path.join(root, "tsconfig.build.json"), named, path.join(root, "tsconfig.json")].filter(isFile);
  if (own.length > 0) return [...new Set(own)];
  const others = [path.join(root, "jsconfig.json"), ...USUAL_CONFIGS.map((name) => path.join(workspace.root, name))];
  return others.filter(isFile).slice(0, 1);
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
  return !isInRepository(root) || git(root, ["ls-files", "--", "package.json"]) === "";
}

/** Whether a package is read from its sources. One that is published is read as consumers get it. */
function isReadFromSources(candidate: Candidate): boolean {
  const { root, form, manifest } = candidate;
  if (shipsOnlySources(root, manifest)) return true;
  if (form === "packed" || (form === "directory" && isInstalled(root))) return false;
  if (!hasDeclarations(root, manifest)) return true;
  if (buildConfigs(candidate).length === 0) return false;
  const shipsSources = textsIn(manifest["files"]).some((name) =>
    /^(\.?\/)?(src|source|tsconfig[\w.*]*)(\/|$)/.test(name),
  );
  return form === "checkout" || !shipsSources || !looksUnpacked(root);
}

/** The TypeScript that a package asks for; where that is no number, the one that is installed. */
function ownCompiler({ root, workspace }: Candidate): OwnCompiler {
  const [range = ""] = ancestorsOf(root).flatMap(
    (dir) => rangesIn(readManifest(dir), ["devDependencies", "dependencies"]).get("typescript") ?? [],
  );
  const installed = range === "" ? undefined : findPackage(root, "typescript");
  const versions = [workspace.resolveRange("typescript", range), installed && readManifest(installed)?.["version"]];
  const [major = Infinity] = versions.flatMap(
    (version) => /^[~^=v]?(\d+)/.exec(textOrUndefined(version) ?? "")?.[1] ?? [],
  );
  return { isBefore6: Number(major) < 6 };
}

/** A `jsconfig.json` is often there for the editor alone, in a package that ships no types. */
function isForEditorOnly(configs: readonly string[], projects: readonly BuildProject[], manifest: JsonObject): boolean {
  const promisesTypes = targetsOf(manifest).some((target) => DECLARATION.test(target));
  const isJsconfig = configs.some((config) => path.basename(config) === "jsconfig.json");
  return isJsconfig && !promisesTypes && !projects.some(({ emitsDeclarations }) => emitsDeclarations);
}

/** How a package is built; nothing if it is read from its declaration files as they are. */
export function buildOf(compiler: Compiler, candidate: Candidate, isProject: boolean): BuildProject[] | undefined {
  if (!isReadFromSources(candidate)) return undefined;
  const { root, form, label, manifest } = candidate;
  const read = (configs: readonly string[]): BuildProject[] =>
    readBuildProjects(compiler, root, configs, ownCompiler(candidate));
  const configs = buildConfigs(candidate);
  try {
    const projects = read(configs);
    return isForEditorOnly(configs, projects, manifest) ? read([]) : projects;
  } catch (error) {
    if (!(error instanceof TypepactError)) throw error;
    // A published tsconfig often extends one that was not published.
    if (form === "packed" || isInstalled(root)) return read([]);
    if (form === "directory" && hasDeclarations(root, manifest) && looksUnpacked(root)) return undefined;
    if (isProject) throw error;
    throw new TypepactError(`${label} has a tsconfig that cannot be used, ${error.message}`);
  }
}
