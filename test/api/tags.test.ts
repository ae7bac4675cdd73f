import { expect, test } from "vitest";
import { apiCoverage, apiReport } from "../../src/index.js";
import { folder } from "../support/project.js";
import { diff, filesOf } from "./support.js";

const summary = (before, after) => diff(before, after).changes.map(({ bump, id, path }) => `${bump} ${id} ${path}`);
const reportOf = async (example) => (await apiReport({ dir: folder(filesOf(example)), check: true })).files[0]?.text;

const attempt = (type) => `export declare function attempt(times: ${type}): void;`;
const NARROWED = "function-parameter-narrowed";

test.each([
  ["@experimental", `/** @experimental */ export * as lab from "./lab.js";`, `minor ${NARROWED} lab.attempt(times)`],
  ["a namespace export", `/** @beta */ export * as lab from "./lab.js";`, `minor ${NARROWED} lab.attempt(times)`],
  ["a re-export", `/** @alpha */ export { attempt } from "./lab.js";`, `minor ${NARROWED} attempt(times)`],
  ["one name of it", `export { /** @beta */ attempt } from "./lab.js";`, `minor ${NARROWED} attempt(times)`],
  ["only one of two names", `export { /** @beta */ attempt as early, attempt } from "./lab.js";`, `major ${NARROWED}`],
])("a tag on %s", (_, index, expected) => {
  const version = (type) => ({ "index.d.ts": index, "lab.d.ts": attempt(type) });
  expect(summary(version("1 | 2"), version("1"))).toEqual([expect.stringContaining(expected)]);
});

test("a tag on a namespace covers what is removed from it", () => {
  const version = (more) => `/** @beta */ export declare namespace lab { const a: 1; ${more} }`;
  expect(summary(version("const b: 2;"), version(""))).toEqual(["minor export-removed lab.b"]);
});

test("a tag excuses neither another overload, nor a type that a stable export has too", () => {
  const overloads = (type) => `/** @beta */ export declare function attempt(): void; ${attempt(type)}`;
  expect(summary(overloads("1 | 2"), overloads("1"))).toEqual([expect.stringMatching(/^major /)]);
  const shared = (member) =>
    `interface Result { a: 1; ${member} } /** @beta */ export declare function early(): Result; export declare function late(): Result; export {};`;
  expect(summary(shared("b: 2"), shared(""))).toEqual(["major member-removed Result.b"]);
});

test.each([
  ["an export", "export declare const a: 1;", "/** @experimental */ export declare const a: 1;", ["a"]],
  ["a member", "export interface A { b(): void }", "export interface A {\n/** @beta */ b(): void }", ["A.b"]],
  ["a name", "declare const a: 1; export { a };", "declare const a: 1; /** @alpha */ export { a };", ["a"]],
  [
    "what was unstable already",
    "/** @beta */ export interface A { b: 1 }",
    "/** @alpha */ export interface A {\n/** @alpha */ b: 1 }",
    [],
  ],
  ["what became stable", "/** @beta */ export declare const a: 1;", "export declare const a: 1;", []],
])("the demotion of %s", (_, before, after, paths) => {
  expect(summary(before, after)).toEqual(paths.map((path) => `minor api-demoted ${path}`));
});

test.each([
  ["an alias", "export { /** @deprecated */ a as gone };", true],
  ["a namespace", "/** @deprecated */ export declare namespace old { const gone: 1; const kept: 1; }", true],
  ["another alias", "export { a as gone };", false],
])("a removal counts as deprecated by the tag on %s", (name, more, wasDeprecated) => {
  const rest = `declare const a: 1; export { a, /** @deprecated */ a as other };`;
  const kept = name === "a namespace" ? more.replace("const gone: 1;", "") : "";
  expect(diff(rest + more, rest + kept).changes).toMatchObject([{ id: "export-removed", wasDeprecated }]);
});

test("@experimental leaves a committed report as it is", async () => {
  expect(await reportOf("/** @experimental */ export declare const a: 1;")).toBe(
    await reportOf("export declare const a: 1;"),
  );
});

test.each([
  ['import * as Size from "./size.js"; type Size = number; export { Size };', "Size.parse"],
  ['export * as Size from "./size.js"; export type Size = number;', "Size.parse"],
  ['import { Size } from "./value.js"; interface Size { bytes: number } export { Size };', "Size.parse"],
])("a type that shares its name with an import has both meanings: %s", async (index, path) => {
  const version = (name) => ({
    "index.d.ts": index,
    "size.d.ts": `export declare function ${name}(): number;`,
    "value.d.ts": `export declare const Size: { ${name}(): number };`,
  });
  expect(diff(version("parse"), version("read")).changes[0]).toMatchObject({
    bump: "major",
    path,
    witness: expect.any(String),
  });
  expect(await reportOf(version("parse"))).toMatch(/parse\(\): number[^]*Size|Size[^]*parse\(\): number/);
  expect(diff(version("parse"), version("parse"))).toEqual({ changes: [], undecided: [] });
});

test("the comment of a class documents its constructor", async () => {
  const dir = folder(
    filesOf(
      "/** Counts. */ export declare class A { constructor(a: 1); }\nexport declare class B { constructor(b: 1); }",
    ),
  );
  expect((await apiCoverage({ dir })).findings.map(({ message }) => message.split(" ")[0])).toEqual([
    "B",
    "B.constructor",
  ]);
});
