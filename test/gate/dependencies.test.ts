import fs from "node:fs";
import path from "node:path";
import { afterAll, beforeEach, describe, expect, test, vi } from "vitest";
import { apiDiff, check, release } from "../../src/index.js";
import { commit, git, repository } from "../support/git.js";
import { installed, KEEP, KEEP_AND_DROP, library, released, typepactJson } from "../support/library.js";
import { changesAt, startRegistry } from "../support/packages.js";
import { folder, write } from "../support/project.js";

const KEPT = "export declare function keep(): void;";
const BOTH = `${KEPT} export declare function drop(): void;`;

const published = (name, version, types, more = {}) => ({
  "package.json": { name, version, type: "module", types: "index.d.ts", ...more },
  "index.d.ts": types,
});
const registry = await startRegistry([
  published("dep", "1.0.0", BOTH),
  published("@x/core", "1.0.0", BOTH),
  published("@x/core", "1.1.0", `${BOTH} export declare const later: 1;`),
  published("@x/ui", "1.0.0", 'export * from "@x/core";', { dependencies: { "@x/core": "^1.0.0" } }),
  published("@types/view", "1.0.0", "export interface Node { id: 1; legacy: 1 }"),
  published("@types/view", "2.0.0", "export interface Node { id: 1 }"),
  ...["1", "2"].map((major) =>
    published("widget", `1.${major}.0`, 'export declare function render(): import("view").Node;', {
      peerDependencies: { view: "^1 || ^2" },
      devDependencies: { "@types/view": `^${major}` },
    }),
  ),
  published("widget", "1.0.0", 'export declare function render(): import("view").Node;', {
    peerDependencies: { view: "^1" },
    devDependencies: { "@types/view": "^1" },
  }),
  published("widget", "1.0.1", 'export declare function render(): import("view").Node;', {
    peerDependencies: { view: "^1" },
  }),
  published("widget", "2.0.0", 'export declare function render(): import("view").Node;', {
    peerDependencies: { view: "^2" },
    devDependencies: { "@types/view": "^2" },
  }),
]);
const empty = await startRegistry([]);
afterAll(async () => {
  vi.unstubAllEnvs();
  await Promise.all([registry.close(), empty.close()]);
});
beforeEach(() => {
  registry.requests.length = 0;
  vi.stubEnv("npm_config_registry", registry.url);
  vi.stubEnv("npm_config_noproxy", "127.0.0.1");
  vi.stubEnv("npm_config_cache", folder());
});

const REEXPORT = { "src/index.ts": 'export * from "dep";' };
const WORKSPACE = { "package.json": { private: true, workspaces: ["packages/*"] } };

const member = (name, manifest = {}, files = {}, at = name) =>
  library({ folder: `packages/${at}/`, manifest: { name: `@x/${name}`, ...manifest }, files });

function linkMember(dir, name) {
  fs.mkdirSync(path.join(dir, "node_modules/@x"), { recursive: true });
  fs.symlinkSync(path.join(dir, "packages", name), path.join(dir, "node_modules/@x", name), "junction");
  return dir;
}

test("a maintainer's move to newer types of a peer is no change for consumers", async () => {
  expect(await changesAt(folder(), "npm:widget@1.1.0", "npm:widget@1.2.0")).toEqual([]);
  expect(registry.requests).toContain("@types/view");
});

test("nor is a wider range of a peer, though a move to another range is", async () => {
  expect(await changesAt(folder(), "npm:widget@1.0.0", "npm:widget@1.2.0")).toEqual([]);
  expect((await changesAt(folder(), "npm:widget@1.0.0", "npm:widget@2.0.0")).join()).toContain("legacy");
});

test("the types of a peer are there for a version that does not name them", async () => {
  expect(await changesAt(folder(), "npm:widget@1.0.1", "npm:widget@1.0.0")).toEqual([]);
});

test("a release is read with the peer that the project has now", async () => {
  const dir = folder({
    "package.json": {
      name: "widget",
      version: "1.0.1",
      type: "module",
      types: "index.d.ts",
      peerDependencies: { view: "^1 || ^2" },
    },
    "index.d.ts": 'export declare function render(): import("view").Node;',
    "node_modules/@types/view/package.json": { name: "@types/view", version: "2.0.0" },
    "node_modules/@types/view/index.d.ts": "export interface Node { id: 1 }",
  });
  expect(await changesAt(dir, "npm:widget@1.0.0", ".")).toEqual([]);
});

