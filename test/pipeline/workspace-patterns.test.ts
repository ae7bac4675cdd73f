import { symlinkSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { relativePath } from "../../src/core/paths.js";
import { workspaceFolders } from "../../src/core/workspace.js";
import { folder } from "../support/project.js";

const PACKAGES = ["apps/web", "libs/a", "libs/a/node_modules/dep", "libs/a/test/fixture", "libs/b1", "libs/.hidden"];

function selected(workspaces, prepare = (_root) => {}) {
  const root = folder({
    "package.json": { workspaces },
    "libs/notes/README.md": "No package.",
    ...Object.fromEntries(PACKAGES.map((dir) => [`${dir}/package.json`, {}])),
  });
  prepare(root);
  return workspaceFolders(root).map((dir) => relativePath(root, dir) || ".");
}

test.each([
  [["libs/*"], ["libs/a", "libs/b1"]],
  [["./libs/*/"], ["libs/a", "libs/b1"]],
  [["libs\\*"], ["libs/a", "libs/b1"]],
  [
    ["libs/*", "libs/a"],
    ["libs/a", "libs/b1"],
  ],
  [["libs/**"], ["libs/a", "libs/a/test/fixture", "libs/b1"]],
  [
    ["libs/**", "!**/test/**"],
    ["libs/a", "libs/b1"],
  ],
  [["libs/*", "!./libs/a"], ["libs/b1"]],
  [["{apps,libs}/?"], ["libs/a"]],
  [
    ["libs/b[0-9]", "apps/@(web|api)"],
    ["apps/web", "libs/b1"],
  ],
  [
    [".", "apps/web"],
    [".", "apps/web"],
  ],
  [["missing/*"], []],
  [[], []],
])("the patterns %j select %j", (patterns, folders) => {
  expect(selected(patterns)).toEqual(folders);
});

test("a package may be a link, and counts once however many lead to it", () => {
  const link = (root) => {
    symlinkSync(path.join(root, "libs/b1"), path.join(root, "apps/linked"), "junction");
    symlinkSync(path.join(root, "apps"), path.join(root, "apps/web/loop"), "junction");
  };
  expect(selected(["apps/**"], link)).toEqual(["apps/linked", "apps/web"]);
});
