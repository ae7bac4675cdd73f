import { describe, expect, test } from "vitest";
import { readProject } from "../../src/compiler/project.js";
import { ImportList, resolveShape } from "../../src/authoring.js";
import { createProject } from "../../src/testing/index.js";
import { folder, read, ROOT } from "../support/project.js";

const compilerOptions = { strict: true, module: "nodenext", lib: ["es2022"], types: [], noEmit: true };
const projectFiles = (files) => ({
  "package.json": { type: "module" },
  "tsconfig.json": { compilerOptions },
  ...files,
});
const readTagged = (files, isDetailed = true, types = []) =>
  readProject(folder(projectFiles(files)), "tsconfig.json", { tag: "it", types, isDetailed });

const kind = (name) => ({ kind: name });
const literal = (value) => ({ kind: "literal", value });
const use = (text, shape = {}) => ({ type: { text }, shape });
const calls = (...signatures) => ({ shape: { kind: "function", signatures } });

describe("the details of a member", () => {
  const CASES: [string, object][] = [
    [
      "/** Finds. @param id - whose */ m(id: string, limit?: number, ...rest: readonly boolean[]): void",
      calls({
        doc: { description: "Finds." },
        parameters: [
          { name: "id", arity: "required", doc: { description: "whose" }, ...use("string", kind("string")) },
          { name: "limit", arity: "optional", ...use("number | undefined") },
          { name: "rest", arity: "rest", ...use("readonly boolean[]", { kind: "array", isReadonly: true }) },
        ],
        result: use("void", kind("undefined")),
        isAsync: false,
      }),
    ],
    ["m(a: 1): 1; m(a: 2): any", { isMethod: true, ...calls({ result: use("1") }, { result: use("any") }) }],
    ["m({ a }: { a: 1 }, arg0: 2): void", calls({ parameters: [{ name: "arg0_2" }, { name: "arg0" }] })],
    ["m(this: Date): void", calls({ thisParameter: use("Date", kind("date")), parameters: [] })],
    ["m(): Promise<Id>", calls({ isAsync: true, awaited: use("Id", { kind: "string", name: "Id" }) })],
    ["m(): 1 | Promise<2>", calls({ isAsync: false, awaited: use("1 | 2") })],
    [
      "m<const T extends string = 'a'>(a: T): Promise<T>",
      calls({
        typeParameters: [{ name: "T", text: 'const T extends string = "a"' }],
        awaited: use("T", { kind: "parameter", constraint: kind("string") }),
      }),
    ],
    ["m(a: unknown): a is Id", calls({ predicate: { parameter: "a", isAssertion: false, narrowed: use("Id") } })],
    ["m(): asserts this", calls({ predicate: { parameter: "this", isAssertion: true } })],
    [
      "m?(a: 1): void",
      { shape: { members: expect.arrayContaining([expect.objectContaining({ signatures: [expect.anything()] })]) } },
    ],
    ["m: ((a: 1) => 1) & ((a: 2) => 2)", calls({ result: use("1") }, { result: use("2") })],
    ["m: { (): void; count: number }", { shape: { statics: [{ name: "count" }] } }],
    ["m: abstract new (a: 1) => Date", { shape: { signatures: [], constructors: [{ isAbstract: true }] } }],
    ["get m(): 1", { accessors: ["get"], isReadonly: true }],
    ["get m(): 1; set m(value)", { accessors: ["get", "set"], type: { text: "1" } }],
    ["readonly m: ReadonlyMap<1, 2>", { isReadonly: true, shape: { kind: "map", isReadonly: true } }],
    ["m: readonly [1]", { shape: { kind: "tuple", isReadonly: true } }],
    ["m: Readonly<{ a: 1 }>", { shape: { properties: [{ isReadonly: true }], generic: { name: "Readonly" } } }],
    ["m: { readonly [key: string]: 1 }", { shape: { indexes: [{ isReadonly: true }] } }],
    ["m: { [Symbol.iterator](): 1 }", { shape: { properties: [], symbolProperties: [{ name: "Symbol.iterator" }] } }],
    ["m: WeakRef<Date>", { shape: { kind: "instance", typeArguments: [kind("date")] } }],
    [
      "m: Page<Id>",
      { shape: { generic: { name: "Page", module: "a.ts" }, typeArguments: [{ name: "Id" }, kind("number")] } },
    ],
    ["m: Maybe<1>", { shape: { kind: "union", generic: { name: "Maybe" }, typeArguments: [literal(1)] } }],
    ["m: Id", { shape: { kind: "string", brands: [{ key: "__brand", isSymbol: false, shape: literal("Id") }] } }],
    [
      "m: 1[] & { [mark]: 2 }",
      { shape: { kind: "array", brands: [{ key: "mark", isSymbol: true, shape: literal(2) }] } },
    ],
    ["m: { a: 1 } & { [mark]: 2 }", { shape: { properties: [{ name: "a" }], brands: [{ key: "mark" }] } }],
    ["m(a: Missing): void", calls({ parameters: [use("Missing", { kind: "opaque", name: "Missing" })] })],
  ];
  const source = `export type Id = string & { readonly __brand: "Id" };
    export interface Page<Item, Cursor = number> { items: Item[]; next: Cursor }
    export type Maybe<T> = T | null;
    declare const mark: unique symbol;
    ${CASES.map(([member], at) => `/** @it */ export interface Case${at} { ${member} }`).join("\n")}`;
  const { declarations } = readTagged({ "a.ts": source });

  test.each(CASES.map((row, at) => [...row, at]))("%s", (_, expected, at) => {
    const { shape, definitions } = declarations[at];
    const [member] = resolveShape(shape, definitions).properties;
    expect({ ...member, shape: resolveShape(member.shape, definitions) }).toMatchObject(expected);
  });
});

