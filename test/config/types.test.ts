import { describe, expect, test } from "vitest";
import { generate } from "../../src/index.js";
import { application, node, read, tsc } from "../support/project.js";
import { linesOf, loadWith, options, readRows, schemaOf, validatorOf } from "./model-support.js";

const DEPENDENCY = {
  "node_modules/shapes/package.json": { name: "shapes", version: "1.0.0", type: "module", types: "index.d.ts" },
  "node_modules/shapes/index.d.ts": `
    export interface Schema<T> { readonly _output: T; optional(): Schema<T | undefined> }
    type Flat<T> = { [K in keyof T]: T[K] } & {};
    type Loose<T> = { [K in keyof T as undefined extends T[K] ? K : never]?: T[K] } &
      { [K in keyof T as undefined extends T[K] ? never : K]: T[K] };
    export declare namespace z {
      function string(): Schema<string>;
      function number(): Schema<number>;
      function object<T extends Record<string, Schema<unknown>>>(shape: T): Schema<Flat<Loose<{ [K in keyof T]: T[K]["_output"] }>>>;
      type infer<T extends Schema<unknown>> = T["_output"];
    }
    export type Client<Extra = { port: number }> = Basics & Partial<Extra>;
    interface Basics {
      /** @default 3 */ retries?: number;
      /** @default os.tmpdir() */ dir?: string;
      onError?: () => void;
    }`,
};

const value = (type, before) => options(`v: ${type};`, before);
const alias = (type, before = "") => `${before}\n/** @options s */\nexport type S = ${type};`;
const BASE = "interface Base {\n/** @minimum 1 @default 5 */\na: number;\nb: string }";

