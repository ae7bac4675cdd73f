import { describe, expect, test } from "vitest";
import { git } from "../support/git.js";
import { declare, Entry, history, on, versionOf, type Commit, type Files } from "./history-support.js";

type Case = [name: string, commits: (Files | Commit)[], height: number];

const v1 = declare("1.0");
const filtered = (...pathFilters: string[]) => declare("1.0", { pathFilters });
const heightOf = async (commits: Case[1], project = "") =>
  (await versionOf(history(commits).dir, project)).versionHeight;

describe("without filters", () => {
  test.each<Case>([
    ["the first commit of a version is 1", [{ a: "1" }, v1], 1],
    ["empty commits count", [v1, {}, {}], 3],
    ["there is none without settings", [{ a: "1" }, {}], 0],
    ["four numbers leave no slot", [declare("1.2.3.4"), {}], 0],
    ["dropping a prerelease keeps counting", [declare("1.0-beta"), {}, v1], 3],
    ["a new minor number restarts", [v1, {}, declare("1.1"), {}], 2],
    ["a third number restarts", [v1, {}, declare("1.0.0")], 1],
    ["a new prerelease restarts its own slot", [declare("1.0-a.{height}"), {}, declare("1.0-b.{height}")], 1],
    ["other fields do not restart", [v1, declare("1.0", { versionHeightOffset: 5 })], 2],
    ["text converted to JSON keeps counting", [{ "version.txt": "1.0" }, { "version.txt": null, ...v1 }], 2],
    ["a version that returns starts again", [v1, {}, declare("1.1"), v1], 1],
    ["a commit without the file ends the run", [v1, { "version.json": null }, v1], 1],
    ["a merge follows a longer second parent", [v1, on([0]), on([0]), {}, {}, on([1, 4])], 5],
    ["a merge of three follows the longest", [v1, on([0]), on([0]), on([0]), {}, on([1, 2, 4])], 4],
    [
      "a parent with another version is left out",
      [v1, {}, {}, {}, on([0], declare("1.1")), on([3, 4], declare("1.1"))],
      2,
    ],
    ["an unrelated root counts", [v1, on([], v1), {}, on([0, 2])], 3],
    ["the walk stops before a bad old version", [declare("one"), declare("0.9"), v1], 1],
  ])("%s", async (_, commits, height) => {
    expect(await heightOf(commits)).toBe(height);
  });

  test("moving the file keeps counting", async () => {
    expect(await heightOf([v1, { "version.json": null, "a/version.json": { version: "1.0" } }], "a")).toBe(2);
  });

  test("a history can be deeper than the call stack", async () => {
    expect(await heightOf([v1, ...Array.from({ length: 15_000 }, () => ({}))])).toBe(15_001);
  });
});

describe("with filters", () => {
  const src = { ...filtered("src"), "src/a": "1" };

  test.each<Case>([
    ["version.json is an ordinary file", [filtered("src")], 0],
    ["empty commits weigh nothing, even with an empty list", [filtered(), {}, { a: "1" }], 2],
    ["a deletion counts", [src, { "src/a": null }], 2],
    ["a deletion counts with excludes alone", [{ ...filtered(":!docs"), a: "1" }, { a: null }], 2],
    ["a change of mode counts", [src, { "src/a": new Entry("100755", "1") }], 2],
    ["a move out counts", [src, { "src/a": null, b: "1" }], 2],
    ["a directory that becomes a file counts", [src, { src: "file" }], 2],
    ["merging a stale branch counts", [src, { "src/a": "2" }, on([0], { b: "1" }), on([1, 2])], 3],
    ["a merge that differs only elsewhere does not", [src, { a: "1" }, on([0], { b: "1" }), on([1, 2])], 1],
    ["the heaviest path is not the longest", [src, {}, {}, {}, on([0], { "src/a": "2" }), on([3, 4])], 3],
    ["each commit has its own filters", [filtered("lib"), { "lib/a": "1" }, src, { "lib/a": "2" }], 2],
    ["commits from before the filters all count", [v1, {}, filtered("src"), {}], 2],
  ])("%s", async (_, commits, height) => {
    expect(await heightOf(commits)).toBe(height);
  });

  // Each path is changed by a commit of its own, so a step in the height shows that it is selected.
  test.each<[filters: string[], selected: string[], others: string[]]>([
    [["."], ["pkg/a", "pkg/b/c"], ["a", "pkg2/a"]],
    [
      ["src/", "./lib"],
      ["pkg/src/a", "pkg/lib"],
      ["src/a", "pkg/srcs", "pkg/SRC2/a"],
    ],
    [
      ["../shared", "/top", ":/other"],
      ["shared/a", "top", "other/a"],
      ["pkg/shared", "pkg/top"],
    ],
    [[":!docs", ".", ":^/pkg/test", "docs/kept"], ["pkg/a"], ["pkg/docs/kept", "pkg/test/a"]],
    [[":/", ":!/"], ["a", "pkg/a"], []],
    [
      ["src\\deep", "!bang"],
      ["pkg/src/deep/a", "pkg/!bang"],
      ["pkg/src/a", "pkg/bang"],
    ],
    [["*.ts"], ["pkg/a.ts", "pkg/dir.ts/a"], ["pkg/src/a.ts", "pkg/ats"]],
    [["v?"], ["pkg/v1/a"], ["pkg/v10", "pkg/v"]],
    [
      ["**/*.ts", ":!**/*.test.ts"],
      ["pkg/a.ts", "pkg/b/c/d.ts"],
      ["a.ts", "pkg/b/a.test.ts"],
    ],
    [
      ["[ab]", "{c,d}"],
      ["pkg/[ab]", "pkg/{c,d}"],
      ["pkg/a", "pkg/c"],
    ],
    [["/a/../b"], [], ["b", "a/c"]],
  ])("%j", async (pathFilters, selected, others) => {
    const first = { "pkg/version.json": { version: "1.0", pathFilters } };
    const { dir, ids } = history([first, ...[...selected, ...others].map((file) => ({ [file]: "1" }))]);
    const heightAt = async (index: number) => (await versionOf(dir, "pkg", ids[index])).versionHeight;
    const start = await heightAt(0);
    expect(await heightAt(selected.length)).toBe(start + selected.length);
    expect(await heightAt(ids.length - 1)).toBe(start + selected.length);
  });

  test("letter case matters unless the repository ignores it", async () => {
    const { dir } = history([filtered("src"), { "SRC/a": "1" }]);
    expect((await versionOf(dir)).versionHeight).toBe(0);
    git(dir, "config", "core.ignorecase", "true");
    expect((await versionOf(dir)).versionHeight).toBe(1);
  });

  test("a child's filters are added to those it inherits", async () => {
    const first = { ...filtered("shared"), "pkg/version.json": { inherit: true, pathFilters: ["src"] } };
    const edits = ["shared/a", "pkg/src/a", "src/a"].map((file) => ({ [file]: "1" }));
    expect(await heightOf([first, ...edits, { "pkg/shared/a": "1" }], "pkg")).toBe(2);
  });
});