test("a class has its public constructors, and the class of a member has its methods", () => {
  const [{ definitions }] = readTagged({
    "a.ts": `/** @it */ export class A { constructor(readonly b: B, size = 2) {} #hidden() {} private shy() {} }
      export class B { private constructor() {} count = 0; reset(): void {} }`,
  }).declarations;
  expect(definitions).toMatchObject({
    A: {
      properties: [{ name: "b", isReadonly: true }],
      constructors: [{ parameters: [use("B"), { name: "size", arity: "optional", initializer: "2" }] }],
    },
    BMembers: { properties: [{ name: "count" }], methods: [{ name: "reset", isMethod: true }], constructors: [] },
  });
});

describe("a tag on a value", () => {
  test("gives one declaration for each function and constant", () => {
    const { declarations, findings } = readTagged(
      {
        "a.ts": `/** @it @param a one */ export function f(a: 1): 1;
          /** @it */ export function f(a: 2): 2;
          export function f(a: number) { return a; }
          /** @it */ export const g = async (a: string) => a.length, limit = 5;
          export type Both = string;
          /** @it */ export const Both = /a/;
          export namespace Deep { /** @it */ export const table = { a: 1 } as const; }
          /** @it */ export default function (): void {}
          export const named = 1n;`,
      },
      true,
      ["a.ts#named"],
    );
    expect(findings).toEqual([]);
    expect(declarations).toMatchObject([
      { name: "f", form: "function", ...calls({ result: use("1") }, { result: use("2") }) },
      { name: "g", form: "constant", ...calls({ awaited: use("number") }) },
      { name: "limit", shape: literal(5) },
      { name: "Both", shape: { kind: "instance", origin: { name: "RegExp" } } },
      { exportPath: ["Deep", "table"], definitions: { Anonymous: { properties: [{ isReadonly: true }] } } },
      { exportPath: ["default"], form: "function" },
      { name: "named", form: "constant", shape: { digits: "1" } },
    ]);
  });

  test.each([
    ["export let a = 1;", true, "tag-misplaced"],
    ["export const { a } = { a: 1 };", true, "tag-misplaced"],
    ["export {}; /** @it */ function a() {}", true, "tag-misplaced,type-not-exported"],
    ["export function a(b: Missing) {}", true, "type-unresolved"],
    ["export const a = 1;", false, "tag-misplaced"],
  ])("%s is refused (details: %s)", (source, isDetailed, expected) => {
    const { findings } = readTagged({ "a.ts": `/** @it */ ${source}` }, isDetailed);
    expect(findings.map(({ id }) => id).join()).toBe(expected);
  });
});

describe("types that lead back to themselves, or grow without end", () => {
  const methods = (count, write) => Array.from({ length: count }, (_, at) => write(at)).join("\n");
  const SOURCE = `/** @it */ export type Next = (next: Next) => void;
    /** @it */ export type Later = Promise<Later>[];
    /** @it */ export interface Stream<T> { ${methods(12, (at) => `m${at}<U>(f: (item: T) => U): Promise<Stream<U>>;`)} }
    /** @it */ export interface Wrap<T> { a(): Wrap<T[]>; b(): Wrap<{ b: T }>; c<U extends U[]>(u: U): void }
    ${methods(12, (at) => `export interface Link${at} { (): void; ${methods(12, (to) => `to${to}: Link${to};`)} }`)}
    /** @it */ export interface Chain { test: Link0 }
    /** @it */ export interface Data { own: Step0; use(first: { other: 1 }): void; last: { mine: 1 } }
    export interface Page<T> { items: T[] }
    ${methods(6, (at) => `export interface Step${at} { next(): Promise<Page<Step${at + 1}>> }`)}
    export interface Step6 { end: true }`;
  const [detailed, plain] = [true, false].map((isDetailed) => readTagged({ "a.ts": SOURCE }, isDetailed).declarations);

  test("are small, and every ref has its definition", () => {
    for (const declaration of detailed) {
      const refs = [...JSON.stringify(declaration).matchAll(/"kind":"ref","id":"(.*?)"/g)].map(([, id]) => id);
      expect(refs.filter((id) => !(id in declaration.definitions))).toEqual([]);
      expect(Object.keys(declaration.definitions).length).toBeLessThan(20);
    }
    expect(detailed.at(-1).definitions).toHaveProperty("Step6");
  });

  test("end at a limit where they double at each step", () => {
    const doubling = methods(30, (at) => `export type F${at} = (a: F${at + 1}, b: F${at + 1}) => void;`);
    const source = `${doubling} export type F30 = 1;\n/** @it */ export interface A { f: F0 }`;
    expect(JSON.stringify(readTagged({ "a.ts": source }).declarations).includes("types in signatures")).toBe(true);
  });

  test("have the same data as without details, which is all that the built-in generators get", () => {
    expect(detailed).toMatchObject(plain);
    expect(JSON.stringify(plain)).not.toMatch(/signatures|typeArguments|isMethod|"form"/);
    expect(Object.keys(plain.at(-1).definitions)).toEqual(["Data", "Step0", "Anonymous"]);
  });
});

