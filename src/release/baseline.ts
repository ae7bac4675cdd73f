import semver from "semver";
import { lastRelease, refuseShallow, releaseTags, type Release } from "../api/sources/last-release.js";
import { locate } from "../api/sources/locate.js";
import { TypepactError } from "../core/errors.js";
import { git, resolveCommit } from "../core/git.js";
import { headCommit } from "../core/history.js";
import { readManifest } from "../core/manifest.js";
import { withScratch } from "../core/scratch.js";
import type { Settings } from "../settings/settings.js";
import { declaredAt, declaredTagPattern, manifestVersionAt, versionIn } from "./declared.js";

/** The release that the next one is measured from. */
export interface Baseline extends Release {
  /** Absent for a version that this repository's history does not show. */
  readonly commit: string | undefined;
}

function tagPattern(dir: string, settings: Settings): string | undefined {
  return settings.release.tag ?? declaredTagPattern(dir);
}

export function lastReleaseOf(dir: string, settings: Settings): Promise<Release | undefined> {
  return lastRelease(dir, tagPattern(dir, settings));
}

/** Where there are no tags, a release is the commit that put its version in `package.json`. */
function commitOfVersion(dir: string, version: string): string | undefined {
  if (headCommit(dir) === undefined) return undefined;
  const search = ["--format=%H", "--no-patch", "--no-show-signature", "--follow", `-S"${version}"`];
  return git(dir, ["log", ...search, "--", "package.json"])
    .split("\n")
    .find((commit) => commit !== "" && manifestVersionAt(dir, commit) === version);
}

async function versionOfSource(dir: string, settings: Settings, source: string): Promise<string> {
  const commit = source.startsWith("git:") ? resolveCommit(dir, source.slice("git:".length)) : undefined;
  const tagsHere = commit === undefined ? [] : git(dir, ["tag", "--no-column", "--points-at", commit]).split("\n");
  const tagged = releaseTags(dir, tagPattern(dir, settings)).find(({ tag }) => tagsHere.includes(tag));
  const version =
    tagged?.version ??
    (commit === undefined
      ? await withScratch(async (scratch) =>
          versionIn(readManifest((await locate({ project: dir, scratch }, source)).root)),
        )
      : await declaredAt(dir, commit));
  if (version !== undefined && semver.valid(version)) return version;
  throw new TypepactError(`${source} has no release tag and declares no version; name a release, such as git:v1.0.0`);
}

/** The given source, or else the last release; nothing before the first. */
export async function findBaseline(
  dir: string,
  settings: Settings,
  since: string | undefined,
): Promise<Baseline | undefined> {
  const release =
    since === undefined
      ? await lastReleaseOf(dir, settings)
      : { source: since, version: await versionOfSource(dir, settings, since) };
  const isTagged = release?.source.startsWith("git:");
  if (!isTagged && since === undefined) refuseShallow(dir);
  if (release === undefined) return undefined;
  const { source, version } = release;
  return {
    source,
    version,
    commit: isTagged ? resolveCommit(dir, source.slice("git:".length)) : commitOfVersion(dir, version),
  };
}
