import { symlinkSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { workspaceAt } from "../../src/core/workspace.js";
import { folder, run } from "../support/project.js";

const FOLDERS = [
  "libs/one",
  "libs/two",
  "libs/two/inner",
  "libs/.hidden",
  "apps/(shop)/web",
  "apps/shop/api",
  "libs/one/node_modules/dep",
];

const workspace = (files) =>
  folder({
    "libs/notes/README.md": "No package.",
    ...Object.fromEntries(
      FOLDERS.map((name, index) => [`${name}/package.json`, { name: `p${index}`, version: "1.0.0" }]),
    ),
    ...files,
  });

const found = (dir) =>
  workspaceAt(dir).packages.map((holder) => path.relative(dir, holder).replaceAll("\\", "/") || ".");

test
  .skipIf(process.platform === "win32")
  .each([
    [["/libs/*"]],
    [["./libs/*/"]],
    [["libs\\*"]],
    [["libs/**"]],
    [["apps/(shop)/*"]],
    [["apps/@(shop|other)/*"]],
    [["{libs,apps/*}/*"]],
    [["libs/[o]ne", "libs/tw?"]],
    [["libs/.hidden"]],
    [["libs/**", "!libs/two"]],
    [["libs/**", "!**/inner/**"]],
    [["libs/**", "!libs/two/**"]],
    [["libs/**", "!libs/two/**", "libs/two/inner"]],
    [["!libs/two", "libs/*"]],
    [["libs/*", "!./libs/two/"]],
    [["!!libs/one"]],
  ])("%j selects what npm selects", (workspaces) => {
  const dir = workspace({ "package.json": { private: true, workspaces } });
  const names = Object.keys(JSON.parse(run("npm", ["pkg", "get", "name", "--workspaces", "--json"], dir).stdout));
  expect(found(dir)).toEqual(names.map((name) => FOLDERS[Number(name.slice(1))]).toSorted((a, b) => (a < b ? -1 : 1)));
});

const PRIVATE = { "package.json": { private: true } };
const pnpm = (text) => ({ "pnpm-workspace.yaml": text });
const npm = (manifest) => ({ "package.json": { workspaces: ["libs/one"], ...manifest } });

test.each([
  [
    "pnpm, where an exclusion always holds",
    { ...PRIVATE, ...pnpm("packages: ['!libs/two/**', 'libs/*', 'libs/two/inner']") },
    ["libs/one"],
  ],
  ["pnpm with settings alone", { ...PRIVATE, ...pnpm("catalog: {}") }, ["."]],
  [
    "pnpm, which publishes its root",
    { "package.json": { name: "top", version: "1.0.0" }, ...pnpm("packages: [libs/one]") },
    [".", "libs/one"],
  ],
  ["Yarn 1", npm({ workspaces: { packages: ["libs/one"] } }), ["libs/one"]],
  [
    "Yarn 4, which nests",
    {
      ...npm({ workspaces: ["libs/two"], packageManager: "yarn@4.0.0" }),
      "libs/two/package.json": { workspaces: ["inner"] },
    },
    ["libs/two", "libs/two/inner"],
  ],
  ["a root that lists itself", npm({ workspaces: [".", "libs/one"] }), [".", "libs/one"]],
  ["patterns that overlap", npm({ workspaces: ["libs/*", "libs/one"] }), ["libs/one", "libs/two"]],
  ["a pattern that matches nothing", npm({ workspaces: ["missing/*"] }), []],
  ["an empty list", npm({ workspaces: [] }), []],
  ["a root that is a library", npm({ exports: "./dist/index.js" }), [".", "libs/one"]],
  ["a root that is an application", { ...npm({ private: true }), "src/main.ts": "" }, [".", "libs/one"]],
  ["a root as npm init leaves it", npm({ name: "top", version: "1.0.0", main: "index.js" }), ["libs/one"]],
  ["a root whose src holds the packages", { ...npm({ workspaces: ["src/*"] }), "src/a/package.json": {} }, ["src/a"]],
])("the packages of %s", (_, files, expected) => {
  expect(found(workspace(files))).toEqual(expected);
});

test("a broken list of packages is an error, and not a shorter list", () => {
  expect(() => found(workspace({ ...PRIVATE, ...pnpm("packages:\n  - libs/one\n - 'libs/two") }))).toThrow(
    /pnpm-workspace\.yaml: .*line 3.*mend the YAML/,
  );
});

test("a package may be a link, and counts once however many lead to it", () => {
  const dir = workspace(npm({ workspaces: ["apps/**"] }));
  symlinkSync(path.join(dir, "libs/.hidden"), path.join(dir, "apps/linked"), "junction");
  symlinkSync(path.join(dir, "apps"), path.join(dir, "apps/shop/api/loop"), "junction");
  expect(found(dir)).toEqual(["apps/(shop)/web", "apps/linked", "apps/shop/api"]);
});