test("a printed signature means the same in another file, however its types were imported", async () => {
  const repeat = {
    name: "repeat",
    tag: "it",
    run({ declarations: [declaration], importExtension }) {
      const imports = new ImportList("out/copy.gen.ts", importExtension, ["Copy"]);
      const members = resolveShape(declaration.shape, declaration.definitions).properties.map(({ name, shape }) => {
        const [{ typeParameters, result }] = shape.signatures;
        const generics = typeParameters.map((parameter) => `<${imports.print(parameter)}>`).join("");
        return `${name}${generics}(): ${imports.print(result.type)};`;
      });
      const text = [...imports.render(), "export interface Copy {", ...members, "}"].join("\n");
      return { files: [{ path: "out/copy.gen.ts", text }] };
    },
  };
  using project = createProject(
    projectFiles({
      "tsconfig.json": { compilerOptions: { ...compilerOptions, paths: { "@/*": ["./src/*"] } } },
      "node_modules/dep/package.json": { name: "dep", type: "module", exports: { types: "./lib/main.d.ts" } },
      "node_modules/dep/lib/main.d.ts": `export interface Row { row: 1 } export default class Pool { pool: 1 }
        export interface Client { query(): Row } export namespace Kinds { interface A { a: 1 } }`,
      "src/barrel.ts": 'export type { Row as Line } from "dep";',
      "src/base/index.mts": `export interface Copy { copy: 1 } export interface Date { own: 1 } export enum Color { Red, Blue }
        export const key: unique symbol = Symbol();
        export interface Base<T> { inherited<K extends keyof T>(): [T[K], Copy, Date, Color.Red, { [key]: 1 }, typeof key] }`,
      "src/api.ts": `import Pool, * as dep from "dep";
        import type { Base as Parent } from "@/base/index.mjs";
        import type { Line } from "./barrel.js";
        interface Item { item: 1; "Pool": "Pool" }
        export type { Item as Thing };
        /** @it */ export interface Api extends Parent<Item>, dep.Client {
          imported(): [Pool, dep.Kinds.A, Line, Date, Intl.Collator, Item, { Pool: "Pool" }];
          shadowing<Item>(): Item[];
        }`,
      "src/same.ts": `import type { Api } from "./api.js"; import type { Copy } from "../out/copy.gen.js";
        export const both = (api: Api, copy: Copy): [Copy, Api] => [api, copy];`,
    }),
    { generators: [repeat] },
  );
  const { assertFindings, files } = await project.generate();
  assertFindings();
  expect(project.compile()).toEqual([]);
  expect(files["out/copy.gen.ts"]).not.toMatch(/node_modules|\bany\b|import\(/);
});

test("every type that a generator is given, or gives back, can be imported", () => {
  const declarations = read(ROOT, "api/index.api.md").split("\n\n");
  const nameOf = (text) => /^(?:export )?(?:declare )?(?:interface|type|class) (\w+)/m.exec(text)?.[1];
  const byName = new Map(declarations.map((text) => [nameOf(text), text]));
  const reached = new Set(["CodeGenerator", "OptionsGenerator", "OptionsTransformation", "ImportList"]);
  for (const name of reached)
    for (const word of byName.get(name).match(/\w+/g)) if (byName.has(word)) reached.add(word);
  expect([...reached]).toEqual(expect.arrayContaining(["SignatureShape", "Settings", "OptionChoice"]));
  // These two are only the bases of `ConfigSettings` and `Settings`.
  const hidden = [...reached].filter((name) => !/^export /m.test(byName.get(name)));
  expect(hidden.sort()).toEqual(["WrittenConfigSettings", "WrittenSettings"]);
});
