import { askGit, git } from "../core/git.js";
import { ciBuildingRef } from "../version/ci/services.js";

/** The branch being built, unless releases are made from it. A detached head is on a release branch that contains it. */
export function prereleaseBranch(dir: string, releaseBranches: readonly string[]): string | undefined {
  const ref = askGit(dir, ["symbolic-ref", "--quiet", "HEAD"]) ?? ciBuildingRef(process.env);
  if (ref?.startsWith("refs/tags/")) return undefined;
  const branch = ref?.replace(/^refs\/heads\/(origin\/)?/, "");
  if (branch !== undefined) return releaseBranches.includes(branch) ? undefined : branch;
  const holders = git(dir, ["for-each-ref", "--contains=HEAD", "--format=%(refname)", "refs/heads", "refs/remotes"]);
  const isOnRelease = holders
    .split("\n")
    .some((name) => releaseBranches.includes(name.replace(/^refs\/(heads|remotes\/[^/]+)\//, "")));
  return isOnRelease ? undefined : "detached";
}
