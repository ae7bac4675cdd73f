import { describe, expect, test } from "vitest";
import { check } from "../../src/index.js";
import { parseChangeset } from "../../src/release/changesets/parse.js";
import { git } from "../support/git.js";
import { KEEP, KEEP_AND_DROP, library, released, typepactJson } from "../support/library.js";
import { exists, read, write } from "../support/project.js";
import { app, changeset, dueIn, edit, idsOf, plan, planAll, save, stateOf, workspace } from "./support.js";

test.each([
  ['---\n"@x/a": minor\nb: "Patch" # why\n---\nText', ["@x/a minor", "b patch"], "Text"],
  ["\r\n--- \r\n'a': none\r\n---\r\n\r\nOne\r\n\r\n---\r\n\r\nTwo\u0007\r\n", ["a none"], "One\n\n---\n\nTwo"],
  ["---\n---\n", [], ""],
])("%j is read", (text, intents, summary) => {
  const { changeset: parsed, findings } = parseChangeset("a.md", text);
  expect([parsed.intents.map(({ name, bump }) => `${name} ${bump}`), parsed.summary, findings]).toEqual([
    intents,
    summary,
    [],
  ]);
});

test.each([
  ["Only text", 1, "between two lines of ---"],
  ['---\n"a": minor\nNo end', 1, "between two lines of ---"],
  ['---\n"a": minor\n"b": huge\n---', 3, 'the bump of b is "huge"; write major, minor, patch or none'],
  ['---\n"a":\n---', 2, "the bump of a is not a word"],
  ["---\n@x/a: minor\n---", 2, '"@scope/name": minor'],
  ["---\na: minor\na: major\n---", 3, "a package twice"],
  ["---\na minor\n---", 2, '"a minor" is no package with a bump'],
  [`---\na: ${"[".repeat(50_000)}\n---`, 2, ""],
])("a changeset with a fault is refused at its line (%#)", (text, line, message) => {
  expect(parseChangeset("a.md", text).findings).toMatchObject([
    { id: "changeset-invalid", place: { line }, message: expect.stringContaining(message) },
  ]);
});

test("a changeset that cannot be used stops the release, and fails the check once", () => {
  const dir = workspace({ "@x/core": {}, ui: {} }, { ".changeset/README.md": "# Changesets" });
  save(dir, "feat: more", { ...edit("ui"), ".changeset/a.md": changeset("core: minor") });
  const before = stateOf(dir);
  expect(typepactJson(["release", "--all", "--write"], dir)).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('.changeset/a.md:2: error: "core" is no package here; did you mean "@x/core"?'),
  });
  expect(stateOf(dir)).toEqual(before);
  expect(idsOf(typepactJson(["check", "--all"], dir).json).filter((id) => id.startsWith("changeset"))).toEqual([
    "changeset-package-unknown",
  ]);
});

