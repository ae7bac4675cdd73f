import { describe, expect, test } from "vitest";
import { git } from "../support/git.js";
import { read, write } from "../support/project.js";
import { app, dueIn, edit, idsOf, plan, planAll, save, workspace } from "./support.js";

const headersIn = async (dir) => (await plan(dir)).reasons.map(({ message }) => message);

/** Makes commits on a new branch, and goes back to main. */
function branch(dir, name, ...commits) {
  git(dir, "switch", "--quiet", "--create", name);
  for (const [message, files] of commits) save(dir, message, files);
  git(dir, "switch", "--quiet", "main");
}

describe("commits that publish nothing", () => {
  const LISTED = { files: ["dist", "templates"] };
  const manifest = (more) => ({ "package.json": { name: "app", private: true, version: "1.0.0", ...LISTED, ...more } });

  test.each([
    ["ci: cache", { ".github/workflows/ci.yml": "" }, "none"],
    ["fix(ci): cache", { ".github/workflows/ci.yml": "" }, "none"],
    ["Add a case", { "src/a.test.ts": "" }, "none"],
    ["docs: explain", { "README.md": "", "docs/site.config.ts": "" }, "none"],
    ["chore: a helper", { "scripts/bump.js": "", Makefile: "" }, "none"],
    ["chore(deps): a tool", manifest({ devDependencies: { tool: "2" }, scripts: { test: "tool" } }), "none"],
    ["Release", {}, "none"],
    ["chore(deps): a library", manifest({ dependencies: { library: "2" } }), "patch"],
    ["chore: prepare", manifest({ scripts: { postinstall: "x" } }), "patch"],
    ["refactor: tidy", { "src/a.ts": "" }, "patch"],
    ["build: target", { "tsconfig.build.json": "{}" }, "patch"],
    ["docs: a template", { "templates/a.md": "" }, "patch"],
    ["fix: the advice", { "README.md": "" }, "patch"],
    ["ci!: drop an old Node", { ".github/workflows/ci.yml": "" }, "major"],
  ])("%j with %j calls for %s", async (message, files, bump) => {
    const dir = app(LISTED);
    save(dir, message, files);
    expect(await plan(dir, { write: true })).toMatchObject(
      bump === "none" ? { bump, next: "1.0.0", written: [] } : { bump },
    );
  });

  test("nor does what was undone by hand", async () => {
    const dir = app({}, { "index.js": "old" });
    save(dir, "feat!: new", { "index.js": "new" });
    save(dir, "fix: back", { "index.js": "old" });
    expect((await plan(dir)).bump).toBe("none");
  });
});

describe("reverts", () => {
  /** A release, a fix that stays, and a break. */
  function broken(title = "feat!: two") {
    const dir = app();
    save(dir, "fix: one", { "one.js": "" });
    return { dir, id: save(dir, title, { "two.js": "" }) };
  }

  test("cancel their commit, until they are reverted too", async () => {
    const { dir } = broken();
    git(dir, "revert", "--no-edit", "HEAD");
    expect(await headersIn(dir)).toEqual(["fix: one"]);
    git(dir, "revert", "--no-edit", "HEAD");
    expect(await headersIn(dir)).toEqual(["feat!: two", "fix: one"]);
  });

  test.each([
    ['Revert "feat!: two (#7)" (#8)\n\nReverts team/app#7', []],
    ['Revert "feat!: two"\n\nThis reverts commit 0123456789abcdef.', []],
    ["revert: never speak of it again\n\nRefs: ID", []],
    ['Revert "feat!: two" (#8)\n\n* Revert "feat!: two"\n\nThis reverts commit ID.', []],
    ["fix: undo it, and more\n\nThis reverts commit ID.", ["fix: undo it, and more"]],
    ['feat: other (#8)\n\n* Revert "feat!: two"\n\nThis reverts commit ID.\n\n* more', ["feat: other (#8)"]],
  ])("%j cancels a squash with its parts", async (message, left) => {
    const { dir, id } = broken("feat!: two (#7)\n\n* fix!: a part");
    save(dir, message.replace("ID", id), { "two.js": null });
    expect((await headersIn(dir)).sort()).toEqual([...left, "fix: one"].sort());
  });

  test("of a merge cancel all that it brought", async () => {
    const dir = app();
    branch(dir, "work", ["feat!: a", { "a.js": "" }], ["feat: b", { "b.js": "" }]);
    save(dir, "fix: one", { "one.js": "" });
    git(
      dir,
      "merge",
      "--quiet",
      "--no-ff",
      "--message",
      "Merge pull request #3 from team/work\n\nfeat!: a and b",
      "work",
    );
    git(dir, "revert", "--mainline=1", "--no-edit", "HEAD");
    expect(await headersIn(dir)).toEqual(["fix: one"]);
  });

  test("of what is released are a patch, and to undo that is a feature again", async () => {
    const { dir } = broken("feat: two");
    git(dir, "tag", "v1.1.0");
    git(dir, "revert", "--no-edit", "HEAD");
    expect(await plan(dir)).toMatchObject({ next: "1.1.1", notes: expect.stringContaining("### Reverts") });
    git(dir, "tag", "v1.1.1");
    git(dir, "revert", "--no-edit", "HEAD");
    expect((await plan(dir)).next).toBe("1.2.0");
  });
});

