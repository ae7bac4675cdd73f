import { describe, expect, test } from "vitest";
import { commit, git } from "../support/git.js";
import { read, write } from "../support/project.js";
import { hook, project, stateOf, version } from "./actions-support.js";

const prepare = (dir, ...args) => version(dir, ["prepare-release", ...args]);
const settingsAt = (dir, ref) => JSON.parse(git(dir, "show", `${ref}:version.json`));
const subjects = (dir, ref) => git(dir, "log", "--first-parent", "--format=%s", ref).split("\n");

describe("prepare-release", () => {
  test.each([
    ["1.2-beta", {}, [], "v1.2", "1.2", "1.3-alpha"],
    ["1.2", {}, [], "v1.2", "1.2", "1.3-alpha"],
    ["1.2-beta.{height}+m", {}, ["rc"], "v1.2", "1.2-rc.{height}+m", "1.3-alpha.{height}+m"],
    ["1.2.3-beta", {}, ["--versionIncrement", "Major"], "v1.2.3", "1.2.3", "2.0.0-alpha"],
    ["1.2.3.4-beta", {}, [], "v1.2.3.4", "1.2.3.4", "1.3.0.0-alpha"],
    ["1.2-beta", {}, ["--nextVersion", "4.0"], "v1.2", "1.2", "4.0-alpha"],
    [
      "1.2.3",
      { branchName: "r/{version}", versionIncrement: "build", firstUnstableTag: "pre" },
      [],
      "r/1.2.3",
      "1.2.3",
      "1.2.4-pre",
    ],
  ])("from %s with %j and %j", (declared, release, args, branch, released, next) => {
    const dir = project({ version: declared, release });
    expect(JSON.parse(prepare(dir, ...args, "-f", "json").stdout)).toEqual({
      CurrentBranch: { Name: "main", Commit: git(dir, "rev-parse", "main"), Version: next },
      NewBranch: { Name: branch, Commit: git(dir, "rev-parse", branch), Version: released },
    });
    expect([settingsAt(dir, branch).version, settingsAt(dir, "main").version]).toEqual([released, next]);
    expect(git(dir, "status", "--porcelain", "--branch")).toBe("## main");
    expect(git(dir, "branch", "--no-merged")).toBe("");
  });

  test.each([
    [[], ["Merge branch 'v1.2'", "Set version to '1.3-alpha'"]],
    [["--no-merge"], ["Set version to '1.3-alpha'"]],
    [["--no-merge", "--commit-message-pattern=--amend {{{0}}} $(id)"], ["--amend {1.3-alpha} $(id)"]],
    [["--no-merge", "--commit-message-pattern", "# {0,10}"], ["#  1.3-alpha"]],
  ])("commits with %j", (args, expected) => {
    const dir = project({ version: "1.2-beta" });
    expect(prepare(dir, ...args).code).toBe(0);
    expect(subjects(dir, "main")).toEqual([...expected, "Change"]);
  });

  test("on the release branch, changes only the prerelease", () => {
    const dir = project({ version: "1.2-beta" });
    git(dir, "switch", "--create", "v1.2");
    expect(prepare(dir, "rc").stdout).toBe("v1.2 branch advanced from 1.2-beta to 1.2-rc.\n");
    expect(subjects(dir, "v1.2")).toEqual(["Set version to '1.2-rc'", "Change"]);
  });

  test.each([
    [5, undefined],
    [-1, -1],
  ])("an offset of %j becomes %j where the height restarts", (versionHeightOffset, expected) => {
    const dir = project({ version: "1.2-beta", versionHeightOffset });
    prepare(dir);
    expect(settingsAt(dir, "v1.2").versionHeightOffset).toBe(versionHeightOffset);
    expect(settingsAt(dir, "main").versionHeightOffset).toBe(expected);
  });

  test("edits the file that declares the version, and keeps its layout", () => {
    const text = (value) => `// Ours\r\n{\r\n\t"version": "${value}" // next\r\n}`;
    const dir = project(text("1.2-beta"), { "a/version.json": { inherit: true } });
    expect(prepare(dir, "-p", "a").code).toBe(0);
    expect(read(dir, "version.json")).toBe(text("1.3-alpha"));
  });

  test("--what-if changes nothing", () => {
    const dir = project({ version: "1.2-beta" });
    const before = stateOf(dir);
    expect(prepare(dir, "--what-if").stdout).toContain("What-if: main branch would track v1.3-alpha development.");
    expect(stateOf(dir)).toEqual(before);
  });

  test("--no-verify skips the commit hooks", () => {
    const dir = project({ version: "1.2-beta" });
    hook(dir, "commit-msg", "exit 1");
    expect(prepare(dir, "--no-verify").code).toBe(0);
  });

  const declaring = (settings) => (dir) => commit(dir, { "version.json": settings });
  const locking = (name) => (dir) => write(dir, { [`.git/${name}.lock`]: "" });
  const asItIs = () => {};

  test.each([
    ["an untracked file", (dir) => write(dir, { "notes.txt": "" }), [], 13, "notes.txt"],
    ["a detached head", (dir) => git(dir, "switch", "--detach"), [], 17, "detached"],
    ["no identity", (dir) => git(dir, "config", "--unset", "user.email"), [], 16, "user.email"],
    ["an existing branch", (dir) => git(dir, "branch", "v1.2"), [], 15, "v1.2"],
    ["no version file", declaring(null), [], 9, "version.json"],
    ["a fixed branch name", declaring({ version: "1.2", release: { branchName: "r" } }), [], 14, "{version}"],
    [
      "a branch name like a flag",
      declaring({ version: "1.2", release: { branchName: "-D{version}" } }),
      [],
      14,
      "-D1.2",
    ],
    ["a prerelease of a release", declaring({ version: "1.2" }), ["rc"], 2, "1.2-rc"],
    ["a lower next version", asItIs, ["--nextVersion", "1.0"], 2, "1.0"],
    ["the same next version", asItIs, ["--nextVersion", "1.2"], 2, "1.2"],
    ["a bad prerelease", asItIs, ["r c"], 2, "r c"],
    ["an increment that does not fit", asItIs, ["--versionIncrement", "build"], 18, "build"],
    ["an unknown increment", asItIs, ["--versionIncrement", "patch"], 20, "patch"],
    [
      "two ways to the next version",
      asItIs,
      ["--versionIncrement", "major", "--nextVersion", "3.0"],
      19,
      "--nextVersion",
    ],
    ["an unknown format", asItIs, ["-f", "xml"], 6, "xml"],
    ["a bad pattern", asItIs, ["--commit-message-pattern", "{1}"], 26, "{1}"],
    ["a hook that rejects all", (dir) => hook(dir, "pre-commit", "echo Denied; exit 1"), [], 24, "Denied"],
    [
      "a hook that rejects the second commit",
      (dir) => hook(dir, "commit-msg", '! grep -q alpha "$1"'),
      [],
      24,
      "git commit",
    ],
    ["a hook that rejects the merge", (dir) => hook(dir, "pre-merge-commit", "exit 1"), [], 24, "git merge"],
    [
      "a hook that rejects branches",
      (dir) => hook(dir, "reference-transaction", "! grep -q refs/heads/v"),
      [],
      24,
      "hook",
    ],
    ["a locked branch", locking("refs/heads/main"), [], 24, "main.lock"],
    ["a locked release branch", locking("refs/heads/v1.2"), [], 24, "v1.2.lock"],
    ["a locked head", locking("HEAD"), [], 24, "HEAD.lock"],
    ["a locked index", locking("index"), [], 24, "index.lock"],
    ["a branch in the way", (dir) => git(dir, "branch", "v1.2/fix"), [], 24, "v1.2/fix"],
  ])("refuses %s, and leaves all as it was", (_, arrange, args, code, mention) => {
    const dir = project({ version: "1.2-beta" });
    arrange(dir);
    const before = stateOf(dir);
    expect(prepare(dir, ...args)).toMatchObject({ code, stdout: "", stderr: expect.stringContaining(mention) });
    expect(stateOf(dir)).toEqual(before);
  });
});
