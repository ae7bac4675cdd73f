import { expect, test } from "vitest";
import { diff } from "./support.js";

// The reach of each case is model-labelled.
const F = "export declare function";
const CLASS = "export declare class";

/** Compares a text with `§` as `before` and as `after`, and gives the reach of the release, or why it is rare. */
function reachOf(template, before, after) {
  const fill = (text) => `${template.replaceAll("§", () => text)}\nexport {};`;
  const breaks = diff(fill(before), fill(after)).changes.filter(({ bump }) => bump === "major");
  return breaks.some(({ reach }) => reach === "common") ? "common" : (breaks[0]?.rareBecause ?? "no break");
}

test.each([
  ["an export goes", "§", `${F} a(): void;`, ""],
  ["the result of a result loses a member", `${F} make(): { run(): { data: { a: 1§ } } };`, "; b: 1", ""],
  [
    "a call meets a private computed type",
    `export type _Of<T> = T extends § ? 1 : 2;\n${F} f<T>(a: T): _Of<T>;`,
    "string",
    "string | number",
  ],
  ["an input narrows", `${F} f(a: §): void;`, "string | number", "string"],
  ["an input that was any gets a type", `${F} f(a: §): void;`, "any", "string"],
  ["a result gains null", `${F} f(): §;`, '"a" | "b"', '"a" | "b" | null'],
  ["a result that was one type gains another", `${F} f(): §;`, "string | undefined", "string | number | undefined"],
  ["a boolean result gains a text", `${F} f(): §;`, "boolean", 'boolean | "auto"'],
  ["an any result becomes unknown", `${F} f(): §;`, "any", "unknown"],
  ["a result loses a case", `export type S = §;\n${F} f(): S;`, '"a" | "b"', '"a"'],
  ["a result loses a primitive", `${F} f(): §;`, "string | number", "string"],
  ["a result loses a tagged case", `${F} f(): { k: 1 } | { k: 2 }§;`, " | { k: 3 }", ""],
  ["a new case lacks what all had", `${F} f(): { k: 1; id: 1 } | { k: 2; id: 1 }§;`, "", " | { k: 3 }"],
  ["a new case has another sort of value", `${F} f(): { k: 1; id: string }§;`, "", " | { k: 2; id: number }"],
  ["cases are merged", `${F} f(): §;`, "{ ok: true; v: 1 } | { ok: false; v: 2 }", "{ ok: boolean; v: 1 | 2 }"],
  ["a constant is no longer its value", "export declare const M: §;", '"GET"', "string"],
  ["a callback gets more", `${F} f(on: (a: §) => void): void;`, "string", "string | null"],
  ["options gain a required member", `export interface O { a: 1§ }\n${F} f(o: O): void;`, "", "; b: 1"],
  [
    "options that can be read back lose a member",
    `export interface Options { a?: 1§ }\n${F} f(o: Options): Options;`,
    "; b?: 1",
    "",
  ],
  [
    "options that can be read back change a type",
    `export interface Options { a?: § }\n${F} f(o: Options): Options;`,
    "string",
    "number",
  ],
  ["data that goes both ways widens", `export interface User { a: § }\n${F} save(u: User): User;`, "1", "1 | null"],
  ["data that goes both ways grows", `export interface User { a: 1§ }\n${F} save(u: User): User;`, "", "; b: 1"],
  [
    "a plug-in gains a method",
    `export interface Plugin { a(): 1§ }\n${F} use(p: Plugin): void;\n${F} cors(): Plugin;`,
    "",
    "; b(): 1",
  ],
  [
    "a setting gains a method",
    `export interface Clock { a(): 1§ }\n${F} f(o: { clock: Clock }): void;\nexport interface O { c?: Clock }\n${F} g(o: O): Clock;`,
    "",
    "; b(): 1",
  ],
  [
    "a result that a callback returns gains a member",
    `export interface Result { ok: 1§ }\n${F} run(check: () => Promise<Result>): Result;`,
    "",
    "; b: 1",
  ],
  [
    "a response that a setting holds gains a member",
    `export interface Response { ok: 1§ }\n${F} get(o: { fallback: Response }): Response;`,
    "",
    "; b: 1",
  ],
  [
    "a report that is only taken gains a member",
    `export interface Report { a: 1§ }\n${F} send(r: Report): void;`,
    "",
    "; b: 1",
  ],
  ["a type that no value uses gains a member", "export interface Point { x: 1§ }", "", "; y: 1"],
  [
    "a base class gains an abstract member",
    "export declare abstract class T { abstract a(): 1§ }",
    "",
    "; abstract b(): 1",
  ],
  ["a protected member goes", `${CLASS} T { protected a(): 1§ }`, "; protected b(): 1", ""],
  ["a property refuses what was assigned", `${CLASS} T { a: § }`, "string | null", "string"],
  ["a property of an instance is read-only", `${CLASS} T { § a: string }`, "", "readonly"],
  ["a function needs a this", `${F} f(§): void;`, "", "this: { a: 1 }"],
  ["inference no longer types a result", `${F} first§;`, "<T>(all: T[]): T", "(all: unknown[]): unknown"],
  ["a type argument that is always written goes", `${F} parse§;`, "<T>(text: string): T", "(text: string): unknown"],
  ["an input of any object takes only some", `${F} f(labels: §): void;`, "Object", "Record<string, string>"],
  [
    "a part of partial options gains a member",
    `export interface Theme { style: { a: 1§ } }\n${F} f(t: Partial<Theme>): Theme;`,
    "",
    "; b: 1",
  ],
  ["a stored union grows", `/** @wire */ export type Kind = §;\n${F} f(): Kind;`, '"a" | "b"', '"a" | "b" | "c"'],
  ["a stored result gains a member", `/** @wire */ export interface Result { a: 1§ }\n${F} f(): Result;`, "", "; b: 1"],
  ["an input no longer takes any key", `${F} f(props: §): void;`, "Record<string, any>", "{ b?: 1 }"],
  ["an error of a server goes", "§", `${CLASS} InternalServerError {}`, ""],
  ["a type needs an argument", "export interface Box§ { a: 1 }", "", "<T>"],
  ["a constraint narrows", `${F} f<T extends §>(a: T): T;`, "string | number", "string"],
  ["a private type serves a public function", `export interface _O { a: § }\n${F} f(o: _O): void;`, "string", "number"],
  ["data has a name with an underscore", `${F} f(): { a: 1§ };`, "; _id: string", ""],
  ["an export is named for a keyword", "§", `${F} delete_(): void;`, ""],
  ["an option lies in hidden types", `interface R { n: § }\ninterface O { r: R }\n${F} f(o: O): void;`, "1", "2"],
  ["a public member changes as a private one does", `${CLASS} C { _a: §; b: § }`, "string", "number"],
  ["a private member has the type first", `interface H { x: § }\n${CLASS} C { _a: H; b: H }`, "string", "number"],
  [
    "a union that keys an input grows",
    `export type M = §;\n${F} f(all: Record<M, 1>): M;`,
    '"a" | "b"',
    '"a" | "b" | "c"',
  ],
  [
    "an enum that keys an input grows",
    `export declare enum M { A = 1§ }\n${F} f(all: { [K in M]: 1 }): void;`,
    "",
    ", B = 2",
  ],
  ["a constructor needs more", `${CLASS} C { constructor(a: 1§) }\n${F} connect(): C;`, "", ", b: 1"],
  ["a package of types alone has an interface gain a method", "export interface Api { a(): 1§ }", "", "; b(): 1"],
  ["a member of an enum goes", "export declare enum E { A = 1§ }", ", B = 2", ""],
])("it is common when %s", (_, template, before, after) => {
  expect(reachOf(template, before, after)).toBe("common");
});