describe("in a workspace", () => {
  test("a merge's title counts for what the merge brought", async () => {
    const dir = workspace({ one: {}, two: {} });
    branch(dir, "work", ["rework", edit("two")]);
    save(dir, "fix: a slip", edit("one"));
    git(dir, "merge", "--quiet", "--no-ff", "--message", "Merge branch 'work'\n\nfeat!: drop a flag", "work");
    expect(dueIn(await planAll(dir))).toEqual({ one: "1.0.1", two: "2.0.0" });
  });

  test("a break counts where it changes more than tests, and whatever an idle scope says", async () => {
    const dir = workspace({ one: {}, two: {}, three: {} });
    save(dir, "Work (#1)\n\n* feat(three)!: less", { ...edit("one"), "packages/two/test/a.js": "" });
    expect(dueIn(await planAll(dir))).toEqual({ one: "2.0.0" });
  });

  test("a part of a squash, or an empty commit, counts for the package that its scope names", async () => {
    const dir = workspace({ "@x/one": {}, two: {}, three: {}, four: {} });
    save(dir, "Work (#1)\n\n* feat(one)!: less\n\n* feat: more", { ...edit("one"), ...edit("two") });
    save(dir, "fix(three): build it again");
    save(dir, "feat: about nothing");
    expect(dueIn(await planAll(dir))).toEqual({ "@x/one": "2.0.0", two: "1.1.0", three: "1.0.1" });
  });
});

describe("Release-As", () => {
  test("in an empty commit is for every package, but for none that is added later", async () => {
    const dir = workspace({ one: {}, two: {} });
    save(dir, "chore: release\n\nRelease-As: 3.0.0");
    save(dir, "Add", { "packages/new/package.json": { name: "new", private: true, version: "0.1.0" } });
    expect(dueIn(await planAll(dir))).toEqual({ one: "3.0.0", two: "3.0.0", new: "0.1.0" });
  });

  test("sets the version, and overrules the commits before it but not those after", async () => {
    const dir = app();
    save(dir, "feat!: marked by mistake", { "a.js": "" });
    save(dir, "chore: correct that\n\nRelease-As: 1.5.0");
    expect(await plan(dir)).toMatchObject({ next: "1.5.0", bump: "minor", findings: [] });
    save(dir, "feat!: meant", { "b.js": "" });
    expect(await plan(dir)).toMatchObject({ next: "2.0.0", findings: [{ id: "release-as-ignored" }] });
  });

  test.each([
    ["v3.0.0", "3.0.0", []],
    ["2.0.0-rc.1", "2.0.0-rc.1", []],
    ["0.9.0", "1.0.0", ["release-as-ignored"]],
    ["soon", "1.0.0", ["release-as-ignored"]],
  ])("%s gives %s", async (asked, next, ids) => {
    const dir = app();
    save(dir, `chore: release\n\nRelease-As: ${asked}`);
    const result = await plan(dir);
    expect([result.next, idsOf(result)]).toEqual([next, ids]);
  });
});

describe("a version that another branch has released", () => {
  function forked(message) {
    const dir = app({}, { "typepact.json": { release: { branches: ["main", "[0-9]*.x", "release/*"] } } });
    for (const version of ["1.0.1", "1.1.0"]) {
      branch(dir, `release/${version}`, ["fix: there", { "there.js": version }]);
      git(dir, "tag", `v${version}`, `release/${version}`);
    }
    save(dir, message, { "here.js": "" });
    return dir;
  }

  test.each([
    ["main", "feat: here", "1.2.0", "version-skipped"],
    ["1.0.x", "fix: here", "1.0.2", "version-skipped"],
    ["1.0.x", "feat: here", "1.0.0", "version-already-released"],
    ["topic/1.x", "feat: here", "1.2.0-topic-1-x.1", "version-skipped"],
  ])("on %s, %j writes %s", async (name, message, version, id) => {
    const dir = forked(message);
    git(dir, "switch", "--quiet", "--force-create", name);
    expect(idsOf(await plan(dir, { write: true }))).toEqual([id]);
    expect(JSON.parse(read(dir, "package.json")).version).toBe(version);
  });
});

test("the notes link to commits, pull requests and the comparison, and hold no control character", async () => {
  const dir = app();
  git(dir, "remote", "add", "origin", "git@github.com:team/app.git");
  branch(dir, "work", ["feat: \u001B[31mred\u001B[0m\u0007 lamp", { "a.js": "" }]);
  const fix = save(dir, "fix: a slip (#4)", { "b.js": "" });
  git(dir, "merge", "--quiet", "--no-ff", "--message", "Merge pull request #5 from team/work", "work");
  const links = (pull, id) =>
    `([#${pull}](https://github.com/team/app/pull/${pull}), [${id.slice(0, 7)}](https://github.com/team/app/commit/${id}))`;
  const { notes } = await plan(write(dir, { "changelog.md": "# Log\n" }), { write: true });
  expect(notes).toBe(
    [
      "[Compare with 1.0.0](https://github.com/team/app/compare/v1.0.0...v1.1.0)",
      `### Features\n\n- red lamp ${links(5, git(dir, "rev-parse", "work"))}`,
      `### Fixes\n\n- a slip ${links(4, fix)}`,
    ].join("\n\n"),
  );
  expect(read(dir, "changelog.md")).toContain(notes);
});

test("what is said many times is listed once", async () => {
  const dir = app();
  const [first] = [1, 2, 3].map((number) => save(dir, "fix: update the data", { "data.json": `${number}` }));
  expect((await plan(dir)).notes).toBe(`### Fixes\n\n- update the data (${first.slice(0, 7)}) and 2 more`);
});
