import path from "node:path";
import { expect, test } from "vitest";
import { diff, open } from "./support.js";

const manifest = (required, imported) => ({
  name: "pkg",
  version: "1.0.0",
  type: "module",
  exports: { ".": { require: { types: required }, import: { types: imported } } },
});

const INDEX = 'export { f } from "./f.js";';
const F = 'import type { A } from "./a.js";\nexport declare function f(): A;';
const A = "export interface A { a: string }";
const NULLABLE = "export interface A { a: string | null }";

/** Both builds have `common`, and then each its own files. */
function dual(common, cjs = {}, esm = {}) {
  const inFolder = (name, files) => Object.entries(files).map(([file, text]) => [`${name}/${file}.d.ts`, text]);
  return {
    "package.json": manifest("./cjs/index.d.ts", "./esm/index.d.ts"),
    "cjs/package.json": { type: "commonjs" },
    ...Object.fromEntries([
      ...inFolder("cjs", { index: INDEX, f: F, a: A, ...common, ...cjs }),
      ...inFolder("esm", { index: INDEX, f: F, a: A, ...common, ...esm }),
    ]),
  };
}

function readUnderRequire(files) {
  const { program } = open(files).surface;
  return program
    .ownFiles()
    .map((file) => program.relativeName(file))
    .filter((name) => /^cjs|\.cts$/.test(name))
    .map((name) => path.basename(name).split(".")[0])
    .sort();
}

const dependency = (exports) => ({
  "node_modules/dep/package.json": { name: "dep", exports },
  "node_modules/dep/x.d.cts": "export type X = 1;",
  "node_modules/dep/x.d.mts": "export type X = 2;",
});
const OF_DEPENDENCY = { f: `import type { X } from "dep";\n${F}\nexport type Y = X;` };
const AUGMENTING = `${INDEX}\ndeclare module "./a.js" { interface A { b: 1 } }`;

test.each([
  ["the builds are alike", dual({}), []],
  ["files import each other", dual({ a: `import type { f } from "./f.js";\nexport type A = [typeof f];` }), []],
  ["only the entry differs", dual({}, { index: `${INDEX}\nexport type B = 1;` }), ["index"]],
  ["the last file differs", dual({}, { a: NULLABLE }), ["a", "f", "index"]],
  ["a dependency has one build", { ...dual(OF_DEPENDENCY), ...dependency("./x.mjs") }, []],
  [
    "a dependency has two",
    { ...dual(OF_DEPENDENCY), ...dependency({ require: "./x.cjs", import: "./x.mjs" }) },
    ["f", "index"],
  ],
  ["both builds add to a module", dual({ index: AUGMENTING }), []],
  ["one build adds to a module", dual({}, {}, { index: AUGMENTING }), ["a", "f", "index"]],
  ["a file imports the package by name", dual({ a: `import "pkg";\n${A}` }), ["a", "f", "index"]],
  [
    "the builds differ in extensions and source maps",
    {
      "package.json": manifest("./index.d.cts", "./index.d.ts"),
      "index.d.cts": 'export * from "./a.cjs";\n//# sourceMappingURL=index.d.cts.map',
      "index.d.ts": 'export * from "./a.js";\n//# sourceMappingURL=index.d.ts.map',
      "a.d.cts": A,
      "a.d.ts": A,
    },
    [],
  ],
])("a copy is not read, where %s", (_, files, read) => {
  expect(readUnderRequire(files)).toEqual(read);
});

const breaksOf = (before, after) =>
  diff(before, after)
    .changes.filter(({ bump }) => bump === "major")
    .map(({ message, witness }) => [/under the require condition/.test(message), witness !== undefined]);

test.each([
  ["both builds", dual({}), dual({ a: NULLABLE }), false],
  ["a build that was a copy", dual({}), dual({}, { a: NULLABLE }), true],
  ["the build that was copied", dual({}), dual({}, {}, { a: NULLABLE }), false],
  ["a build that becomes a copy", dual({}, {}, { a: NULLABLE }), dual({ a: NULLABLE }), true],
])("a break in %s is proven once, under its condition", (_, before, after, isOfRequire) => {
  expect(breaksOf(before, after)).toEqual([[isOfRequire, true]]);
});

test("what both conditions reach is named as an import has it, though require has a shorter way", () => {
  const version = (text) =>
    dual(
      { a: text },
      { index: 'export type A = import("./a.js").A;' },
      { index: 'export declare namespace N { type A = import("./a.js").A; }' },
    );
  const { changes } = diff(version(A), version("export interface A { b?: 1 }"));
  expect(changes.filter(({ bump }) => bump === "major").map(({ message }) => message)).toEqual(["N.A.a was removed"]);
});
