import { expect, test } from "vitest";
import { changesMarkdown } from "../../src/api/report/changes-markdown.js";
import { changeSections } from "../../src/api/report/sections.js";
import { folder, read, run, typepact, write } from "../support/project.js";

const MANIFEST = { name: "pkg", version: "1.0.0", type: "module", types: "index.d.ts", private: true };
const [BEFORE, AFTER] = ["export declare const a: 1, b: 2;", "export declare const b: 2, c: 3;"];
const SUPPRESSIONS = "typepact.suppressions.json";

const versions = (files = {}) =>
  folder({
    "old/package.json": MANIFEST,
    "old/index.d.ts": BEFORE,
    "new/package.json": MANIFEST,
    "new/index.d.ts": AFTER,
    ...files,
  });
const diff = (dir, ...flags) => typepact(["api", "diff", "old", "new", ...flags], dir);

test("each format shows the break, and only --fail-on fails", () => {
  const dir = versions();
  expect(diff(dir)).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(/^Breaking changes\n {2}a was removed \[export-removed\]\n +import [^]*Bump: major/),
  });
  expect(Object.keys(JSON.parse(diff(dir, "--format", "json").stdout))).toEqual([
    "bump",
    "changes",
    "undecided",
    "suppressed",
    "findings",
  ]);
  expect(diff(dir, "--format", "markdown").stdout).toContain("- `a` was removed (`export-removed`)\n\n  ```ts\n");
  expect(diff(dir, "--format", "github", "--fail-on", "major")).toMatchObject({
    code: 1,
    stdout: expect.stringMatching(/^::error .*export-removed.*\n::notice /),
  });
  expect(JSON.parse(diff(dir, "--format", "sarif").stdout).runs[0].results[0].ruleId).toBe("export-removed");
});

test("the defaults are the last release and the working tree", () => {
  const dir = folder({ "package.json": MANIFEST, "index.d.ts": BEFORE });
  const git = (...args) => run("git", ["-c", "user.name=A", "-c", "user.email=a@example.com", ...args], dir);
  git("init");
  git("add", ".");
  git("commit", "-m", "First");
  expect(typepact(["api", "diff"], dir)).toMatchObject({ code: 2, stderr: expect.stringContaining("no release") });
  git("tag", "v1.0.0");
  write(dir, { "index.d.ts": AFTER });
  expect(typepact(["api", "diff"], dir).stdout).toContain("a was removed");
});

test("a suppressed break counts for nothing, and keeps its reason", () => {
  const dir = versions({ "typepact.json": { api: { policy: "deprecate-first" } } });
  expect(diff(dir)).toMatchObject({ code: 1, stdout: expect.stringContaining("[api-removal-undeprecated]") });
  expect(diff(dir, "--suppress", "--fail-on", "major").code).toBe(0);
  const edited = read(dir, SUPPRESSIONS).replace('"reason": ""', '"reason": "Unused.", // Agreed.');
  write(dir, { [SUPPRESSIONS]: Buffer.from(`\uFEFF${edited.replaceAll("\n", "\r\n")}`, "utf16le") });
  expect(JSON.parse(diff(dir, "--suppress", "--format", "json").stdout)).toMatchObject({
    bump: "minor",
    changes: [{ path: "c" }],
    suppressed: [{ path: "a", reason: "Unused." }],
  });
  write(dir, { "new/index.d.ts": BEFORE });
  expect(diff(dir).stdout).toContain("[suppression-unmatched]");
});

test("settings raise a rule", () => {
  const dir = versions({ "typepact.json": { api: { bumps: { "export-added": "major", "export-removed": "patch" } } } });
  expect(JSON.parse(diff(dir, "--format", "json").stdout).changes).toMatchObject([
    { path: "c", bump: "major" },
    { path: "a", bump: "patch" },
  ]);
});

test("users' text stays text in Markdown", () => {
  const undecided = [{ entry: ".", path: "", message: "<b>[a](b)\n# @team" }];
  expect(changesMarkdown(changeSections({ changes: [], undecided }, true), 2)).toBe(
    "## Undecided\n\n- &lt;b>\\[a\\](b) # `@team`",
  );
});