const DEEP_PARTIAL = "type DeepPartial<T> = { [K in keyof T]?: DeepPartial<T[K]> };";
const MANY = "a: 1; b: 1; c: 1; d: 1; e: 1; f: 1; g: 1; h: 1";

test.each([
  ["builds", `export interface Results { a: 1§ }\n${F} lint(): Results;\n${F} print(r: Results): void;`, "", "; b: 1"],
  ["builds", `export interface JsonReport { a: 1§ }\n${F} main(): void;`, "", "; b: 1"],
  ["spells out", `${F} f(): { headers: § };`, "Headers | [string, string][] | Record<string, string>", "Headers"],
  ["builds", `export interface Rule { a: 1§ }\n${F} add(r: Rule): Rule;`, "", "; _cache: 1"],
  ["type arguments", `${CLASS} Registry<T § = "a"> { get(): T }`, "", 'extends "a" | "b"'],
  ["two ways to declare", `${F} f(o: { labels?: § }): void;`, "Object", "object"],
  ["builds", `export interface RootConfig { a: 1§ }\n${F} transform(c: RootConfig): void;`, "", "; b: 1"],
  [
    "builds",
    `${DEEP_PARTIAL}\nexport interface Theme { style: { a: 1§ } }\n${F} f(t: DeepPartial<Theme>): Theme;`,
    "",
    "; b: 1",
  ],
  [
    "builds",
    `${DEEP_PARTIAL}\nexport interface Style { a: 1§ }\nexport interface Theme { style: Style }\n${F} f(t: DeepPartial<Theme>): Theme;`,
    "",
    "; b: 1",
  ],
  ["reads back", `export interface OptionsBase { a?: § }\n${F} f(o: OptionsBase): OptionsBase;`, "1", "1 | null"],
  ["builds", `export interface Row { id: 1; a: 1§ }\n${F} update(r: Partial<Omit<Row, "id">>): Row;`, "", "; b: 1"],
  ["was any", `${F} f(props: §): void;`, 'Omit<any, "a">', "{ b?: 1 }"],
  ["private", `export interface InternalOptions { a: 1§ }`, "; b: 1", ""],
  ["builds", `export interface E { a: 1§ }\n${F} on(f: (e: E) => void): void;`, "", "; b: 1"],
  ["builds", `export interface Span { end(): 1§ }\n${F} start(): Span;\n${F} link(s: Span): void;`, "", "; b(): 1"],
  ["builds", `export interface Tree { ${MANY}§ }\n${F} parse(): Tree;\n${F} print(t: Tree): void;`, "", "; i: 1"],
  ["builds", `export interface S { a: 1§ }\n${F} get(): S;\n${F} set(s: Partial<S>): void;`, "", "; b: 1"],
  ["builds", `export interface I { a(): 1§ }\n${CLASS} C implements I { a(): 1; b(): 1 }`, "", "; b(): 1"],
  [
    "builds",
    `export interface Toggle extends Event { a: 1§ }\nexport interface P { on?: (e: Toggle) => void }`,
    "",
    "; b: 1",
  ],
  ["reads back", `export interface Options { a?: § }\n${F} f(o: Options): Options;`, "string", "string | URL"],
  ["reads back", "export interface Box { onDrop?: (event: §) => void }", "{ a: 1 }", "{ a: 1; b: 1 }"],
  ["type arguments", `${F} f<K extends string§>(key: K): K;`, ", V = K", ""],
  ["type arguments", `${F} f<§K extends string>(key: K): K;`, "", "R, "],
  ["type arguments", `${F} f§;`, "<T extends string>(key: T): void", "(key: string): void"],
  ["apart from its object", `${CLASS} Q { a: 1; f(§): void }`, "", "this: { a: 1 }"],
  ["spells out", `${F} f(): §;`, '"a" | "b"', '"a" | "b" | "c"'],
  ["spells out", `${F} f(): { k: 1; id: 1 } | { k: 2; id: 1 }§;`, "", " | { k: 3; id: 1 }"],
  ["spells out", `export declare enum E { A = 1§ }\n${F} f(): E;`, "", ", B = 2"],
  ["spells out", "export declare const LEVELS: readonly [§];", '"a"', '"a", "b"'],
  ["spells out", "export declare const LIMIT: §;", "5", "10"],
  [
    "spells out",
    `export type M = §;\n${F} f(some: Partial<Record<M, 1>>): Record<M, 1>;`,
    '"a" | "b"',
    '"a" | "b" | "c"',
  ],
  ["what was any", `${F} f(): §;`, "any", "string"],
  ["what was any", `export interface O { [key: string]: any§ }\n${F} f(o: O): void;`, "", "; a?: 1"],
  ["builds", `${CLASS} HttpError extends Error { constructor(a: 1, b: 1, c: §) }`, "1", "2"],
  ["builds", `${CLASS} Query { constructor(a: 1, b: 1, c: 1, d: 1§) }\n${F} prepare(): Query;`, "", ", e: 1"],
  ["builds", `export interface Api { a(): 1§ }\n${F} f(): void;`, "", "; b(): 1"],
  [
    "builds",
    `export interface Inner { a: 1§ }\nexport interface Box<T extends Inner> { v: T }\n${F} f(): Box<Inner>;`,
    "",
    "; b: 1",
  ],
  [
    "reads back",
    `export type Step = (a: 1) => §;\n${CLASS} C { steps: Step[]; add(step: Step): void }`,
    "1",
    "1 | null",
  ],
  ["spells out", `${CLASS} Timeout extends Error { name: § }`, '"Timeout"', "string"],
  [
    "static member of the platform",
    `${CLASS} Odd § { constructor(); name: string; message: string; stack?: string; cause?: unknown }`,
    "extends Error",
    "",
  ],
  ["builds", `export interface Events { a: { x: 1§ } }\n${F} off(name: keyof Events): Events;`, "", "; y: 1"],
  [
    "builds",
    `export interface Tree { ${MANY}§ }\n${F} parse(): Tree;\n${F} f(o: Partial<{ tree: Tree }>): void;`,
    "",
    "; i: 1",
  ],
  ["private", "§", `${F} ɵbuild(): void;`, ""],
  [
    "builds",
    `export interface ParsedOptions { a: 1§ }\n${CLASS} C { constructor(o: ParsedOptions); options: ParsedOptions }`,
    "",
    "; b: 1",
  ],
  ["reads back", `export type Compute = (a: 1§) => void;\n${F} f(): void;`, "", ", b: 1"],
  ["spells out", `${F} f(): { name: "a"; text: string }§;`, "", ' | { name: "b"; text: string; wait: 1 }'],
  [
    "builds",
    `export interface Base { a: 1§ }\nexport type Theme = Base & { z: 1 };\n${F} f(t: Partial<Theme>): Theme;`,
    "",
    "; b: 1",
  ],
  [
    "reads back",
    `export type Parse = () => §;\nexport type Router = { parse: Parse };\n${F} f(o: { parse?: Parse }): Router;`,
    "1",
    "1 | null",
  ],
  [
    "reads back",
    `export interface Task { run: () => 1; title?: string; delay?: § }\n${CLASS} List { constructor(t: Task); task: Task }`,
    "1",
    "1 | null",
  ],
  ["spells out", "export declare const RAW: §;", "boolean", "true"],
  ["private", `${CLASS} _Base { protected a(): 1§ }\n${F} f(): _Base;`, "; protected b(): 1", ""],
  ["assigns", `${CLASS} C { last: { § a: 1 } }`, "", "readonly"],
  ["assigns", `export interface R { § a: 1 }\n${F} f(): R;`, "", "readonly"],
  ["private", "§", `${F} INTERNAL_build(): void;`, ""],
  ["private", "§", `/** @private */\n${F} build(): void;`, ""],
  ["private", `${CLASS} C { a: 1§ }`, "; _table: 1", ""],
  ["private", `${CLASS} C { a: 1§ }`, "; table_: 1", ""],
  ["private", `interface Inner { a: 1§ }\n${F} _peek(): Inner;`, "; b: 1", ""],
  ["private", "export declare namespace _util { const a: 1§ }", "; const b: 1", ""],
  [
    "several steps",
    `interface A { x: 1§ }\ninterface B { a: A }\n${CLASS} C { raw(): { extra: { b: B } } }`,
    "; y: 1",
    "",
  ],
  ["several steps", `${F} plugin(): { init(): { context: { pending: { a: 1§ } } } };`, "; b: 1", ""],
  ["not meant for it", `${CLASS} C { § }`, "click(): void", "click: () => void"],
])("it breaks only code that %s: %s", (reason, template, before, after) => {
  expect(reachOf(template, before, after)).toContain(reason);
});

