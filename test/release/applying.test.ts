import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { withPnpmLockEdits } from "../../src/release/apply/pnpm-lock.js";
import { git } from "../support/git.js";
import { folder, node, read, ROOT, run, typepact, write } from "../support/project.js";
import { app, changeset, dueIn, edit, idsOf, manifestOf, plan, planAll, save, stateOf, workspace } from "./support.js";

/** A workspace in which a break of core moves ui. */
function pending(files = {}) {
  const dir = workspace(
    { core: {}, ui: { dependencies: { core: "^1.0.0" } } },
    { "packages/ui/CHANGELOG.md": "# ui\n", ...files },
  );
  save(dir, "Rework", {
    ...edit("core"),
    ".changeset/a.md": changeset("core: major"),
    ".changeset/b.md": changeset("ui: none"),
  });
  return dir;
}

describe("lock files", () => {
  const npm = (dir, ...args) =>
    run("npm", [...args, "--offline", "--no-audit", "--no-fund"], dir, { npm_config_cache: folder() });

  test.skipIf(process.platform === "win32").each(["2", "3"])(
    "npm's, of version %s, is as npm would write it",
    async (version) => {
      const root = {
        name: "root",
        private: true,
        workspaces: ["packages/*"],
        devDependencies: { "@x/core": "~1.0.0" },
      };
      const uses = { peerDependencies: { "@x/core": "^1.0.0" }, devDependencies: { "@x/core": "1.0.0" } };
      const dir = workspace(
        { "@x/core": {}, ui: { dependencies: { "@x/core": "^1.0.0" } }, plugin: uses },
        { "package.json": root },
      );
      expect(npm(dir, "install", `--lockfile-version=${version}`).code).toBe(0);
      save(dir, "feat!: less", edit("core"));
      await planAll(dir, { commit: true });
      expect(npm(dir, "ci").code).toBe(0);
      expect(npm(dir, "install").code).toBe(0);
      expect(git(dir, "diff")).toBe("");
    },
  );

  const PNPM = `lockfileVersion: '9.0'

importers:

  .: {}

  packages/ui:
    dependencies:
      core:
        specifier: ^1.0.0 # kept
        version: link:../core

  packages/old:
    dependencies:
      core:
        specifier: ^1.0.0
        version: 1.0.0

packages:

  core@1.0.0:
    resolution: {integrity: sha512-x}
`;

  test("pnpm's gets the new ranges, and what it takes from the registry is left alone", async () => {
    const uses = { dependencies: { core: "^1.0.0" } };
    const dir = workspace({ core: {}, ui: uses, old: uses }, { "pnpm-lock.yaml": PNPM });
    save(dir, "feat!: less", edit("core"));
    expect(dueIn(await planAll(dir, { write: true }))).toEqual({ core: "2.0.0", ui: "1.0.1" });
    expect(read(dir, "pnpm-lock.yaml")).toBe(PNPM.replace("^1.0.0", "^2.0.0"));
    expect(manifestOf(dir, "old")).toMatchObject(uses);
  });

  test("a range is quoted where YAML needs it", () => {
    const ranges = [{ key: "core", written: ">=2.0.0", isEffective: true }];
    const edits = [{ member: { dir: path.resolve("packages/ui") }, ranges }];
    expect(withPnpmLockEdits(PNPM, path.resolve("pnpm-lock.yaml"), edits)).toContain("specifier: '>=2.0.0' # kept");
  });

  test.each([
    ["yarn.lock", "__metadata:\n  version: 8\n", ["release-lock-stale"]],
    ["yarn.lock", "# yarn lockfile v1\n", []],
    ["bun.lock", "{}", ["release-lock-stale"]],
  ])("%s with %j gives %j", async (file, text, ids) => {
    expect(idsOf(await planAll(pending({ [file]: text }), { write: true }))).toEqual(ids);
  });
});

