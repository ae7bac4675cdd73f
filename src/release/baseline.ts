import semver from "semver";
import { lastRelease, refuseShallow, type Release } from "../api/sources/last-release.js";
import { locate } from "../api/sources/locate.js";
import { packageAtCommit } from "../api/sources/package-at-commit.js";
import { releaseTags } from "../api/sources/release-tags.js";
import { TypepactError } from "../core/errors.js";
import { git, resolveCommit } from "../core/git.js";
import { headCommit } from "../core/history.js";
import { readManifest } from "../core/manifest.js";
import { withScratch } from "../core/scratch.js";
import type { Settings } from "../settings/settings.js";
import { usesChangesets } from "./changesets/config.js";
import { notedRelease } from "./changesets/noted-release.js";
import { declaredAt, manifestVersionAt, versionFileOf, versionIn } from "./declared.js";
import type { Member, Members } from "./workspace/members.js";
import { hasOwnHeight, isWorkspaceForm, versionAtTag } from "./workspace/shared-tags.js";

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

function commitOf(dir: string, source: string): string | undefined {
  return source.startsWith("git:") ? resolveCommit(dir, source.slice("git:".length)) : undefined;
}

async function versionOfSource(dir: string, settings: Settings, source: string): Promise<Release> {
  const commit = commitOf(dir, source);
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

function lacksPackage(dir: string, source: string): boolean {
  const commit = commitOf(dir, source);
  return commit !== undefined && packageAtCommit(dir, commit) === undefined;
}

async function withCommit(member: Member, workspace: Members, release: Release): Promise<Baseline> {
  const { source, version, tag } = release;
  if (tag) {
    const isOwn = isWorkspaceForm(tag.form, workspace) && hasOwnHeight(member, workspace);
    const computed = isOwn ? await declaredAt(member.dir, tag.commit) : undefined;
    return { ...release, version: computed ?? versionAtTag(member, workspace, tag), commit: tag.commit };
  }
  return { ...release, commit: commitOf(member.dir, source) ?? commitOfVersion(member.dir, version) };
}

/** The given source, or else the last release; nothing before the first. */
export async function findBaseline(
  member: Member,
  workspace: Members,
  since: string | undefined,
): Promise<Baseline | undefined> {
  const { dir, settings } = member;
  // A package that has joined its workspace since then is measured from its own last release.
  if (since !== undefined && !(workspace.members.length > 1 && lacksPackage(dir, since)))
    return withCommit(member, workspace, await versionOfSource(dir, settings, since));
  const release = await lastReleaseOf(dir, settings);
  if (!release?.tag) refuseShallow(dir);
  const baseline = release && (await withCommit(member, workspace, release));
  const version = usesChangesets(workspace.root) ? notedRelease(member, baseline?.version) : undefined;
  const commit = version && commitOfVersion(dir, version);
  return version && commit ? { source: `git:${commit}`, version, commit } : baseline;
}
