import path from "node:path";
import semver from "semver";
import { packageAtCommit } from "../api/sources/package-at-commit.js";
import { TypepactError } from "../core/errors.js";
import { headCommit } from "../core/history.js";
import { readManifest } from "../core/manifest.js";
import { relativePath } from "../core/paths.js";
import { textOrUndefined, type JsonObject } from "../core/read.js";
import { SharedMemo } from "../core/scratch.js";
import { heightSlotOf, type DeclaredVersion } from "../version/declared-version.js";
import { openProject, type Project, type Repository } from "../version/git/repository.js";
import type { VersionOptions } from "../version/options/options.js";
import { pathSelector } from "../version/options/path-filters.js";
import { workingOptions } from "../version/options/working-options.js";
import { computeVersion } from "../version/version-reader.js";

/** The `version.json` that a project's version is computed from. */
export interface VersionFile {
  /** The absolute path of the file that declares the version. */
  readonly path: string;
  readonly project: Project;
  readonly options: VersionOptions;
  readonly version: DeclaredVersion;
  /** The same for projects whose versions are always the same. */
  readonly line: string;
  /** Whether a change of a file, given by its absolute path, adds to the height. */
  readonly counts: (file: string) => boolean;
}

/** The version that a project claims. */
export interface Declared {
  /** Relative to the project. */
  readonly file: string;
  readonly version: string;
  /** What it can grow to by commits alone, where the height is its third number. */
  readonly highest: string;
  readonly computed?: VersionFile & {
    readonly height: number;
    /** Whether an uncommitted edit has set the height to 0. */
    readonly isEdited: boolean;
  };
}

const LARGEST_HEIGHT = 65_534;

const repositories = new SharedMemo<Repository>();
/** `false` where there is none, as a memo does not keep `undefined`. */
const versionFiles = new SharedMemo<VersionFile | false>();

export function versionFileOf(dir: string): VersionFile | undefined {
  return versionFiles.get(dir, () => readVersionFile(dir) ?? false) || undefined;
}

function readVersionFile(dir: string): VersionFile | undefined {
  if (headCommit(dir) === undefined) return undefined;
  const project = openProject(dir, repositories.values);
  const { root, ignoresCase } = project.repository;
  const { options, declaringFile, heightFilters } = workingOptions(project);
  if (options?.version === undefined || declaringFile === undefined) return undefined;
  const counts = (file: string): boolean =>
    heightFilters === undefined || pathSelector(heightFilters, ignoresCase).test(relativePath(root, file));
  const line = JSON.stringify([declaringFile, options.version, options.versionHeightOffset, heightFilters]);
  return { path: path.join(root, declaringFile), line, project, options, version: options.version, counts };
}

/** `0.0.0` and `0.0.0-development` hold the place of a version that comes from elsewhere. */
export function versionIn(manifest: JsonObject | undefined): string | undefined {
  const version = textOrUndefined(manifest?.["version"]);
  return version === undefined || /^0\.0\.0($|[-+])/.test(version) ? undefined : (semver.valid(version) ?? version);
}

function declaredInManifest(dir: string): Declared | undefined {
  const version = versionIn(readManifest(dir));
  if (version === undefined) return undefined;
  if (semver.valid(version)) return { file: "package.json", version, highest: version };
  throw new TypepactError(`package.json: the version is ${JSON.stringify(version)}; give one such as "1.2.3"`);
}

/** By `version.json`, or else by `package.json`. */
export async function readDeclared(dir: string): Promise<Declared | undefined> {
  const file = versionFileOf(dir);
  if (file === undefined) return declaredInManifest(dir);
  const target = { project: file.project, commit: headCommit(dir) ?? "" };
  const { info, counter } = await computeVersion(target, { publicRelease: true });
  return {
    file: relativePath(dir, file.path),
    version: info.semVer2,
    highest: heightSlotOf(file.version) === "build" ? `${info.majorMinorVersion}.${LARGEST_HEIGHT}` : info.semVer2,
    computed: { ...file, height: info.versionHeight, isEdited: counter === undefined },
  };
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