describe("all or nothing", () => {
  test.each([
    ["a lock file with a conflict", { "package-lock.json": "<<<<<<< ours\n" }, "package-lock.json"],
    ["a changelog that is a folder", { "packages/core/CHANGELOG.md/a": "" }, "CHANGELOG.md"],
    [
      "a version that is none",
      { "packages/other/package.json": { name: "other", private: true, version: "one" } },
      '"one"',
    ],
    ["a manifest that is no JSON", { "packages/other/package.json": "{" }, "packages/other"],
    [
      "a group with an unknown package",
      { "typepact.json": { release: { groups: [["core", "uii"]] } } },
      'did you mean "ui"?',
    ],
  ])("%s", (_, files, message) => {
    const dir = pending();
    save(dir, "Spoil", files);
    const before = stateOf(dir);
    const { code, stderr } = typepact(["release", "--all", "--write"], dir);
    expect([code, stateOf(dir)]).toEqual([2, before]);
    expect(stderr).toContain(message);
    expect(stderr).not.toContain("fault in typepact");
  });

  test("a cycle of dependencies, unless the team accepts it", async () => {
    const dir = workspace({ a: { dependencies: { b: "^1.0.0" } }, b: { dependencies: { a: "^1.0.0" } } });
    save(dir, "feat!: less", edit("a"));
    expect(await planAll(dir, { write: true })).toMatchObject({
      written: [],
      findings: [{ id: "release-dependency-cycle", message: expect.stringMatching(/a -> b -> a|b -> a -> b/) }],
    });
    write(dir, { "typepact.json": { severities: { "release-dependency-cycle": "off" } } });
    expect(dueIn(await planAll(dir, { write: true }))).toEqual({ a: "2.0.0", b: "1.0.1" });
  });

  test.each(["writeFileSync", "renameSync", "rmSync"])("a disk that fails at each call of %s in turn", (name) => {
    const dir = pending({ "typepact.json": { release: { evidence: ["commits"] } } });
    const fault = `const fs = require("node:fs"), real = fs.${name};
let calls = 0;
fs.${name} = (...args) => {
  if (++calls === Number(process.env.FAIL_AT)) throw Object.assign(new Error("full"), { code: "ENOSPC" });
  return real(...args);
};
require("node:module").syncBuiltinESMExports();`;
    const args = [
      "--require",
      path.join(folder({ "fault.cjs": fault }), "fault.cjs"),
      path.join(ROOT, "dist/bin/main.js"),
    ];
    const before = stateOf(dir);
    let call = 1;
    for (; ; call++) {
      const { code, stderr } = node([...args, "release", "--all", "--write"], dir, { FAIL_AT: String(call) });
      if (code === 0) break;
      expect(stderr).toMatch(/the disk is full.*No file was changed/);
      expect(stateOf(dir)).toEqual(before);
    }
    expect(call).toBeGreaterThan(2);
    expect(manifestOf(dir, "ui").version).toBe("1.0.1");
  });
});