const manifest = (fields) => ({ name: "pkg", version: "1.0.0", type: "module", types: "index.d.ts", ...fields });

test.each([
  ["engines", "node", ">=18", ">=20", "common"],
  ["engines", "node", "^22 || ^24 || ^25", "^22 || ^24", "rare"],
  ["engines", "node", ">=20", ">=20.19", "rare"],
  ["engines", "node", undefined, ">=20", "rare"],
  ["peerDependencies", "react", "^18 || ^19", "^19", "common"],
  ["peerDependencies", "react", ">=17", ">=18", "common"],
  ["peerDependencies", "react", "^18.0.0", "^18.2.0", "rare"],
  ["peerDependencies", "react", "^0.3.0 || ^0.4.0", "^0.4.0", "common"],
])("%s.%s going from %s to %s is %s", (field, name, before, after, reach) => {
  const files = (range) => ({ "package.json": manifest({ [field]: { [name]: range } }), "index.d.ts": "export {};" });
  expect(diff(files(before), files(after)).changes).toMatchObject([{ bump: "major", reach }]);
});

test("a name that goes from an entry under internal/ is rare, but a change to what is public too is not", () => {
  const files = (more, type) => ({
    "package.json": manifest({ exports: { ".": "./index.js", "./internal/a": "./a.js" } }),
    "index.d.ts": 'export { shared } from "./a.js";',
    "a.d.ts": `${F} shared(): ${type};\n${more}`,
  });
  const { changes } = diff(files(`${F} own(): void;`, "1"), files("", "1 | null"));
  expect(changes.map(({ path, reach }) => [path, reach])).toEqual([
    ["shared()", "common"],
    ["own", "rare"],
  ]);
});

