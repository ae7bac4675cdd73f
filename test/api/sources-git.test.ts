import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { lastRelease } from "../../src/api/sources/last-release.js";
import { releaseTags } from "../../src/api/sources/release-tags.js";
import { commit, git, repository } from "../support/git.js";
import { changesAt, exportsAt } from "../support/packages.js";
import { exists, folder, write } from "../support/project.js";

const LIBRARY = {
  "package.json": { name: "lib", version: "1.0.0", private: true, main: "dist/index.js" },
  "tsconfig.json": { compilerOptions: { outDir: "dist" }, include: ["src"] },
  "src/index.ts": "export const a = 1; export const b = 2;",
};

test("a ref is read without touching the index or running a filter", async () => {
  const dir = repository({ ...LIBRARY, ".gitattributes": "*.ts filter=mark export-ignore" }, "v1.0.0");
  git(dir, "config", "filter.mark.smudge", "touch filtered");
  write(dir, { "src/index.ts": "export const a = 1;" });
  const index = fs.readFileSync(path.join(dir, ".git/index"));
  expect(await changesAt(dir, "git:v1.0.0", ".")).toEqual(["export-removed b"]);
  expect(fs.readFileSync(path.join(dir, ".git/index"))).toEqual(index);
  expect(exists(dir, "filtered")).toBe(false);
});

test("a workspace package has the tsconfig base and the unbuilt siblings of its own commit", async () => {
  const tsconfig = { extends: "../../base.json", compilerOptions: { outDir: "dist" }, include: ["src"] };
  const dir = repository({
    "package.json": { private: true, workspaces: ["packages/*"] },
    "base.json": { compilerOptions: { strict: true, module: "nodenext" } },
    "packages/core/package.json": { name: "@x/core", exports: "./dist/index.js" },
    "packages/core/tsconfig.json": tsconfig,
    "packages/core/src/index.ts": "export const make = (): string => '';",
    "packages/app/package.json": { name: "@x/app", main: "dist/index.js", dependencies: { "@x/core": "*" } },
    "packages/app/tsconfig.json": tsconfig,
    "packages/app/src/index.ts": 'import { make } from "@x/core"; export const get = () => make();',
  });
  const app = path.join(dir, "packages/app");
  expect(await changesAt(app, "git:HEAD", ".")).toEqual([]);
  write(dir, { "packages/core/src/index.ts": "export const make = (): string | number => '';" });
  expect(await changesAt(app, "git:HEAD", ".")).toEqual([expect.stringMatching(/^function-return-widened get/)]);
});

test("a ref that cannot be read says why", async () => {
  const dir = commit(commit(repository({ "a.txt": "" }, "empty"), LIBRARY, "v1.0.0"), {});
  await expect(exportsAt(dir, "git:nope")).rejects.toThrow("git:nope names no commit");
  await expect(exportsAt(dir, "git:--all")).rejects.toThrow("names no commit");
  await expect(exportsAt(dir, "git:empty")).rejects.toThrow("git:empty has no package.json");
  await expect(exportsAt(folder(LIBRARY), "git:HEAD")).rejects.toThrow("needs a git repository");
  const shallow = folder();
  git(shallow, "clone", "--quiet", "--depth=1", pathToFileURL(dir).href, ".");
  await expect(exportsAt(shallow, "git:v1.0.0")).rejects.toThrow("shallow clone");
});

test("the last release is the highest stable tag that HEAD descends from", async () => {
  const dir = repository(LIBRARY, "v1.9.0", "1.10.0", "lib@1.2.0", "other@9.0.0", "v2.0.0-rc.1", "rel-3.0.0");
  git(dir, "switch", "--quiet", "--create", "side");
  commit(dir, {}, "v5.0.0");
  git(dir, "switch", "--quiet", "main");
  expect(releaseTags(dir).map(({ tag }) => tag)).toEqual(["1.10.0", "v1.9.0", "lib@1.2.0"]);
  expect(await lastRelease(dir)).toMatchObject({ source: "git:refs/tags/1.10.0", version: "1.10.0" });
  expect(await lastRelease(dir, "rel-{version}")).toMatchObject({ version: "3.0.0" });
  expect(() => releaseTags(dir, "rel")).toThrow("{version}");
});

test("in a workspace a package's own tags come first, and tags from before it do not count", async () => {
  const dir = repository(
    { "package.json": { workspaces: ["*"] }, "a/package.json": { name: "a" } },
    "v4.0.0",
    "a@1.0.0",
  );
  commit(dir, { "b/package.json": { name: "b", private: true } });
  expect(await lastRelease(path.join(dir, "a"))).toMatchObject({ version: "1.0.0" });
  expect(await lastRelease(path.join(dir, "b"))).toBeUndefined();
});
