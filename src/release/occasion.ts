import { TypepactError } from "../core/errors.js";
import { askGit, git } from "../core/git.js";
import { headCommit } from "../core/history.js";
import { loadModule } from "../core/lazy-modules.js";
import { ciBuildingRef } from "../version/ci/services.js";
import type { Occasion } from "./plan/model.js";

const TRUNKS = ["main", "master"];

function isAmong(patterns: readonly string[], branch: string): boolean {
  const matches = (pattern: string): boolean =>
    pattern === branch || (/[*?{[(]/.test(pattern) && loadModule("picomatch")(pattern, { dot: true })(branch));
  const last = patterns.findLast((pattern) => matches(pattern.replace(/^!(?!\()/, "")));
  return last !== undefined && !/^!(?!\()/.test(last);
}

/** The branch being built; nothing for a tag. A detached head is on a release branch that contains it. */
function branchOf(dir: string, releaseBranches: readonly string[]): string | undefined {
  const ref = askGit(dir, ["symbolic-ref", "--quiet", "HEAD"]) ?? ciBuildingRef(process.env);
  if (ref !== undefined) return ref.startsWith("refs/tags/") ? undefined : ref.replace(/^refs\/heads\/(origin\/)?/, "");
  const holders = git(dir, ["for-each-ref", "--contains=HEAD", "--format=%(refname)", "refs/heads", "refs/remotes"])
    .split("\n")
    .map((name) => name.replace(/^refs\/(heads|remotes\/[^/]+)\//, ""))
    .filter((name) => isAmong(releaseBranches, name));
  return holders.find((name) => TRUNKS.includes(name)) ?? holders[0] ?? "detached";
}

export function checkChannel(channel: string, origin: string): string {
  if (/^[A-Za-z][\dA-Za-z-]*$/.test(channel)) return channel;
  throw new TypepactError(
    `${origin} is ${JSON.stringify(channel)}; give a word of letters, digits and hyphens, such as beta`,
  );
}

/** Whether this is a release, a prerelease of a channel, or that of a branch which releases are not made from. */
export function occasionAt(dir: string, releaseBranches: readonly string[], channel: string | undefined): Occasion {
  const branch = headCommit(dir) === undefined ? undefined : branchOf(dir, releaseBranches);
  if (branch === undefined) return { channel };
  if (!isAmong(releaseBranches, branch)) return channel === undefined ? { branch } : { channel };
  const isTrunk = TRUNKS.includes(branch) || (branch === releaseBranches[0] && !/\d/.test(branch));
  return { channel, isMaintenance: !isTrunk };
}