describe("an old ref has the dependency that it asked for", () => {
  test.each([
    ["pnpm's catalog", "catalog:", (range) => ({ "pnpm-workspace.yaml": `catalog:\n  dep: ${range}` })],
    [
      "a named catalog",
      "catalog:tools",
      (range) => ({ "pnpm-workspace.yaml": `catalogs:\n  tools:\n    dep: ${range}` }),
    ],
    ["Yarn's catalog", "catalog:", (range) => ({ ".yarnrc.yml": `catalog:\n  dep: "${range}"` })],
  ])("by %s", async (_, written, catalog) => {
    const dir = released(
      library({ manifest: { dependencies: { dep: written } }, files: { ...REEXPORT, ...catalog("^1.0.0") } }),
      catalog("^2.0.0"),
    );
    expect(await changesAt(write(dir, installed("dep", "2.0.0", KEPT)), "git:v1.0.0", ".")).toEqual([
      "export-removed drop",
    ]);
  });

  test("among its devDependencies, for a bundler to take in", async () => {
    const at = (range) =>
      library({
        manifest: { devDependencies: { dep: range, runner: range } },
        files: { ...REEXPORT, "src/index.test.ts": 'import "runner";' },
      });
    const dir = write(released(at("^1.0.0"), at("^2.0.0")), installed("dep", "2.0.0", KEPT));
    expect(await changesAt(dir, "git:v1.0.0", ".")).toEqual(["export-removed drop"]);
    expect(registry.requests).not.toContain("runner");
  });

  test("in a sibling that has moved, and keeps its packages beside it", async () => {
    const core = (range, at) => member("core", { dependencies: { dep: range } }, REEXPORT, at);
    const ui = member(
      "ui",
      { dependencies: { "@x/core": "workspace:^" } },
      { "src/index.ts": 'export * from "@x/core";' },
    );
    const dir = released(
      { ...WORKSPACE, ...core("^1.0.0", "core"), ...ui },
      { "packages/core": null, ...core("^2.0.0", "kernel") },
    );
    write(dir, installed("dep", "2.0.0", KEPT, "packages/kernel/"));
    expect(await changesAt(path.join(dir, "packages/ui"), "git:v1.0.0", ".")).toEqual(["export-removed drop"]);
  });

  test("and not a sibling of that name, where its range asks for an older one", async () => {
    const ui = (range) =>
      member("ui", { dependencies: { "@x/core": range } }, { "src/index.ts": 'export * from "@x/core";' });
    const dir = released(
      { ...WORKSPACE, ...member("core", { version: "2.0.0" }, { "src/index.ts": KEEP }), ...ui("1.0.0") },
      ui("^2.0.0"),
    );
    expect(await changesAt(path.join(dir, "packages/ui"), "git:v1.0.0", ".")).toEqual(["export-removed drop"]);
  });

  test("but nothing is fetched for a range that has not changed, whatever an override installed", async () => {
    const dir = released(library({ manifest: { dependencies: { dep: "^1.0.0" } }, files: REEXPORT }));
    expect(await changesAt(write(dir, installed("dep", "2.0.0", KEPT)), "git:v1.0.0", ".")).toEqual([]);
    expect(registry.requests).toEqual([]);
  });
});

test("a dependency from git that changed is undecided", async () => {
  const at = (tag) => library({ manifest: { dependencies: { dep: `github:example/dep#${tag}` } }, files: REEXPORT });
  const dir = write(released(at("v1"), at("v2")), installed("dep", "2.0.0", KEPT));
  expect(await changesAt(dir, "git:v1.0.0", ".")).toEqual([expect.stringContaining("dep from outside the registry")]);
  expect(await changesAt(dir, "git:HEAD", ".")).toEqual([]);
});

test("a sibling that cannot be traced is undecided, though its range is the same", async () => {
  const ui = member("ui", { dependencies: { "@x/core": "^1.0.0" } }, { "src/index.ts": 'export * from "@x/core";' });
  const dir = released({ ...WORKSPACE, ...member("core", {}, { "src/index.ts": null, "src/odd.ts": KEEP }), ...ui });
  expect(await changesAt(path.join(dir, "packages/ui"), "git:v1.0.0", ".")).toEqual([
    expect.stringContaining('imports "@x/core"'),
  ]);
});

