import semver from "semver";
import { TypepactError } from "../../core/errors.js";
import { FETCH_HISTORY, isShallow, tagsBehindHead } from "../../core/history.js";
import { readManifest } from "../../core/manifest.js";
import { isAbsence, isPackageName } from "../../core/npm.js";
import { textOrUndefined } from "../../core/read.js";
import { withScratch } from "../../core/scratch.js";
import { findWorkspaceRoot } from "../../core/workspace.js";
import { packageAtCommit } from "./package-at-commit.js";
import { askRegistry } from "./registry.js";

export interface Release {
  /** As `api diff` takes it. */
  readonly source: string;
  readonly version: string;
}

export interface ReleaseTag extends Release {
  readonly tag: string;
  /** Whether it has the form of the whole repository's tags, rather than one that names this package or is set for it. */
  readonly isShared: boolean;
}

const SHARED_PATTERNS = ["v{version}", "{version}"];

/** A package that the highest few tags lack is new. */
const MOST_TAGS_TRIED = 5;

function namedPatterns(name: string | undefined): string[] {
  return name === undefined ? [] : [`${name}@{version}`, `${name}@v{version}`];
}

function tagsLike(tags: readonly string[], patterns: readonly string[], shared: readonly string[] = []): ReleaseTag[] {
  const releases = [...patterns, ...shared].flatMap((pattern) => {
    const isShared = shared.includes(pattern);
    const [before = "", after = ""] = pattern.split("{version}");
    return tags.flatMap((tag) => {
      const version = tag.slice(before.length, tag.length - after.length);
      const isRelease = /^\d/.test(version) && semver.parse(version)?.prerelease.length === 0;
      return isRelease && tag === before + version + after
        ? [{ tag, version, isShared, source: `git:refs/tags/${tag}` }]
        : [];
    });
  });
  return releases.sort((a, b) => semver.rcompare(a.version, b.version));
}

/** The package's release tags that HEAD descends from, highest first. `pattern` has `{version}` in it. */
export function releaseTags(dir: string, pattern?: string): ReleaseTag[] {
  if (pattern !== undefined && pattern.split("{version}").length !== 2)
    throw new TypepactError(`the tag pattern "${pattern}" must have {version} in it once, as in "v{version}"`);
  const name = textOrUndefined(readManifest(dir)?.["name"]);
  const own = pattern === undefined ? namedPatterns(name) : [pattern];
  const shared = pattern === undefined ? SHARED_PATTERNS : [];
  const tags = tagsBehindHead(dir, (tag) => tagsLike([tag], own, shared).length > 0);
  const ownTags = tagsLike(tags, own);
  if (pattern !== undefined || (findWorkspaceRoot(dir) !== undefined && ownTags.length > 0)) return ownTags;
  // The tags of the whole repository from before the package was added are no releases of it.
  const all = tagsLike(tags, own, shared);
  const holds = ({ tag }: ReleaseTag): boolean => packageAtCommit(dir, `refs/tags/${tag}`) !== undefined;
  const first = all.slice(0, MOST_TAGS_TRIED).findIndex(holds);
  return first < 0 ? [] : all.slice(first);
}

async function latestPublished(dir: string): Promise<Release | undefined> {
  const manifest = readManifest(dir);
  const name = textOrUndefined(manifest?.["name"]);
  if (name === undefined || !isPackageName(name) || manifest?.["private"]) return undefined;
  const result = await withScratch((scratch) =>
    askRegistry(
      { project: dir, scratch },
      scratch.dir,
      name,
      ["view", "--prefer-online"],
      [`${name}@latest`, "version"],
    ),
  );
  if (result.failure && isAbsence(result.failure)) return undefined;
  const version = result.failure ? undefined : textOrUndefined([result.value].flat().at(-1));
  if (version !== undefined) return { source: `npm:${name}@${version}`, version };
  const reason = result.failure?.reason ?? 'npm names no latest version; see "npm view"';
  throw new TypepactError(
    `the last release of ${name} is unknown: there is no release tag, and ${reason}, or name the old version, as in git:REF`,
  );
}

/** The highest release tag, else the registry's latest version; nothing for a package that was never released. */
export async function lastRelease(dir: string, pattern?: string): Promise<Release | undefined> {
  const [tagged] = releaseTags(dir, pattern);
  if (tagged) return { source: tagged.source, version: tagged.version };
  const published = await latestPublished(dir);
  if (published === undefined) refuseShallow(dir);
  return published;
}

/** That a shallow clone shows no tag does not mean that there is none. */
export function refuseShallow(dir: string): void {
  if (isShallow(dir)) throw new TypepactError(`this clone is too shallow to show the last release; ${FETCH_HISTORY}`);
}
