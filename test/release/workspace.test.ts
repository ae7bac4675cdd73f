import { describe, expect, test } from "vitest";
import { git, repository } from "../support/git.js";
import { KEEP, KEEP_AND_DROP, library } from "../support/library.js";
import { read, typepact, write } from "../support/project.js";
import { changeset, dueIn, edit, idsOf, manifestOf, ownRepository, plan, planAll, save, workspace } from "./support.js";

test.each([
  [[], ["packages/app"]],
  [["v0.9.0"], ["packages/app"]],
  [["example@0.9.0"], ["packages/app", "packages/example"]],
])("with the tags %j, --all releases %j", (tags, released) => {
  const files = {
    "package.json": { private: true, workspaces: ["packages/*"] },
    "packages/app/package.json": { name: "app", private: true, version: "1.0.0" },
    "packages/example/package.json": { name: "example", private: true, version: "0.0.0" },
  };
  const { stdout } = typepact(["release", "--all", "--format", "json"], repository(files, ...tags));
  expect(JSON.parse(stdout).packages.map(({ dir }) => dir)).toEqual(released);
});

test("a bump that counts lower before 1.0 says so", () => {
  const dir = repository({ "package.json": { name: "app", private: true, version: "0.3.0" } }, "v0.3.0");
  git(write(dir, { "index.js": "" }), "add", "index.js");
  git(dir, "commit", "--message", "feat: start up");
  expect(typepact(["release"], dir).stdout).toContain(
    "0.3.0 -> 0.3.1 (minor, which counts one place lower before 1.0)",
  );
});

describe("ranges", () => {
  test.each([
    ["dependencies", "^1.0.0", "feat: more", "^1.0.0", "1.0.0"],
    ["dependencies", "^1.0.0", "feat!: less", "^2.0.0", "1.0.1"],
    ["optionalDependencies", "workspace:~1.0.0", "feat: more", "workspace:~1.1.0", "1.0.1"],
    ["dependencies", "workspace:*", "fix: it", "workspace:*", "1.0.1"],
    ["dependencies", "workspace:^", "feat: more", "workspace:^", "1.0.0"],
    ["dependencies", "workspace:../core", "fix: it", "workspace:../core", "1.0.1"],
    ["dependencies", "workspace:core@^1.0.0", "feat!: less", "workspace:core@^2.0.0", "1.0.1"],
    ["dependencies", "^0.9.0", "feat!: less", "^0.9.0", "1.0.0"],
    ["dependencies", "file:../core", "feat!: less", "file:../core", "1.0.0"],
    ["devDependencies", "1.0.0", "fix: it", "1.0.1", "1.0.0"],
    ["peerDependencies", "^1.0.0", "feat!: less", "^2.0.0", "2.0.0"],
  ])("%s %s, after %j, is %s in %s", async (field, range, message, after, version) => {
    const dir = workspace({ core: {}, ui: { [field]: { core: range } } });
    save(dir, message, edit("core"));
    await planAll(dir, { write: true });
    expect(manifestOf(dir, "ui")).toMatchObject({ version, [field]: { core: after } });
  });

  test("follow a version that was raised by hand", async () => {
    const dir = workspace({ core: {}, ui: { dependencies: { core: "^1.0.0" } } });
    save(dir, "Go", { "packages/core/package.json": { ...manifestOf(dir, "core"), version: "3.0.0" } });
    await planAll(dir, { write: true });
    expect(manifestOf(dir, "ui")).toMatchObject({ version: "1.0.1", dependencies: { core: "^3.0.0" } });
  });

  test.each(["^1.0.0", "workspace:^"])(
    "%s follows one package's release, and the dependent comes with the next run",
    async (range) => {
      const dir = workspace({ core: {}, ui: { dependencies: { core: range } } });
      save(dir, "feat!: less", edit("core"));
      expect(idsOf(await plan(`${dir}/packages/core`, { commit: true }))).toEqual(["release-dependents-left"]);
      expect(manifestOf(dir, "ui")).toMatchObject({
        version: "1.0.0",
        dependencies: { core: range.replace("1", "2") },
      });
      const [, ui] = (await planAll(dir)).packages;
      expect(ui).toMatchObject({
        next: "1.0.1",
        reasons: [{ id: "dependency-released" }],
        notes: "### Dependencies\n\n- `core` 2.0.0",
      });
    },
  );

  test("in a catalog are reported", async () => {
    const catalog = { "pnpm-workspace.yaml": "packages: [packages/*]\ncatalog:\n  core: ^1.0.0\n" };
    const dir = workspace({ core: {}, ui: { dependencies: { core: "catalog:" } } }, catalog);
    save(dir, "feat!: less", edit("core"));
    expect(idsOf(await planAll(dir))).toEqual(["release-range-stale"]);
  });
});

