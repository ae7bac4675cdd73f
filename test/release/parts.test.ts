import { expect, test } from "vitest";
import { withEntry } from "../../src/release/changelog.js";
import { commitsSince, readCommit } from "../../src/release/commits.js";
import { branchVersion, leastVersion } from "../../src/release/next-version.js";
import { git, repository, commit } from "../support/git.js";

test.each([
  ["1.2.3", ["2.0.0", "1.3.0", "1.2.4"]],
  ["0.2.3", ["0.3.0", "0.2.4", "0.2.4"]],
  ["0.0.3", ["0.1.0", "0.0.4", "0.0.4"]],
  ["2.0.0-rc.1", ["2.0.0", "2.0.0", "2.0.0"]],
])("after %s come %j", (released, expected) => {
  expect((["major", "minor", "patch"] as const).map((bump) => leastVersion(released, bump))).toEqual(expected);
});

test.each([
  ["topic", "1.3.0-topic.2"],
  ["007", "1.3.0-branch007.2"],
  ["--", "1.3.0-branch.2"],
])("the branch %s gives %s", (branch, version) => {
  expect(branchVersion("1.3.0-old.1", branch, 2)).toBe(version);
});

test.each([
  ["feat: more", "minor"],
  ["Feat(a b): more", "minor"],
  ["fix!: less", "major"],
  ["chore(deps)!: less", "major"],
  ["fix: it\r\n\r\nBREAKING CHANGE: it is gone", "major"],
  ["Tidy up\n\nBREAKING-CHANGE: it is gone", "major"],
  ["fix: it\n\nThis is not a\nbreaking change for anyone.", "patch"],
  ["feature flags are gone", "patch"],
  ["", "patch"],
])("%j calls for %s", (message, bump) => {
  expect(readCommit("abc", message).bump).toBe(bump);
});

test("a commit and its revert cancel out, until that is reverted too", () => {
  const dir = commit(repository({ a: "1" }, "v1"), { a: "2" });
  git(dir, "commit", "--quiet", "--amend", "--message", "feat!: two");
  const headers = () => commitsSince(dir, "v1").map(({ header }) => header);
  git(dir, "revert", "--no-edit", "HEAD");
  expect(headers()).toEqual([]);
  git(dir, "revert", "--no-edit", "HEAD");
  expect(headers()).toEqual(["feat!: two"]);
});

const ENTRY = { version: "1.1.0", since: "1.0.0", notes: "### Fixes\n\n- one" };

test.each([
  [undefined, /^# Changelog\n\n## 1\.1\.0\n/],
  [
    "# Log\r\n\r\nHello.\r\n\r\n## [1.0.0]\r\n\r\n- old\r\n",
    /^# Log\r\n\r\nHello\.\r\n\r\n## 1\.1\.0\r\n[^]*-->\r\n\r\n## \[1\.0\.0\]\r\n\r\n- old\r\n$/,
  ],
  ["# 1.0.0\n- old", /^## 1\.1\.0\n[^]*\n# 1\.0\.0\n- old\n$/],
])("an entry goes first in %j, once", (before, pattern) => {
  const { text } = withEntry(before, ENTRY);
  expect(text).toMatch(pattern);
  expect(withEntry(text, ENTRY)).toEqual({ text, isEdited: false });
});

test("an entry is rewritten until someone edits it", () => {
  const { text } = withEntry(undefined, ENTRY);
  const later = { ...ENTRY, version: "2.0.0", notes: "- two" };
  expect(withEntry(text.replace("- one", "* one"), later).text).toBe(withEntry(undefined, later).text);
  const edited = text.replace("- one", "- one, in my words");
  expect(withEntry(edited, later)).toEqual({ text: edited.replace("## 1.1.0", "## 2.0.0"), isEdited: true });
});
