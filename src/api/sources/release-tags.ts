import semver from "semver";
import { tagsThat } from "../../core/tags.js";
import { findWorkspaceRoot } from "../../core/workspace.js";
import { packageAtCommit } from "./package-at-commit.js";
import { tagForms, type TagForm } from "./tag-forms.js";

export interface ReleaseTag {
  readonly tag: string;
  readonly version: string;
  readonly commit: string;
  /** As `api diff` takes it. */
  readonly source: string;
  readonly form: TagForm;
  readonly isBehindHead: boolean;
}

/** A package that the highest few tags lack is new. */
const MOST_TAGS_TRIED = 5;

export const isPrerelease = (version: string): boolean => semver.prerelease(version) !== null;

function versionReader({ pattern }: TagForm): (tag: string) => string | undefined {
  const [before = "", after = ""] = pattern.split("{version}");
  return (tag) => {
    if (!tag.startsWith(before) || !tag.endsWith(after)) return undefined;
    const version = tag.slice(before.length, tag.length - after.length);
    return /^\d/.test(version) && semver.valid(version) ? version : undefined;
  };
}

/** The tags of these forms on any branch, prereleases too, highest first. */
export function tagsOfForms(dir: string, forms: readonly TagForm[]): ReleaseTag[] {
  const tags = forms.flatMap((form) => {
    const versionOf = versionReader(form);
    return tagsThat(dir, (name) => versionOf(name) !== undefined).map(({ name, commit, isBehindHead }) => {
      return { tag: name, version: versionOf(name) ?? "", commit, source: `git:refs/tags/${name}`, form, isBehindHead };
    });
  });
  return tags.sort((a, b) => semver.rcompare(a.version, b.version));
}

/** The package's tags that HEAD descends from and whose versions `count`, highest first. */
export function releaseTags(
  dir: string,
  pattern?: string,
  counts = (version: string): boolean => !isPrerelease(version),
): ReleaseTag[] {
  const all = tagsOfForms(dir, tagForms(dir, pattern)).filter((tag) => tag.isBehindHead && counts(tag.version));
  const own = all.filter(({ form }) => !form.isShared);
  const isInWorkspace = findWorkspaceRoot(dir) !== undefined;
  if (pattern === undefined ? isInWorkspace && own.length > 0 : !isInWorkspace) return own;
  // The tags of the whole repository from before the package was added are no releases of it.
  const first = all.slice(0, MOST_TAGS_TRIED).findIndex(({ commit }) => packageAtCommit(dir, commit) !== undefined);
  return first < 0 ? [] : all.slice(first);
}