// Title, source, what is given, what it loads as, and something that is refused.
const VALUES = [
  ["string", value("string"), 12, "12", []],
  ["number", value("number"), "1.5", 1.5, "1x"],
  ["bigint", value("bigint"), "9007199254740993", 9007199254740993n, "1.5"],
  ["bigint literals", value("1n | 2n"), "2", 2n, "3"],
  [
    "keys named like members of every object",
    value("{ toString: string; valueOf?: number }"),
    { toString: "a" },
    { toString: "a" },
    { toString: [] },
  ],
  ["boolean", value("boolean"), "off", false, "maybe"],
  ["null", value("number | null"), null, null, "x"],
  ["literals", value('"a" | -1 | true'), "A", "a", false],
  ["template", value("`v${number}.${string}`"), "v1.x", "v1.x", "vx.x"],
  ["template with a slash and a dash", value("`/a-${string}`"), "/a-b", "/a-b", "a"],
  ["branded hole", value("`n${number & { b: 1 }}`"), "n1", "n1", "nx"],
  ["Lowercase", value("Lowercase<string>"), "abc", "abc", "Abc"],
  ["Uppercase template", value("Uppercase<`a${string}`>"), "AB", "AB", "Ab"],
  ["open literals", value('"a" | (string & {})'), "z", "z", []],
  ["string enum", value("E", 'export enum E { Info = "info", Warn = "w" }'), "warn", "w", "x"],
  ["numeric enum", value("E", "export enum E { A, B = 4 }"), "b", 4, 2],
  ["enum with one value twice", value("E", "export enum E { A = 1, B = 1, C = 2 }"), "a", 1, 3],
  ["two enums with one value", value("E | F", "export enum E { A, B }\nexport enum F { C, D }"), "d", 1, 3],
  ["enum of one", value("E", 'export enum E { Only = "x" }'), "only", "x", "y"],
  ["constant list", value("(typeof L)[number]", 'export const L = ["a", "b"] as const;'), "B", "b", "c"],
  ["brand", value("number & { readonly [b]: true }", "declare const b: unique symbol;"), "1", 1, "x"],
  ["branded boolean", value("boolean & { b: 1 }"), "yes", true, "x"],
  ["Date", value("Date"), "2020-01-02", new Date("2020-01-02"), "soon"],
  ["URL", value("URL"), "https://example.com/", new URL("https://example.com/"), "nowhere"],
  ["array", value("readonly number[]"), ["1"], [1], ["x"]],
  ["list interface", value("L", "interface L extends Array<number> {}"), ["1"], [1], ["x"]],
  ["tuple", value("[a: string, b?: number]"), ["a", "1"], ["a", 1], ["a", 1, 2]],
  ["tuple with a rest", value("[string, ...number[]]"), ["a", "1"], ["a", 1], []],
  ["Set", value("ReadonlySet<number>"), ["1"], new Set([1]), ["x"]],
  ["Map", value("Map<number, boolean>"), { 1: "on" }, new Map([[1, true]]), { x: true }],
  ["Map interface", value("M", "interface M extends Map<string, number> {}"), { a: "1" }, new Map([["a", 1]]), 1],
  ["record", value("Record<string, number>"), { "a:b": "1" }, { "a:b": 1 }, { a: "x" }],
  ["record of literals", value('Record<"a" | "b", number>'), { a: 1, b: 2 }, { a: 1, b: 2 }, { a: 1 }],
  ["index beside keys", value("{ a: 1; [k: string]: number }"), { a: 1, b: "2" }, { a: 1, b: 2 }, { a: 2 }],
  ["unknown", options("v: unknown;\nw?: number;"), { a: [1] }, { a: [1] }],
  ["empty type", value("{}"), {}, {}],
  ["mixed union", value("number | string[] | { a: boolean }"), { a: "1" }, { a: true }, { a: "x" }],
  ["tagged union", value('{ k: "a"; n: number } | { k: "b" }'), { k: "A", n: "1" }, { k: "a", n: 1 }, { k: "a" }],
  ["union with a function", value("string | (() => string)"), "a", "a", []],
  ["inheritance", value("D", `${BASE}\ninterface D extends Base { a: number }`), { b: 1 }, { a: 5, b: "1" }, { a: 0 }],
  ["generic", value("Box<number>", "interface Box<T> { x: T[] }"), { x: ["1"] }, { x: [1] }, { x: ["y"] }],
  ["Partial", value("Partial<Base>", BASE), { b: "x" }, { a: 5, b: "x" }, { a: 0 }],
  ["Omit", value('Omit<Base, "b">', BASE), {}, { a: 5 }, { a: 0 }],
  ["intersection", value("Base & { c: boolean }", BASE), { b: "", c: 1 }, { a: 5, b: "", c: true }, { b: "" }],
  ["renaming map", value("{ [K in 'a' as `${K}Ms`]: number }"), { aMs: "1" }, { aMs: 1 }, {}],
  ["conditional", value("C<1>", "type C<T> = T extends 1 ? number : string;"), "1", 1, "x"],
  [
    "recursion",
    value("T", "interface T { n: number; c?: T[] }"),
    { n: 1, c: [{ n: "2" }] },
    { n: 1, c: [{ n: 2 }] },
    { n: 1, c: [{}] },
  ],
  [
    "mutual recursion",
    value("A", "interface A { b?: B }\ninterface B { a?: A; n?: 1 }"),
    { b: { a: {} } },
    { b: { a: {} } },
    { b: { a: { b: { n: 2 } } } },
  ],
  ["recursive union", value("J", "type J = number | J[] | { [k: string]: J };"), [{ a: ["1"] }], [{ a: [1] }], [["x"]]],
  ["optional recursive union", options("v?: J;", "type J = number | J[];"), [["1"]], [[1]], [["x"]]],
  ["data class", value("C", "export class C { a = 1; b?: string }"), { b: "x" }, { a: 1, b: "x" }, { a: "x" }],
  [
    "a name like an engine's",
    value('{ "__a": 1; "a b": 2; 3: 3 }'),
    { __a: 1, "a b": 2, 3: 3 },
    { __a: 1, "a b": 2, 3: 3 },
    {},
  ],
];

