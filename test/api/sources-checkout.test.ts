import path from "node:path";
import { expect, test } from "vitest";
import { diffPackages, withSurface } from "../../src/api/open-packages.js";
import { changesAt, exportsAt, optionsAt } from "../support/packages.js";
import { folder } from "../support/project.js";

const TSCONFIG = { compilerOptions: { strict: true, module: "nodenext", outDir: "dist" }, include: ["src"] };

const checkout = (manifest, files) =>
  folder({ "package.json": { name: "lib", version: "1.0.0", ...manifest }, "tsconfig.json": TSCONFIG, ...files });

test.each([
  ["types", { types: "dist/index.d.ts" }],
  ["main without an extension", { main: "dist/index" }],
  ["main as a folder", { main: "dist" }],
  ["a bundle of another name", { main: "build/lib.umd.js" }],
  ["two formats", { exports: { import: "./dist/index.mjs", require: { types: "./dist/cjs/index.d.cts" } } }],
  ["a source file", { exports: "./src/index.ts" }],
  ["typesVersions", { types: "index.d.ts", typesVersions: { "*": { "*": ["dist/*"] } } }],
])("an entry given by %s leads to its source, past a stale build and a type error", async (_, manifest) => {
  const dir = checkout(manifest, {
    "src/index.ts": 'export const fresh: number = "wrong";',
    "dist/index.d.ts": "export declare const stale: 1;",
  });
  expect(await exportsAt(dir)).toEqual({ ".": ["fresh"] });
});

test("patterns list sources, and not what a stale build holds", async () => {
  const dir = checkout(
    { exports: { "./*": { types: "./dist/types/parts/*.d.ts", default: "./dist/esm/parts/*.mjs" } } },
    {
      "src/parts/a.ts": "export const a = 1;",
      "src/parts/deep/b.ts": "export const b = 1;",
      "src/parts/a.test.ts": "export {};",
      "dist/types/parts/gone.d.ts": "export {};",
    },
  );
  expect(await exportsAt(dir)).toEqual({ "./a": ["a"], "./deep/b": ["b"] });
});

test("an older tsconfig's imports resolve, and a break has a witness", async () => {
  const compilerOptions = { target: "es5", module: "commonjs", moduleResolution: "node10", outDir: "lib" };
  const version = (type) =>
    checkout(
      { main: "lib/index.js" },
      {
        "tsconfig.json": { compilerOptions: { ...compilerOptions, baseUrl: "src", paths: { "@/*": ["parts/*"] } } },
        "src/index.ts": 'export * from "parts/run"; export * from "@/written";',
        "src/parts/run.ts": `export function run(value: ${type}) { return [value].length; }`,
        "src/parts/written.d.ts": "export interface Written {}",
      },
    );
  const before = version("string | number");
  expect(await exportsAt(before)).toEqual({ ".": ["Written", "run"] });
  expect(await diffPackages(".", version("string"), optionsAt(before))).toMatchObject({
    changes: [{ id: "function-parameter-narrowed", witness: expect.stringContaining("run") }],
    undecided: [],
  });
});

test("project references, tsconfig.build.json and subpath imports work", async () => {
  const project = (name) => ({ compilerOptions: { composite: true, module: "nodenext", outDir: `../out/${name}` } });
  const dir = checkout(
    { types: "out/main/entry.d.ts", imports: { "#*": "./out/base/*.js" } },
    {
      "tsconfig.build.json": { files: [], references: [{ path: "app" }, { path: "core" }] },
      "app/tsconfig.json": project("main"),
      "core/tsconfig.json": project("base"),
      "app/entry.ts": 'export * from "../core/one.js"; export * from "#two";',
      "core/one.ts": "export const one = 1;",
      "core/two.ts": "export const two = 2;",
    },
  );
  expect(await exportsAt(dir)).toEqual({ ".": ["one", "two"] });
});

test("a checkout equals its build, deep files included", async () => {
  const manifest = { name: "lib", main: "dist/index.js" };
  const built = folder({
    "package.json": manifest,
    "dist/index.d.ts": "export declare const a = 1;",
    "dist/extra.d.ts": "export declare const b = 2;",
  });
  const dir = checkout(manifest, { "src/index.ts": "export const a = 1;", "src/extra.ts": "export const b = 2;" });
  expect(await changesAt(dir, built, ".", { deep: true })).toEqual([]);
  expect(await changesAt(dir, built, ".")).toEqual([]);
});

test("a package that ships its sources is read from its declaration files", async () => {
  const dir = checkout(
    { types: "dist/index.d.ts", files: ["dist", "src", "tsconfig.json"] },
    { "src/index.ts": "export const source = 1;", "dist/index.d.ts": "export declare const shipped: 1;" },
  );
  expect(await exportsAt(dir)).toEqual({ ".": ["shipped"] });
});

test("declarations written by hand win over sources", async () => {
  const dir = checkout(
    { types: "index.d.ts", main: "dist/index.js" },
    { "src/index.ts": "export const source = 1;", "index.d.ts": "export declare const written: 1;" },
  );
  expect(await exportsAt(dir)).toEqual({ ".": ["written"] });
});

test("an error in a declaration does not stop it", async () => {
  const source = "export const Mixed = class { private secret = 1; }; export const other = missing();";
  expect(await exportsAt(checkout({ main: "dist/index.js" }, { "src/index.ts": source }))).toEqual({
    ".": ["Mixed", "other"],
  });
});

test("a staged file leads back to its source", async () => {
  const dir = checkout({ main: "dist/index.js" }, { "src/index.ts": "export const a = 1;" });
  const source = await withSurface(".", optionsAt(dir), ({ installed, entries }) =>
    installed.sourceOf(entries[0].files.get("import")),
  );
  expect(source).toBe(path.join(dir, "src/index.ts"));
});

test.each([
  [{ "src/index.ts": "\nexport const = ;" }, /has a syntax error, src\/index\.ts:2:\d+/],
  [{ "index.js": "" }, /has no types/],
  [{ "tsconfig.json": null, "dist/index.d.ts": "export interface {" }, /broken declaration file, dist\/index\.d\.ts:1/],
])("bad input is named: %j", async (files, message) => {
  await expect(exportsAt(checkout({ main: "dist/index.js" }, files))).rejects.toThrow(message);
});

test("a project whose sources need what is not installed is told to install it", async () => {
  const dir = checkout(
    { types: "dist/index.d.ts", dependencies: { dep: "1" }, devDependencies: { "@types/node": "20", runner: "1" } },
    {
      "pnpm-lock.yaml": "",
      "src/index.ts": 'import { pid } from "node:process"; import { one } from "dep"; export const a = [pid, one];',
      "src/index.test.ts": 'import "runner";',
    },
  );
  await expect(exportsAt(dir)).rejects.toThrow(
    /not installed: the sources need @types\/node, dep; run "pnpm install"$/,
  );
});