describe("--commit", () => {
  test("commits once, tags each package, and leaves nothing for a second run", async () => {
    const dir = pending();
    const { commit, tags } = await planAll(dir, { commit: true });
    expect(tags).toEqual(["core@2.0.0", "ui@1.0.1"]);
    expect(git(dir, "tag", "--points-at", commit).split("\n")).toEqual(tags);
    expect([git(dir, "cat-file", "-t", tags[0]), git(dir, "log", "-1", "--format=%s")]).toEqual([
      "tag",
      "chore(release): 2 packages",
    ]);
    const after = stateOf(dir);
    expect(await planAll(dir, { commit: true })).toMatchObject({ tags: [], written: [] });
    expect([after[0], stateOf(dir)]).toEqual(["", after]);
  });

  test("takes what an earlier --write left, with its notes edited", async () => {
    const dir = pending();
    await planAll(dir, { write: true });
    write(dir, {
      "packages/core/CHANGELOG.md": read(dir, "packages/core/CHANGELOG.md").replace("A change", "My words"),
    });
    expect((await planAll(dir, { commit: true })).tags).toHaveLength(2);
    expect(git(dir, "show", "core@2.0.0:packages/core/CHANGELOG.md")).toContain("My words");
  });

  test("only tags, once a release pull request is merged", async () => {
    const dir = pending();
    await planAll(dir, { write: true });
    const merged = save(dir, "Version packages (#9)");
    expect(await planAll(dir, { commit: true })).toMatchObject({
      commit: merged,
      written: [],
      tags: ["core@2.0.0", "ui@1.0.1"],
    });
  });

  test.each([[[]], [[["core", "ui"]]]])("goes on where only some were tagged, with the groups %j", async (groups) => {
    const dir = workspace(
      { core: {}, ui: { dependencies: { core: "^1.0.0" } } },
      { "typepact.json": { release: { groups } } },
    );
    save(dir, "feat: more", { ...edit("core"), ...edit("ui") });
    await planAll(dir, { commit: true });
    git(dir, "tag", "--delete", "ui@1.1.0");
    expect(await planAll(dir, { commit: true })).toMatchObject({ written: [], tags: ["ui@1.1.0"] });
  });

  test.each([
    ["notes.txt", "new"],
    ["packages/core/index.js", "changed"],
    ["packages/core/package.json", { name: "core", private: true, version: "1.0.0", license: "MIT" }],
  ])("refuses a change of %s", async (file, content) => {
    const dir = write(pending(), { [file]: content });
    const before = stateOf(dir);
    await expect(planAll(dir, { commit: true })).rejects.toThrow(`there are some in ${file}; commit or stash`);
    expect(stateOf(dir)).toEqual(before);
  });

  test.skipIf(process.platform === "win32").each([
    ["pre-commit", "echo not today >&2; exit 1"],
    ["reference-transaction", 'if grep -q "refs/tags/ui@" && [ "$1" = prepared ]; then echo not today >&2; exit 1; fi'],
  ])("undoes everything if the hook %s refuses", async (hook, script) => {
    const dir = write(pending(), { [`.git/hooks/${hook}`]: `#!/bin/sh\n${script}\n` });
    fs.chmodSync(path.join(dir, ".git/hooks", hook), 0o755);
    const before = stateOf(dir);
    await expect(planAll(dir, { commit: true })).rejects.toThrow(/not today.*The release was undone/);
    expect(stateOf(dir)).toEqual(before);
  });

  test("refuses a tag that git would take for an option", async () => {
    const dir = app({}, { "typepact.json": { release: { tag: "--force{version}" } } });
    await expect(plan(dir, { commit: true })).rejects.toThrow('git does not take "--force1.0.0" as a tag');
  });

  test("gives a version.json's release commit the version that its notes and tag have", async () => {
    const dir = app({ version: "0.0.0" }, { "version.json": { version: "0.9" } });
    git(dir, "tag", "--delete", "v1.0.0");
    for (const [message, version] of [
      ["fix: first", "0.9.3"],
      ["feat: more", "0.9.5"],
      ["feat!: less", "0.10.1"],
      ["fix: again", "0.10.3"],
    ]) {
      save(dir, message, { "index.js": message });
      await plan(dir, { write: true });
      save(dir, "Release");
      expect(await plan(dir, { commit: true })).toMatchObject({ written: [], tags: [`v${version}`] });
      expect(typepact(["version", "--public-release", "-v", "SemVer2"], dir).stdout.trim()).toBe(version);
      expect(/^## (.*)/m.exec(read(dir, "CHANGELOG.md"))[1]).toBe(version);
    }
  });
});

describe("--pre", () => {
  test.each([
    ["1.1-beta", "v1.1.2-beta", "v1.1.5-beta"],
    ["1.1.0-beta.{height}", "v1.1.0-beta.2", "v1.1.0-beta.5"],
  ])("is refused for the version.json %s, whose own prereleases wait for news", async (version, first, second) => {
    const dir = app({ version: "0.0.0" });
    save(dir, "feat: lamp", { "version.json": { version }, "index.js": "" });
    await expect(plan(dir, { pre: "beta" })).rejects.toThrow("declare a prerelease there");
    expect((await plan(dir, { commit: true })).tags).toEqual([first]);
    save(dir, "ci: cache", { ".github/ci.yml": "" });
    expect(await plan(dir, { commit: true })).toMatchObject({ bump: "none", written: [] });
    save(dir, "fix: flicker", { "index.js": "steady" });
    expect(await plan(dir, { commit: true })).toMatchObject({
      tags: [second],
      notes: expect.not.stringContaining("lamp"),
    });
  });

  test("counts a channel up while there is news, goes on to another, and ends in the release", async () => {
    const dir = workspace({
      core: {},
      ui: { dependencies: { core: "^1.0.0" } },
      plugin: { peerDependencies: { core: "^1.0.0" } },
    });
    const step = async (pre) => (await planAll(dir, { commit: true, pre })).tags.sort();
    save(dir, "feat: lamp", edit("core"));
    expect(await step("beta")).toEqual(["core@1.1.0-beta.0", "plugin@1.0.1-beta.0", "ui@1.0.1-beta.0"]);
    expect(await step("beta")).toEqual([]);
    save(dir, "fix: flicker", edit("core"));
    expect(await step("beta")).toEqual(["core@1.1.0-beta.1"]);
    expect(await step("rc")).toEqual(["core@1.1.0-rc.0", "plugin@1.0.1-rc.0", "ui@1.0.1-rc.0"]);
    expect(await step(undefined)).toEqual(["core@1.1.0", "plugin@1.0.1", "ui@1.0.1"]);
    expect([manifestOf(dir, "ui").dependencies, manifestOf(dir, "plugin").peerDependencies]).toEqual([
      { core: "^1.1.0" },
      { core: "^1.0.0" },
    ]);
    const entries = read(dir, "packages/core/CHANGELOG.md").split(/^## /m).slice(1);
    expect(entries.map((entry) => entry.match(/lamp|flicker/g))).toEqual([
      ["lamp", "flicker"],
      null,
      ["flicker"],
      ["lamp"],
    ]);
  });

  test.each(["1", "a b", "beta.1", ""])("refuses the channel %j", async (pre) => {
    await expect(plan(app(), { pre })).rejects.toThrow("such as beta");
  });
});