const SECTIONS = [
  ["an alias", alias("Partial<Base>", BASE), {}, { s: { a: 5 } }],
  ["a list", alias("number[]"), { s: ["1"] }, { s: [1] }],
  [
    "a union",
    alias('{ k: "a" } | { k: "b";\n/** @default 1 */\nn?: number }'),
    { s: { k: "b" } },
    { s: { k: "b", n: 1 } },
  ],
  [
    "an inferred type",
    alias(
      "z.infer<typeof o>",
      'import { z } from "shapes";\nconst o = z.object({\n/** @default 2 */\nn: z.number(), t: z.string().optional() });',
    ),
    {},
    { s: { n: 2 } },
  ],
  [
    "a class",
    '/** @options s */ export class S { static z = 1; #p = 1; a = 2 * 3; l = ["x"]; o = { n: 1 }; get g() { return this.#p; } m() {} }',
    {},
    { s: { a: 6, l: ["x"], o: { n: 1 } } },
  ],
  ["parameter properties", "/** @options s */ export class S { constructor(readonly a = 1) {} }", {}, { s: { a: 1 } }],
  [
    "a generic with defaults",
    "/** @options s */ export interface S<T = number> { a: T }",
    { s: { a: "1" } },
    { s: { a: 1 } },
  ],
  [
    "a generic whose keys come from a default",
    "/** @options s */ export type S<T = { a: number }> = Partial<T>;",
    { s: { a: "1" } },
    { s: { a: 1 } },
  ],
  ["a namespace", "export namespace A.B {\n/** @options s */ export interface S { a?: 1 } }", {}, { s: {} }],
  ["a default export", "/** @options s */ export default interface S { a?: 1 }", {}, { s: {} }],
  ["a nameless class", "/** @options s */ export default class { a = 1 }", {}, { s: { a: 1 } }],
  ["a later export", "/** @options s */ interface S { a?: 1 }\nexport type { S as T };", {}, { s: {} }],
  ["the name Config", "/** @options s */ export interface Config { a?: 1 }", {}, { s: {} }],
  ["merged interfaces", options("a?: 1", "export interface S { b: number }"), { s: { b: "1" } }, { s: { b: 1 } }],
  [
    "two sections",
    "/** @options s:a\n * @options s:b */ export class S { n = 1 }",
    { s: { b: { n: 2 } } },
    { s: { a: { n: 1 }, b: { n: 2 } } },
  ],
  [
    "shared and nested sections",
    "/** @options s */ export class A { a = 1 }\n/** @options s */ export class B { b = 2 }\n/** @options s:c */ export class C { c = 3 }",
    {},
    { s: { a: 1, b: 2, c: { c: 3 } } },
  ],
];

const errorsOf = (findings) => linesOf(findings.filter(({ severity }) => severity !== "notice"));

describe("values", () => {
  test.each(readRows(VALUES))("%s", (_, modelOf, given, loaded, refused) => {
    const { model, findings } = modelOf();
    expect(errorsOf(findings)).toEqual([]);
    expect(loadWith(model, { s: { v: given } }).s.v).toEqual(loaded);
    expect(validatorOf(schemaOf(model))({ s: {} })).toBe(true);
    if (refused === undefined) return;
    expect(() => loadWith(model, { s: { v: refused } })).toThrow(/s:v/);
  });
});

describe("what can be bound", () => {
  test.each(readRows(SECTIONS, DEPENDENCY))("%s", (_, modelOf, given, loaded) => {
    const { model, findings } = modelOf();
    expect(errorsOf(findings)).toEqual([]);
    expect(loadWith(model, given)).toEqual(loaded);
    expect(validatorOf(schemaOf(model))(loaded)).toBe(true);
  });
});

test("one loader for all of these compiles, has the user's types, and runs", async () => {
  const sources = [...VALUES, ...SECTIONS].map(([, source], at) => source.replaceAll("@options s", `@options s${at}`));
  const dir = application({
    ...DEPENDENCY,
    ...Object.fromEntries(sources.map((source, at) => [`src/case${at}.ts`, source])),
    "typepact.json": { config: { types: { client: "shapes#Client" } } },
    "src/own.ts": `/** @options own */ export interface Own {
      /** @default 1 */ n?: number;
      plain?: string;
      list?: { /** @default true */ on?: boolean }[];
      byName?: Record<string, { /** @default 1 */ n?: number }>;
      next?: Own;
    }`,
    "src/main.ts": `import type { Client } from "shapes";
      import { ConfigError, loadConfig, type Config } from "./config.gen.js";
      import type { Own } from "./own.js";
      ${VALUES.map((_, at) => `import type { S as S${at} } from "./case${at}.js";`).join("\n")}
      export function use(config: Config) {
        ${VALUES.map((_, at) => `config.s${at} satisfies S${at};`).join("\n")}
        config.own satisfies Own;
        config.client satisfies Client;
        [config.own.n, config.client.retries] satisfies number[];
        config.own.list?.map(({ on }) => on satisfies boolean);
        Object.values(config.own.byName ?? {}).map(({ n }) => n satisfies number);
        // @ts-expect-error It has no default.
        config.own.plain satisfies string;
        // @ts-expect-error Its default is prose.
        config.client.dir satisfies string;
      }
      try { loadConfig(); } catch (error) { console.log(error instanceof ConfigError && error.problems[0]?.key); }`,
  });
  expect(errorsOf((await generate({ dir })).findings)).toEqual([]);
  expect(JSON.parse(read(dir, "config.schema.json")).properties.client.properties).toHaveProperty("port");
  expect(tsc(dir).text).toBe("");
  expect(node(["dist/main.js"], dir).stdout).toBe("s0:v\n");
}, 60_000);
