import { git, runGit } from "../../core/git.js";
import { firstLines } from "../../core/strings.js";
import { VersionError } from "../errors.js";
import { currentBranch, findCommit, type Repository } from "../git/repository.js";

const MOST_LISTED = 10;

function requireCleanTree(repository: Repository): void {
  const status = git(repository.root, ["status", "--porcelain", "--untracked-files=normal"]);
  const changes = status.split("\n").filter(Boolean);
  if (changes.length > 0) {
    const lines = firstLines(changes, MOST_LISTED)
      .map((line) => `\n  ${line}`)
      .join("");
    throw new VersionError(
      "uncommittedChanges",
      `${repository.root} has uncommitted changes; commit or stash them:${lines}`,
    );
  }
  // Even a merge that changes no file would be concluded by the first commit.
  if (findCommit(repository, "MERGE_HEAD"))
    throw new VersionError("uncommittedChanges", `a merge is under way in ${repository.root}; commit or abort it`);
}

/** Left alone, git would make up an identity from the names of the user and the machine. */
function requireIdentity({ root }: Repository): void {
  const isKnown = (role: string): boolean => runGit(root, ["-c", "user.useConfigOnly=true", "var", role]).isSuccess;
  if (isKnown("GIT_AUTHOR_IDENT") && isKnown("GIT_COMMITTER_IDENT")) return;
  throw new VersionError("noIdentity", 'git does not know who commits; set user.name and user.email with "git config"');
}

/** The name of the current branch, in a repository that is fit to be committed to. */
export function requireReadyBranch(repository: Repository): string {
  requireCleanTree(repository);
  requireIdentity(repository);
  const ref = currentBranch(repository);
  if (ref) return ref.replace(/^refs\/heads\//, "");
  throw new VersionError(
    "detachedHead",
    `HEAD is detached in ${repository.root}; switch to the branch to release from`,
  );
}

export function requireNoBranch({ root }: Repository, name: string): void {
  if (!runGit(root, ["show-ref", "--verify", "--quiet", `refs/heads/${name}`]).isSuccess) return;
  throw new VersionError(
    "branchExists",
    `the branch ${name} exists already; switch to it to go on with that release, or delete it`,
  );
}