test("a published version has its published sibling, and none from the checkout's future", async () => {
  const ui = member(
    "ui",
    { exports: undefined, types: "dist/index.d.ts", dependencies: { "@x/core": "^1.0.0" } },
    { "src/index.ts": 'export * from "@x/core";' },
  );
  const dir = linkMember(repository({ ...WORKSPACE, ...member("core"), ...ui }), "core");
  const compare = () => changesAt(path.join(dir, "packages/ui"), "npm:@x/ui@1.0.0", ".");
  expect(await compare()).toEqual([]);
  write(dir, { "packages/core/src/index.ts": KEEP });
  expect(await compare()).toEqual(["export-removed drop"]);
});

describe("a package is found by its name", () => {
  test.each([["@x/core@1.0.0"], ["v1.0.0"]])("after a move since %s, with its commits from before", async (tag) => {
    const dir = repository({ ...WORKSPACE, ...member("core", { private: true }) }, tag);
    write(dir, { "packages/core/src/index.ts": KEEP });
    git(dir, "commit", "--quiet", "--all", "--message", "feat: drop it");
    git(dir, "mv", "packages/core", "packages/kernel");
    commit(dir, member("other", {}, { "src/index.ts": "export {};" }, "core"));
    const { reasons } = await release({ dir: path.join(dir, "packages/kernel") });
    expect(reasons.map(({ message }) => message)).toEqual(["drop was removed", "feat: drop it", "Change"]);
    await expect(apiDiff({ dir: path.join(dir, "packages/core"), old: `git:${tag}` })).rejects.toThrow(
      "no package.json of this package",
    );
  });

  test("or by its folder, after it was renamed", async () => {
    const dir = released(library(), library({ manifest: { name: "shelf" }, files: { "src/index.ts": KEEP } }));
    expect(await changesAt(dir, "git:v1.0.0", ".")).toEqual(["export-removed drop"]);
  });

  test("and one that is new is skipped, by name", () => {
    const dir = released({ ...WORKSPACE, ...member("core") }, member("extra"));
    expect(typepactJson(["api", "diff", "git:v1.0.0", "--all", "--fail-on", "major"], dir)).toMatchObject({
      code: 0,
      stderr: expect.stringContaining("packages/extra is skipped"),
      json: { packages: [{ dir: "packages/core" }], skipped: [{ dir: "packages/extra" }] },
    });
  });
});

describe("the last release is in the registry", () => {
  const ui = (manifest, files) =>
    repository(
      library({ manifest: { name: "@x/ui", ...manifest }, files: { "src/index.ts": KEEP_AND_DROP, ...files } }),
    );
  const MAJOR = { current: "1.0.0", bump: "major", undecided: [] };

  test.each([["registry"], ["@x:registry"]])("that publishConfig names by %s, with its siblings", async (key) => {
    vi.stubEnv("npm_config_registry", empty.url);
    const dir = ui({ publishConfig: { [key]: registry.url } }, { ".npmrc": `@x:registry=${empty.url}` });
    expect(await release({ dir })).toMatchObject(MAJOR);
  });

  test.each(["min-release-age=7", "before=2000-01-01"])("whatever %s says", async (setting) => {
    expect(await release({ dir: ui({}, { ".npmrc": setting }) })).toMatchObject(MAJOR);
  });
});

test("nothing is installed for an application without options", async () => {
  const at = (range) =>
    library({ manifest: { private: true, exports: undefined, dependencies: { dep: range } }, files: REEXPORT });
  const dir = write(released(at("^1.0.0"), at("^2.0.0")), installed("dep", "2.0.0", KEPT));
  expect((await check({ dir })).findings).toEqual([]);
  expect(registry.requests).toEqual([]);
});

test("packages that are checked together give what each gives alone", () => {
  const uses = (name) => ({
    "src/index.ts": `import { keep } from "@x/${name}"; export const kept = keep; export { keep };`,
  });
  const files = {
    ...WORKSPACE,
    ...member("core"),
    ...member("mid", {}, uses("core")),
    ...member("top", {}, uses("mid")),
  };
  const dir = released(files, { "packages/core/src/index.ts": "export function keep(a: 1): void {}" });
  const alone = ["core", "mid", "top"].map(
    (name) => typepactJson(["api", "diff"], path.join(dir, "packages", name)).json.changes,
  );
  expect(alone.map(({ length }) => length)).toEqual([2, 1, 1]);
  expect(typepactJson(["api", "diff", "--all"], dir).json.packages.map(({ changes }) => changes)).toEqual(alone);
});