test("groups have one version, and what is ignored only follows", async () => {
  const settings = { release: { groups: [["@x/*", "!@x/loose"]], ignore: ["packages/demo"] } };
  const packages = {
    "@x/a": {},
    "@x/b": { version: "1.4.0" },
    "@x/loose": {},
    demo: { dependencies: { "@x/a": "1.0.0" } },
  };
  const dir = workspace(packages, { "typepact.json": settings });
  save(dir, "feat: more", { ...edit("a"), ...edit("demo") });
  expect(await plan(`${dir}/packages/b`)).toMatchObject({
    next: "1.5.0",
    alongside: ["@x/a"],
    reasons: [{ id: "group-released" }],
  });
  await expect(plan(`${dir}/packages/demo`)).rejects.toThrow("demo is ignored");
  const result = await planAll(dir, { commit: true });
  expect([dueIn(result), result.skipped]).toEqual([
    { "@x/a": "1.5.0", "@x/b": "1.5.0" },
    [{ dir: "packages/demo", reason: "demo is ignored" }],
  ]);
  expect(manifestOf(dir, "demo")).toMatchObject({ version: "1.0.0", dependencies: { "@x/a": "1.5.0" } });
  expect(typepact(["check", "--all"], dir).code).toBe(0);
});

describe("tags", () => {
  const PLEASE = { packages: { "packages/core": { component: "kernel" }, "packages/ui": {} }, "tag-separator": "_" };

  test.each([
    [["@x/core@1.0.0"], {}, ["@x/core@1.1.0", "@x/ui@1.0.0"]],
    [["core-v1.0.0"], {}, ["core-v1.1.0", "ui-v1.0.0"]],
    [["kernel_v1.0.0"], { "release-please-config.json": PLEASE }, ["kernel_v1.1.0", "ui_v1.0.0"]],
    [["r/core/1.0.0"], { "typepact.json": { release: { tag: "r/{name}/{version}" } } }, ["r/core/1.1.0", "r/ui/1.0.0"]],
    [[], { "typepact.json": { release: { tag: "{name}#{version}" } } }, ["@x/core#1.0.0", "@x/ui#1.0.0"]],
    [["v1.0.0"], {}, ["v1.1.0"]],
    [["all-1.0.0"], { "typepact.json": { release: { tag: "all-{version}" } } }, ["all-1.1.0"]],
  ])("after %j with %j come %j", async (tags, files, expected) => {
    const dir = workspace({ "@x/core": {}, "@x/ui": {} }, files, tags);
    save(dir, "feat: more", edit("core"));
    expect((await planAll(dir, { commit: true })).tags).toEqual(expected);
    expect(dueIn(await planAll(dir))).toEqual({});
  });

  test("a short name that two packages have belongs to neither", async () => {
    const other = { "packages/other/package.json": { name: "@y/core", private: true, version: "0.1.0" } };
    const { packages } = await planAll(workspace({ "@x/core": {} }, other, ["core-v1.0.0"]));
    expect(packages.map(({ current }) => current)).toEqual([null, null]);
  });

  test("under tags of the whole workspace, a package with its own line keeps it", async () => {
    const dir = workspace({ a: {}, b: {}, site: { version: "0.3.0" } }, {}, ["v1.0.0"]);
    expect(typepact(["check", "--all"], dir).code).toBe(0);
    save(dir, "feat: more", { ...edit("a"), ...edit("site") });
    expect((await planAll(dir, { commit: true })).tags).toEqual(["v1.1.0", "site@0.3.1"]);
    expect(manifestOf(dir, "b").version).toBe("1.1.0");
  });

  test("and one that was left at an earlier shared version joins when it changes", async () => {
    const dir = workspace({ a: {}, b: { private: false } }, {}, ["v1.0.0"]);
    save(dir, "Release", { "packages/a/package.json": { ...manifestOf(dir, "a"), version: "1.4.0" } });
    git(dir, "tag", "v1.4.0");
    save(dir, "fix: a", edit("a"));
    expect(dueIn(await planAll(dir))).toEqual({ a: "1.4.1" });
    save(dir, "feat: b", edit("b"));
    expect(dueIn(await planAll(dir))).toEqual({ a: "1.5.0", b: "1.5.0" });
    git(dir, "revert", "--no-edit", "HEAD~1");
    expect(dueIn(await planAll(dir))).toEqual({ b: "1.5.0" });
  });

  test("where no manifest is kept in step, the tag has the version", async () => {
    const dir = workspace({ a: {}, b: { dependencies: { a: "^1.0.0" } } }, {}, ["v3.2.0"]);
    expect(dueIn(await planAll(dir))).toEqual({});
    save(dir, "feat: more", edit("a"));
    expect(dueIn(await planAll(dir))).toEqual({ a: "3.3.0", b: "3.3.0" });
  });
});

