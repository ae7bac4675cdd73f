import path from "node:path";
import semver from "semver";
import { lastRelease, refuseShallow, type Release } from "../api/sources/last-release.js";
import { locate } from "../api/sources/locate.js";
import { isPrerelease, releaseTags } from "../api/sources/release-tags.js";
import { TypepactError } from "../core/errors.js";
import { git, resolveCommit } from "../core/git.js";
import { headCommit } from "../core/history.js";
import { readManifest } from "../core/manifest.js";
import { readTextIfPresent } from "../core/read.js";
import { withScratch } from "../core/scratch.js";
import { withLineFeeds } from "../core/strings.js";
import type { Settings } from "../settings/settings.js";
import { usesChangesets } from "./changesets/config.js";
import { declaredAt, manifestVersionAt, versionFileOf, versionIn } from "./declared.js";
import { changelogOf } from "./notes/changelog-file.js";
import { readChangelog, type Changelog } from "./notes/entries.js";
import type { Member, Members } from "./workspace/members.js";
import { versionAtTag } from "./workspace/shared-tags.js";

/** The release that the next one is measured from. */
export interface Baseline extends Release {
  /** Absent for a version that this repository's history does not show. */
  readonly commit: string | undefined;
}

export function tagPattern(dir: string, settings: Settings): string | undefined {
  return settings.release.tag ?? versionFileOf(dir)?.options.release?.tagName;
}

export function lastReleaseOf(dir: string, settings: Settings): Promise<Release | undefined> {
  return lastRelease(dir, tagPattern(dir, settings));
}

/** Where there are no tags, a release is the commit that made its version that of `package.json`. */
export function commitOfVersion(dir: string, version: string): string | undefined {
  if (headCommit(dir) === undefined) return undefined;
  const changesVersion = `-G"version"[[:space:]]*:[[:space:]]*"v?${version.replace(/[.+]/g, "[$&]")}"`;
  const search = ["--format=%H %P", "--no-patch", "--no-show-signature", "--follow", changesVersion];
  return git(dir, ["log", ...search, "--", "package.json"])
    .split("\n")
    .map((line) => line.trim().split(" "))
    .find(([commit = "", parent]) => {
      if (commit === "" || manifestVersionAt(dir, commit) !== version) return false;
      return parent === undefined || manifestVersionAt(dir, parent) !== version;
    })?.[0];
}

async function versionOfSource(dir: string, settings: Settings, source: string): Promise<Release> {
  const commit = source.startsWith("git:") ? resolveCommit(dir, source.slice("git:".length)) : undefined;
  const tag =
    commit === undefined ? undefined : releaseTags(dir, tagPattern(dir, settings)).find((one) => one.commit === commit);
  const version =
    tag?.version ??
    (commit === undefined
      ? await withScratch(async (scratch) =>
          versionIn(readManifest((await locate({ project: dir, scratch }, source)).root)),
        )
      : await declaredAt(dir, commit));
  if (version !== undefined && semver.valid(version)) return { source, version, tag };
  throw new TypepactError(`${source} has no release tag and declares no version; name a release, such as git:v1.0.0`);
}

export function changelogAt(member: Member): Changelog {
  const file = changelogOf(member);
  return readChangelog(withLineFeeds((file && readTextIfPresent(path.resolve(member.dir, file), file)) ?? ""));
}

/**
 * Changesets neither tags nor publishes a private package, so its changelog is all that tells of its releases. What
 * typepact has noted for a public one still waits for its tag.
 */
function notedRelease(member: Member): Baseline | undefined {
  const head = headCommit(member.dir);
  const committed = head && manifestVersionAt(member.dir, head);
  const entry = changelogAt(member).entries.find((one) => one.version === committed);
  const isWaiting = entry?.own && (!member.manifest?.["private"] || isPrerelease(committed ?? ""));
  const version = isWaiting ? entry.own?.since : entry?.version;
  const isFirst = entry?.own !== undefined && entry.own.since === undefined;
  if (version === undefined || isFirst || isPrerelease(version)) return undefined;
  const commit = commitOfVersion(member.dir, version);
  return commit === undefined ? undefined : { source: `git:${commit}`, version, commit };
}

/** The given source, or else the last release; nothing before the first. */
export async function findBaseline(
  member: Member,
  workspace: Members,
  since: string | undefined,
): Promise<Baseline | undefined> {
  const { dir, settings } = member;
  const release =
    since === undefined ? await lastReleaseOf(dir, settings) : await versionOfSource(dir, settings, since);
  if (release?.tag)
    return { ...release, version: versionAtTag(member, workspace, release.tag), commit: release.tag.commit };
  if (since === undefined) refuseShallow(dir);
  if (release === undefined) return usesChangesets(workspace.root) ? notedRelease(member) : undefined;
  const { source, version } = release;
  const isRef = source.startsWith("git:");
  return {
    ...release,
    commit: isRef ? resolveCommit(dir, source.slice("git:".length)) : commitOfVersion(dir, version),
  };
}
