import { expect, test } from "vitest";
import { largestBump } from "../../src/api/change.js";
import { read, ROOT } from "../support/project.js";
import { diff } from "./support.js";

// Breaks labelled "tsc" were proven with the compiler; the other verdicts are model-labelled.
const cases = read(ROOT, "test/fixtures/api-cases.jsonl")
  .trim()
  .split("\n")
  .map((line) => JSON.parse(line));

test.each(cases)("$id is $expect", (spec) => {
  const { changes, undecided } = diff(spec.old, spec.new);
  expect({ bump: largestBump(changes.map(({ bump }) => bump)), undecided }).toEqual({
    bump: spec.expect,
    undecided: [],
  });
  expect(changes.some(({ bump, witness }) => bump === "major" && witness)).toBe(spec.labelled === "tsc");
});

const F = "export declare function";

test.each([
  [
    "a hidden type is reported once, however many use it",
    `interface O { a: string }\n${F} f(o: O): void;\n${F} g(o: O[]): void;\nexport {};`,
    ["a: string", "a: string; b: 1"],
    ["O.b"],
  ],
  [
    "an inherited member is reported at its base",
    "export interface A { a: string }\nexport interface B extends A { b: 1 }",
    ["a: string", "a: number"],
    ["A.a"],
  ],
  [
    "a member is reported once, whichever types map it",
    `export interface O { a: string }\n${F} f(o: Omit<O, "b">): Pick<O, "a">;`,
    ["a: string", "a: number"],
    ["O.a"],
  ],
  [
    "a change is not repeated for the parts of the type",
    `${F} f(): { rows: string[][] };`,
    ["string[][]", "readonly (readonly (string | number)[])[]"],
    ["f().rows"],
  ],
  [
    "a new argument of an alias is reported where it is given",
    `export type Box<T> = { value: T };\n${F} f(): Box<string>;`,
    ["Box<string>", "Box<number>"],
    ["f().value"],
  ],
  [
    "a field of a schema is reported once, whichever types are derived from it",
    "export type Schema<F> = { make(input: Partial<F>): void; parse(): Readonly<F> };\nexport declare const user: Schema<{ a: 1; b: 2 }>;",
    ["; b: 2", ""],
    ["user.make(input).b"],
  ],
  [
    "a type parameter that is put first is one change",
    `${F} f<K extends string>(key: K, other?: K[]): K;`,
    ["<K", "<R, K"],
    ["f"],
  ],
  [
    "a method under a symbol that nobody can import is private",
    "declare const secret: unique symbol;\nexport declare class C { [secret](): void }\nexport {};",
    ["()", "(query: string)"],
    [],
  ],
  ["a release number is no part of the API", 'export declare const VERSION = "1.2.3";', ["1.2.3", "1.2.4"], []],
  [
    "a promise may become any thenable",
    `${F} use<T>(value: Promise<T> | T[]): T;`,
    ["Promise", "PromiseLike"],
    ["use(value)"],
  ],
])("%s", (_, source, [from, to], paths) => {
  const { changes, undecided } = diff(source, source.replace(from, to));
  expect([changes.map(({ path }) => path), undecided]).toEqual([paths, []]);
});

test.each([
  ["id: string", "id: string; at: number", "new code cannot read old data"],
  ["id: string", "id: string | number", "old code cannot read new data"],
  ['kind?: "a" | "b"', 'kind?: "a"', "new code cannot read old data"],
])("a @wire type going from { %s } to { %s } names the direction", (before, after, direction) => {
  const source = (members) =>
    `interface Body { ${members} }\n/** @wire */\nexport interface Job { body: Body }\n${F} send(job: Job): void;\nexport {};`;
  expect(diff(source(before), source(after)).changes).toMatchObject([
    { bump: "major", message: expect.stringContaining(direction) },
  ]);
});

test("an import that does not resolve is undecided, and so is a change to what it brings", () => {
  const source = (name) => `import type { ${name} } from "gone";\n${F} f(value: ${name}): void;`;
  const { changes, undecided } = diff(source("A"), source("B"));
  expect([changes, undecided.map(({ path }) => path)]).toEqual([[], ["", "f(value)"]]);
});

test("a witness never leans on an entry that it does not import", () => {
  const files = (type) => ({
    "package.json": { name: "pkg", type: "module", exports: { ".": "./index.js", "./plugin": "./plugin.js" } },
    "index.d.ts": "export interface Kit { id: 1 }\nexport declare const kit: Kit;",
    "plugin.d.ts": `declare module "./index.js" { interface Kit { extra(): ${type} } }\n${F} plug(): ${type};`,
  });
  const { changes } = diff(files("string"), files("number"));
  expect(changes.map(({ path, witness = "" }) => [path, witness.includes('"pkg/plugin"')])).toEqual([
    ["Kit.extra()", true],
    ["plug()", true],
  ]);
});

test("a new suggestion in an open set of strings is no change", () => {
  const source = (cases) => `export interface O { method: ${cases} | (string & { _?: never }) }`;
  expect(diff(source('"get"'), source('"get" | "query"'))).toEqual({ changes: [], undecided: [] });
  expect(diff(source('"get"'), source('"get" | 1')).changes).toMatchObject([{ bump: "major" }]);
});

test("a hidden union that changed under its name is told by its cases", () => {
  const source = (cases) => `type Mode = "a" | "b"${cases};\n${F} f(mode: Mode): void;\n${F} g(): Mode;\nexport {};`;
  const messages = (before, after) => diff(source(before), source(after)).changes.map(({ message }) => message);
  expect(messages("", ' | "c"').join()).toContain('g() changed, as Mode gained "c"');
  expect(messages(' | "c"', "").join()).toContain('f(mode) changed, as Mode lost "c"');
});

test("a change in an exported part of an intersection is not repeated for each use of it", () => {
  const source = (method, argument) =>
    `export interface Extras<T> { value: T; ${method}: void }\nexport type Logger<T> = Extras<T> & { name: string };\n${F} f(): Logger<${argument}>;`;
  const { changes } = diff(source("on(a: string)", "string"), source("on(a: string, b: 1)", "number"));
  expect(changes.map(({ path }) => path).sort()).toEqual(["Extras.on(b)", "f().value"]);
});

test.each([
  [
    "its owner's type parameter",
    "interface Base<T> { get(): T }",
    "Base<string> & { a: 1 }",
    "Base<number> & { a: 1 }",
  ],
  [
    "this",
    'interface Base { a: unknown; set(a: this["a"]): void }',
    "Base & { readonly a: string }",
    'Base & { readonly a: "x" }',
  ],
  [
    "a mapped type",
    "interface Base { get(): 1 }",
    "{ [K in keyof Base]: Base[K] }",
    "{ [K in keyof Base]: Base[K][] }",
  ],
])("a method that is written the same can still change through %s", (_, base, before, after) => {
  const source = (type) => `${base}\n${F} f(): ${type};\nexport {};`;
  expect(diff(source(before), source(after)).changes).toContainEqual(expect.objectContaining({ bump: "major" }));
});

test("overloads that become one conditional signature are undecided, as every call may still work", () => {
  const overloads = `${F} f(a: string): string;\n${F} f(a: number): number;`;
  const { changes, undecided } = diff(
    overloads,
    `${F} f<T extends string | number>(a: T): T extends string ? string : number;`,
  );
  expect([largestBump(changes.map(({ bump }) => bump)), undecided.map(({ path }) => path)]).toEqual(["minor", ["f()"]]);
});
