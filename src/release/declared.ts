import path from "node:path";
import semver from "semver";
import { packageAtCommit } from "../api/sources/package-at-commit.js";
import { TypepactError } from "../core/errors.js";
import { headCommit } from "../core/history.js";
import { readManifest } from "../core/manifest.js";
import { relativePath } from "../core/paths.js";
import { textOrUndefined, type JsonObject } from "../core/read.js";
import { HEIGHT_MACRO, heightSlotOf } from "../version/declared-version.js";
import { openProject, type Project } from "../version/git/repository.js";
import type { VersionOptions } from "../version/options/options.js";
import { workingOptions } from "../version/options/working-options.js";
import { computeVersion } from "../version/version-reader.js";

/** The version that a project claims. */
export interface Declared {
  /** Relative to the project. */
  readonly file: string;
  readonly version: string;
  /** What it can grow to by commits alone, where the height is its third number. */
  readonly highest: string;
  /** Set for a version that is computed from `version.json`. */
  readonly options?: VersionOptions;
  /** Whether an uncommitted edit has set the height to 0. */
  readonly isEdited?: boolean;
}

const LARGEST_HEIGHT = 65_534;

function projectAt(dir: string): Project | undefined {
  return headCommit(dir) === undefined ? undefined : openProject(dir);
}

/** `0.0.0` and `0.0.0-development` hold the place of a version that comes from elsewhere. */
export function versionIn(manifest: JsonObject | undefined): string | undefined {
  const version = textOrUndefined(manifest?.["version"]);
  return version === undefined || /^0\.0\.0($|[-+])/.test(version) ? undefined : (semver.valid(version) ?? version);
}

export function declaredTagPattern(dir: string): string | undefined {
  const project = projectAt(dir);
  return project && workingOptions(project).options?.release?.tagName;
}

/** The prerelease that a version from `version.json` starts with. */
export function firstPrerelease({ options }: Declared): string {
  return options?.version?.prerelease.replaceAll(HEIGHT_MACRO, "0") ?? "";
}

async function computedIn(dir: string): Promise<Declared | undefined> {
  const project = projectAt(dir);
  const { options, declaringFile } = project ? workingOptions(project) : {};
  if (project === undefined || options?.version === undefined || declaringFile === undefined) return undefined;
  const commit = headCommit(dir) ?? "";
  const { info, counter } = await computeVersion({ project, commit }, { publicRelease: true });
  const grows = heightSlotOf(options.version) === "build";
  return {
    file: relativePath(dir, path.join(project.repository.root, declaringFile)),
    version: info.semVer2,
    highest: grows ? `${info.majorMinorVersion}.${LARGEST_HEIGHT}` : info.semVer2,
    options,
    isEdited: counter === undefined,
  };
}

/** By `version.json`, or else by `package.json`. */
export async function readDeclared(dir: string): Promise<Declared | undefined> {
  const computed = await computedIn(dir);
  const version = computed ? undefined : versionIn(readManifest(dir));
  if (version === undefined) return computed;
  if (semver.valid(version)) return { file: "package.json", version, highest: version };
  throw new TypepactError(`package.json: the version is ${JSON.stringify(version)}; give one such as "1.2.3"`);
}

/** The version in a commit's `package.json`. */
export function manifestVersionAt(dir: string, commit: string): string | undefined {
  return semver.valid(versionIn(packageAtCommit(dir, commit)?.manifest)) ?? undefined;
}

export async function declaredAt(dir: string, commit: string): Promise<string | undefined> {
  const request = { publicRelease: true, ignoresEdits: true };
  const { info, options } = await computeVersion({ project: openProject(dir), commit }, request);
  return options?.version ? info.semVer2 : manifestVersionAt(dir, commit);
}
