import { devNull } from "node:os";
import { messageOf } from "../../core/errors.js";
import { git, runGit } from "../../core/git.js";
import { writeFiles } from "../../core/write.js";
import { VersionError } from "../errors.js";
import type { BranchPlan, ReleasePlan } from "./release-plan.js";

/** The commit at the tip of each branch. */
export interface ReleaseTips {
  readonly current: string;
  readonly created: string;
}

const REFLOG = ["-m", "prepare-release"] as const;

/** Unlike a hard reset, this touches only the files that differ from the index, and overwrites no edit. */
function switchFiles(root: string, commit: string): void {
  runGit(root, ["update-index", "-q", "--refresh"]);
  git(root, ["read-tree", "-m", "-u", git(root, ["write-tree"]), commit]);
}

/** Commits on a detached head, where a failure leaves no mark on any branch. */
function commitAside({ root, base, file }: ReleasePlan, { commit }: BranchPlan, flags: readonly string[]): string {
  if (!commit) return base;
  switchFiles(root, base);
  git(root, ["update-ref", ...REFLOG, "--no-deref", "HEAD", base]);
  writeFiles(root, [{ path: file.path, content: commit.content }]);
  git(root, ["update-index", "--", file.path]);
  git(root, ["commit", "--quiet", "--cleanup=whitespace", "--file=-", ...flags], { input: commit.message });
  return git(root, ["rev-parse", "HEAD"]);
}

/** All that the release branch changed is its version, which the development branch must not take. */
function mergeAside(root: string, name: string, commit: string, flags: readonly string[]): string {
  const how = ["--strategy=ours", "--no-ff", "--no-edit", "--no-log", "--no-verify-signatures", ...flags];
  git(root, ["merge", "--quiet", ...how, `--message=Merge branch '${name}'`, commit]);
  return git(root, ["rev-parse", "HEAD"]);
}

/** Whatever stopped the release may stop a step here too, so each is tried, and the outcome is checked. */
function restore({ root, base, file, current }: ReleasePlan): boolean {
  const ref = `refs/heads/${current.name}`;
  const steps = [
    () => git(root, ["merge", "--quit"]),
    () => writeFiles(root, [file]),
    () => git(root, ["update-index", "--", file.path]),
    () => switchFiles(root, base),
    () => git(root, ["-c", `core.hooksPath=${devNull}`, "symbolic-ref", ...REFLOG, "HEAD", ref]),
  ];
  for (const step of steps) {
    try {
      step();
    } catch {
      // Judged below.
    }
  }
  return (
    runGit(root, ["symbolic-ref", "HEAD"]).bytes.toString().trim() === ref &&
    runGit(root, ["status", "--porcelain"]).bytes.length === 0
  );
}

/** Makes every commit first, and then moves the branches in one transaction: all of them or none. */
export function applyRelease(plan: ReleasePlan, { verify }: { readonly verify: boolean }): ReleaseTips {
  const { root, base, current, created } = plan;
  const flags = verify ? [] : ["--no-verify"];
  try {
    const releaseTip = created ? commitAside(plan, created, flags) : base;
    const bumped = commitAside(plan, current, flags);
    const tip = created?.commit && plan.merge ? mergeAside(root, created.name, releaseTip, flags) : bumped;
    git(root, ["symbolic-ref", "HEAD", `refs/heads/${current.name}`]);
    const update = `update refs/heads/${current.name} ${tip} ${base}\n`;
    const creation = created ? `create refs/heads/${created.name} ${releaseTip}\n` : "";
    git(root, ["update-ref", ...REFLOG, "--stdin"], { input: update + creation });
    return { current: tip, created: releaseTip };
  } catch (error) {
    const state = restore(plan)
      ? "Nothing was changed."
      : `No branch was changed, but the working tree is not as it was: see "git status", and return to ${current.name}.`;
    const hint = verify ? " (--no-verify skips the commit hooks)" : "";
    throw new VersionError("internal", `${messageOf(error)}\n${state} Remove the cause and run this again${hint}.`);
  }
}