test.each([
  ["./dist/*", "./dist/a.js", "rare"],
  ["./tools/*", "./tools/a.js", "common"],
])("a name that goes from an entry which %s takes in is weighed by its folder", (pattern, entry, reach) => {
  const files = (more) => ({
    "package.json": manifest({ exports: { ".": "./index.js", [pattern]: "./dist/*" } }),
    "index.d.ts": "export {};",
    "dist/a.d.ts": `export declare const a: 1${more};`,
  });
  expect(diff(files(", b: 1"), files("")).changes).toMatchObject([{ entry, reach }]);
});

test("a dependency's options that a result holds are the consumer's own", () => {
  const files = (type) => ({
    "node_modules/dep/package.json": { name: "dep", version: `1.${type.length}.0`, types: "index.d.ts" },
    "node_modules/dep/index.d.ts": `export interface FetchOptions { install?: ${type} }`,
    "index.d.ts": `import { FetchOptions } from "dep";\n${F} load(): { fetch: FetchOptions };`,
  });
  expect(diff(files("boolean"), files("boolean | { cwd: string }")).changes).toMatchObject([{ reach: "rare" }]);
});

test("a method that becomes private is one change", () => {
  const { changes } = diff(`${CLASS} Base { protected run(): void }`, `${CLASS} Base { private run; }`);
  expect(changes.map(({ id }) => id)).toEqual(["member-visibility-reduced"]);
});

test("the witness of a common break is the everyday code", () => {
  const source = (type) => `export interface Options { a?: ${type} }\n${F} f(o: Options): Options;`;
  expect(diff(source("string"), source("number")).changes[0].witness).toContain("const mine: Options = { a:");
  const generic = (type) => `${F} f<T extends ${type}>(a: T): T;`;
  expect(diff(generic("string | number"), generic("string")).changes[0].witness).not.toContain("f<");
});
