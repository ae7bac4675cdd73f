import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { readPage } from "../docs/markdown.js";
import { folder, node, read, ROOT } from "../support/project.js";

/** Each folder with the number of its row in the map, from the top. A row without a name goes on the one above. */
function rowsOfMap(): Map<string, number> {
  const table = /^## The map$[^]*?^## /m.exec(readPage("docs/architecture.md"))?.[0] ?? "";
  let row = 0;
  const lines = [...table.matchAll(/^\| (\d*) *\| `(\w+)` \|/gm)];
  return new Map(lines.map(([, number, name]) => [name, (row = Number(number) || row)]));
}

const rows = rowsOfMap();
const folders = [...rows.keys()];

/** The files that the project's lint settings object to, under one rule. */
function refusedAmong(files, rule) {
  const dir = folder({ ".oxlintrc.json": read(ROOT, ".oxlintrc.json"), ...files });
  const { stdout } = node([path.join(ROOT, "node_modules/oxlint/bin/oxlint"), "--format", "json", "src"], dir);
  const found = JSON.parse(stdout).diagnostics.filter(({ code }) => code.includes(rule));
  return [...new Set<string>(found.map(({ filename }) => filename.replaceAll("\\", "/")))].toSorted();
}

/** Each case is a file, what it imports, and whether it may. */
function expectVerdicts(cases, statement = (specifier) => `export type { Part } from "${specifier}";\n`) {
  const files = Object.fromEntries(cases.map(([file, specifier]) => [file, statement(specifier)]));
  const forbidden = cases.filter(([, , isAllowed]) => !isAllowed).map(([file]) => file);
  expect(refusedAmong(files, "no-restricted-imports")).toEqual(forbidden.toSorted());
}

test("the map has every folder of the source", () => {
  const entries = fs.readdirSync(path.join(ROOT, "src"), { withFileTypes: true });
  const present = entries.filter((entry) => entry.isDirectory()).map(({ name }) => name);
  expect(folders.toSorted()).toEqual(present.toSorted());
});

test.each([
  ["a type", (specifier) => `export type { Part } from "${specifier}";\n`],
  ["a module on demand", (specifier) => `export const part = await import("${specifier}");\n`],
])("a folder may import %s only from a row below its own", (_, statement) => {
  const pairs = folders.flatMap((from) => folders.filter((to) => to !== from).map((to) => [from, to]));
  const cases = pairs.flatMap(([from, to]) => [
    [`src/${from}/${to}.ts`, `../${to}/index.js`, rows.get(to) > rows.get(from)],
    [`src/${from}/inner/${to}.ts`, `../../${to}/index.js`, rows.get(to) > rows.get(from)],
  ]);
  expectVerdicts(cases, statement);
});

test("the compiler and the loader each have one door, and no folder imports the library", () => {
  expectVerdicts([
    ...folders.map((from) => [`src/${from}/compiler.ts`, "typescript/ast", from === "compiler"]),
    ...folders.map((from) => [`src/${from}/library.ts`, "../index.js", false]),
    ...folders.map((from) => [`src/${from}/loader.ts`, "../runtime/sources/files.js", false]),
    ["src/authoring.ts", "./runtime/load.js", false],
    ["src/index.ts", "./runtime/index.js", true],
  ]);
});

test("files may not import each other's types in a circle", () => {
  const importing = (other) => `import type { Part as Other } from "./${other}.js";\nexport type Part = Other[];\n`;
  const files = { "src/core/a.ts": importing("b"), "src/core/b.ts": importing("a") };
  expect(refusedAmong(files, "no-cycle")).toEqual(Object.keys(files));
});