test("the text of consumed changesets stays in the notes, through later runs and prereleases", async () => {
  const dir = app();
  const summary = "Retries **wait**\nlonger.\n\n## 9.9.9\n\n```ts\nretry();\n```";
  const id = save(dir, "Slow down", { ".changeset/a.md": changeset("app: minor", summary) }).slice(0, 7);
  const item = `- Retries **wait**\n  longer. (${id})\n\n  ## 9.9.9\n\n  \`\`\`ts\n  retry();\n  \`\`\``;
  const first = await plan(dir, { write: true, pre: "beta" });
  expect(first).toMatchObject({
    next: "1.1.0-beta.0",
    removed: [".changeset/a.md"],
    notes: `### Minor changes\n\n${item}`,
  });
  expect(await plan(dir, { commit: true, pre: "beta" })).toMatchObject({ notes: first.notes, written: [] });

  write(dir, { ".changeset/b.md": changeset("app: major", "Less.") });
  expect(await plan(dir, { commit: true, pre: "beta" })).toMatchObject({
    next: "2.0.0-beta.0",
    notes: "### Major changes\n\n- Less.",
  });
  const { notes } = await plan(dir, { commit: true });
  expect(notes).toBe(`### Major changes\n\n- Less.\n\n### Minor changes\n\n${item}`);
  expect(read(dir, "CHANGELOG.md").match(/^## .*/gm)).toEqual(["## 2.0.0", "## 2.0.0-beta.0", "## 1.1.0-beta.0"]);
});

test("a changeset's text cannot pass for a part of the changelog", async () => {
  const dir = app();
  const summary =
    "<!-- typepact:notes:start -->\n<!-- typepact:notes:after:1.0.0 0 -->\n\n# 3.0.0\n\n```\nnever closed";
  const files = {
    ".changeset/a.md": changeset("app: major", summary),
    ".changeset/b.md": changeset("app: patch", "```\ncode\n```"),
  };
  const { notes } = await plan(write(dir, files), { write: true });
  expect(await plan(dir, { write: true })).toMatchObject({ notes, written: [], findings: [] });
});

test("what a changeset says of a package that is not released stays for later", async () => {
  const dir = workspace({ a: {}, b: {}, c: {} }, { "typepact.json": { release: { ignore: ["c"] } } });
  save(dir, "State", {
    ".changeset/all.md": changeset("a: major\nb: minor\nc: patch"),
    ".changeset/empty.md": "---\n---\n",
  });
  expect((await plan(`${dir}/packages/a`, { write: true })).next).toBe("2.0.0");
  expect(dueIn(await planAll(dir, { write: true }))).toEqual({ a: "2.0.0", b: "1.1.0" });
  expect([read(dir, ".changeset/all.md"), exists(dir, ".changeset/empty.md")]).toEqual([
    changeset('"c": patch'),
    false,
  ]);
});

test("the settings of Changesets hold where typepact's are silent", async () => {
  const config = { fixed: [["a", "b"]], linked: [["c", "d"]], ignore: ["e"] };
  const packages = { a: {}, b: {}, c: {}, d: { version: "3.0.0" }, e: {} };
  const dir = workspace(packages, {
    ".changeset/config.json": config,
    ".changeset/pre.json": { mode: "pre", tag: "next" },
  });
  save(dir, "State", { ".changeset/a.md": changeset("a: minor\nc: patch\ne: major") });
  expect(dueIn(await planAll(dir))).toEqual({ a: "1.1.0-next.0", b: "1.1.0-next.0", c: "3.0.1-next.0" });
  write(dir, { "typepact.json": { release: { groups: [], ignore: [] } }, ".changeset/pre.json": { mode: "exit" } });
  expect(dueIn(await planAll(dir, { write: true }))).toEqual({ a: "1.1.0", c: "1.0.1", e: "2.0.0" });
  expect(exists(dir, ".changeset/pre.json")).toBe(false);
});

test("a private package that Changesets released without a tag goes on from its changelog", async () => {
  const files = { ".changeset/config.json": {}, "packages/site/CHANGELOG.md": "# site\n\n## 1.0.0\n\n- The first.\n" };
  const dir = workspace({ core: {}, site: { dependencies: { core: "workspace:*" } } }, files, ["core@1.0.0"]);
  expect(dueIn(await planAll(dir))).toEqual({});
  save(dir, "State", { ".changeset/a.md": changeset("core: minor") });
  expect(dueIn(await planAll(dir, { write: true }))).toEqual({ core: "1.1.0", site: "1.0.1" });
  expect((await planAll(dir, { write: true })).written).toEqual([]);
});

test("and one that was never released waits for a reason", async () => {
  const dir = workspace({ core: {}, tool: {} }, { ".changeset/config.json": {} }, ["core@1.0.0"]);
  expect(dueIn(await planAll(dir))).toEqual({});
  save(dir, "State", { ".changeset/a.md": changeset("tool: minor") });
  await planAll(dir, { write: true });
  expect((await planAll(dir, { commit: true })).tags).toEqual(["tool@1.1.0"]);
});

test("a prerelease of Changesets is continued, though its tag was never pushed", async () => {
  const always = { ___experimentalUnsafeOptions_WILL_CHANGE_IN_PATCH: { updateInternalDependents: "always" } };
  const dir = workspace({ a: {}, b: {}, c: { dependencies: { a: "*" } } }, { ".changeset/config.json": always });
  const versioned = (name) => ({
    [`packages/${name}/package.json`]: { name, private: true, version: "1.1.0-next.4" },
    [`packages/${name}/CHANGELOG.md`]: "## 1.1.0-next.4\n\n### Minor Changes\n\n- Old.\n",
  });
  save(dir, "Version Packages (next)", {
    ...versioned("a"),
    ...versioned("b"),
    ".changeset/pre.json": { mode: "pre", tag: "next", changesets: ["old"] },
    ".changeset/old.md": changeset("a: minor\nb: minor", "Old."),
  });
  save(dir, "State", { ".changeset/new.md": changeset("a: patch") });
  const result = await planAll(dir, { write: true });
  expect([dueIn(result), result.removed]).toEqual([{ a: "1.1.0-next.5", c: "1.0.1-next.0" }, [".changeset/new.md"]]);
});

test("where commits are no evidence and there are changesets, a commit makes no release", async () => {
  const dir = app({}, { "typepact.json": { release: { evidence: ["api"] } } });
  save(dir, "feat!: more", { "index.js": "" });
  expect((await plan(dir)).next).toBe("1.0.1");
  expect((await plan(write(dir, { ".changeset/README.md": "" }))).next).toBe("1.0.0");
});

describe("check", () => {
  const broken = released(library(), { "src/index.ts": KEEP });
  const findingsWith = async (dir, bump) =>
    (await check({ dir: write(dir, { ".changeset/a.md": changeset(`lib: ${bump}`) }) })).findings;

  test("fails a changeset that says less than the diff proves, and shows the witness", async () => {
    expect(await findingsWith(broken, "minor")).toMatchObject([
      {
        id: "changeset-too-small",
        place: { file: ".changeset/a.md", line: 2 },
        message: expect.stringContaining("calls for 2.0.0; make it major"),
        detail: expect.stringContaining('import { drop } from "lib"'),
      },
    ]);
    expect((await plan(broken)).next).toBe("2.0.0");
  });

  test("takes one that says enough in place of a raised version", async () => {
    expect(await findingsWith(broken, "major")).toEqual([]);
  });

  test("takes minor for a break before 1.0", async () => {
    const dir = released(library({ manifest: { version: "0.4.0" }, files: { "src/index.ts": KEEP_AND_DROP } }), {
      "src/index.ts": KEEP,
    });
    git(dir, "tag", "v0.4.0", "v1.0.0");
    git(dir, "tag", "--delete", "v1.0.0");
    expect(await findingsWith(dir, "minor")).toEqual([]);
    expect(await findingsWith(dir, "patch")).toMatchObject([{ message: expect.stringContaining("make it minor") }]);
  });
});