test.each([
  ["one version.json", {}, ["v1.1.1"]],
  ["a height for each", { inherit: true, pathFilters: ["."] }, ["a@1.1.1", "b@1.1.1"]],
  ["a version for each", { version: "1.0", pathFilters: ["."] }, ["a@1.1.1"]],
])("with %s, a release passes check once it is tagged", async (_, own, tags) => {
  const files = Object.keys(own).length > 0 ? { "packages/a/version.json": own, "packages/b/version.json": own } : {};
  const dir = workspace(
    { a: { version: "0.0.0" }, b: { version: "0.0.0" } },
    { "version.json": { version: "1.0" }, ...files },
    [],
  );
  save(dir, "fix: it", edit("a"));
  git(dir, "tag", "v1.0.2");
  expect(typepact(["check", "--all"], dir).code).toBe(0);
  save(dir, "feat: more", edit("a"));
  expect((await planAll(dir, { commit: true })).tags).toEqual(tags);
  expect([typepact(["check", "--all"], dir).code, dueIn(await planAll(dir))]).toEqual([0, {}]);
});

test("a root that is a package is not released for the release of one inside it", async () => {
  const root = { name: "root", private: true, version: "1.0.0", bin: "cli.js", workspaces: ["packages/*"] };
  const dir = workspace({ site: {} }, { "package.json": root }, ["root@1.0.0", "site@1.0.0"]);
  save(dir, "State", { ".changeset/a.md": changeset("site: minor") });
  expect((await planAll(dir, { commit: true })).tags).toEqual(["site@1.1.0"]);
  expect(dueIn(await planAll(dir))).toEqual({});
});

test("--since leaves a package that is newer than its ref to its own releases", async () => {
  const dir = workspace({ a: {} });
  save(dir, "feat: more", { ...edit("a"), "packages/b/package.json": { name: "b", private: true, version: "0.1.0" } });
  expect(dueIn(await planAll(dir, { since: "git:HEAD~1" }))).toEqual({ a: "1.1.0", b: "0.1.0" });
});

test("packages of one version may keep one changelog", async () => {
  const dir = workspace({ a: {}, b: {} }, { "typepact.json": { release: { notes: "../../CHANGELOG.md" } } }, [
    "v1.0.0",
  ]);
  save(dir, "feat: lamp", edit("a"));
  save(dir, "fix: shade", { ...edit("a"), ...edit("b") });
  await planAll(dir, { write: true });
  expect(read(dir, "CHANGELOG.md").match(/^## .*|lamp|shade/gm)).toEqual(["## 1.1.0", "lamp", "shade"]);
});

describe("libraries", () => {
  const member = (name, source, manifest = {}) =>
    library({
      folder: `packages/${name}/`,
      manifest: { name, private: true, ...manifest },
      files: { "src/index.ts": source },
    });
  const libraries = (files, ...names) =>
    ownRepository(
      { "package.json": { private: true, workspaces: ["packages/*"] }, ...files },
      ...names.map((name) => `${name}@1.0.0`),
    );

  test("only those that changed, and those that use them, are compared", async () => {
    // Whichever is compared says that this import is not found.
    const unresolved = 'export type { Gone } from "gone";';
    const files = {
      ...member("core", `${KEEP_AND_DROP} ${unresolved}`),
      ...member("declared", unresolved, { devDependencies: { core: "*" } }),
      ...member("undeclared", `export * from "core"; ${unresolved}`),
      ...member("further", `import "undeclared"; ${unresolved}`),
      ...member("apart", unresolved),
    };
    const dir = libraries(files, "core", "declared", "undeclared", "further", "apart");
    const comparedIn = ({ packages }) =>
      packages
        .filter(({ undecided }) => undecided.length > 0)
        .map(({ name }) => name)
        .sort();
    save(dir, "Tidy", { "packages/core/src/index.ts": `${KEEP} ${unresolved}`, "README.md": "" });
    const result = await planAll(dir);
    expect(comparedIn(result)).toEqual(["core", "declared", "further", "undeclared"]);
    expect(dueIn(result)).toEqual({ core: "2.0.0", undeclared: "2.0.0" });
    expect(comparedIn(await planAll(write(dir, { "tsconfig.base.json": {} })))).toContain("apart");
  });

  test("a peer's range that the release has moved is no break in the next run, or in check", async () => {
    const files = {
      ...member("core", KEEP, { name: "@x/core" }),
      ...member("plugin", KEEP, { version: "4.0.0", peerDependencies: { "@x/core": "1.0.0" } }),
    };
    const dir = libraries(files, "@x/core");
    git(dir, "tag", "plugin@4.0.0");
    save(dir, "fix: it", { "packages/core/src/index.ts": `${KEEP} // Better.` });
    for (let again = 0; again < 2; again++)
      expect(dueIn(await planAll(dir, { write: true }))).toEqual({ "@x/core": "1.0.1", plugin: "4.0.1" });
    expect(typepact(["check", "--all"], dir).code).toBe(0);
  });
});
