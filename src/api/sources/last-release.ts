import semver from "semver";
import { TypepactError } from "../../core/errors.js";
import { tryGit } from "../../core/git.js";
import { readManifest } from "../../core/manifest.js";
import { isPackageName, runNpm } from "../../core/npm.js";
import { textOrUndefined } from "../../core/read.js";
import { withScratch } from "../../core/scratch.js";
import { findWorkspaceRoot } from "../../core/workspace.js";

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
  const listed = tryGit(dir, ["for-each-ref", "--merged=HEAD", "--format=%(refname:lstrip=2)", "refs/tags"]);
  const tags = listed?.split("\n") ?? [];
  if (pattern !== undefined) return tagsLike(tags, [pattern]);
  const name = textOrUndefined(readManifest(dir)?.["name"]);
  const own = name === undefined ? [] : [`${name}@{version}`, `${name}@v{version}`];
  const ownTags = tagsLike(tags, own);
  const root = findWorkspaceRoot(dir);
  if (root !== undefined && ownTags.length > 0) return ownTags;
  const all = tagsLike(tags, own, SHARED_PATTERNS);
  // A tag of the whole repository from before the package was added is no release of it.
  const input = all.map(({ tag }) => `refs/tags/${tag}:./package.json\n`).join("");
  const found = all.length > 0 ? tryGit(dir, ["cat-file", "--batch-check=%(objecttype)"], { input })?.split("\n") : [];
  return all.filter((_, index) => found?.[index] === "blob");
}

async function latestPublished(dir: string): Promise<Release | undefined> {
  const manifest = readManifest(dir);
  const name = textOrUndefined(manifest?.["name"]);
  if (name === undefined || !isPackageName(name) || manifest?.["private"]) return undefined;
  const result = await withScratch((scratch) =>
    runNpm({ project: dir, scratch }, scratch.dir, ["view"], [`${name}@latest`, "version"]),
  );
  if (result.failure === undefined) {
    const version = textOrUndefined([result.value].flat().at(-1));
    return version === undefined ? undefined : { source: `npm:${name}@${version}`, version };
  }
  if (result.failure.kind === "unknown-package" || result.failure.kind === "unknown-version") return undefined;
  throw new TypepactError(
    `the last release of ${name} is unknown: there is no release tag, and ${result.failure.reason}, or name the old version, as in git:REF`,
  );
}

/** The highest release tag, else the registry's latest version; nothing for a package that was never released. */
export async function lastRelease(dir: string, pattern?: string): Promise<Release | undefined> {
  const [tagged] = releaseTags(dir, pattern);
  return tagged ? { source: tagged.source, version: tagged.version } : latestPublished(dir);
}
