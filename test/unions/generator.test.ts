import { describe, expect, onTestFinished, test } from "vitest";
import { createProject } from "../../dist/testing/index.js";
import { application, exists, folder, read, tsc, typepact, write } from "../support/project.js";
import { MEMBERS, STRICTEST_OPTIONS } from "./support.js";

function projectOf(files) {
  const project = createProject(files);
  onTestFinished(project.close);
  return project;
}

/** The text after `@union`, the type, and the finding with a part of its message. */
const FAULTS = [
  ["", "A | B", "union-cases-indistinguishable", 'case 1 ("a") and case 2 ("b") cannot be told apart'],
  ["", "{ x: string } | Wider", "union-cases-indistinguishable", "required property that the other lacks"],
  ["", "Names | Counts", "union-cases-indistinguishable", '"names"'],
  ["", "UserId | OrderId", "union-cases-indistinguishable", '"orderId"'],
  ["", '"not-found" | "notFound"', "union-case-unnamed", "so it is called notFound2"],
  ["", '"circle" | "isCircle"', "union-case-unnamed", "so it is called isCircle2"],
  ["", "/** @alias a-b */ 1 | /** @alias aB */ 2", "union-name-clash", "both need the name aB"],
  ["", '/** @alias match */ "a" | "b"', "union-name-clash", "@alias match is a reserved name"],
  ["", '/** @group Round */ "a" | "roundGroup"', "union-name-clash", "isRoundGroup"],
  ["", '/** @group a-b */ "a" | "b"', "union-option-invalid", "@group"],
  ["", '"from" | "b"', "union-name-reserved", "fromCase"],
  ["", "[string] | [number, number]", "union-case-unnamed", "tuple2"],
  ["", "unknown", "union-cases-missing", "no cases"],
  ["", "never", "union-cases-missing", "no cases"],
  ["", '{ k: "a"; items: Iterable<string> } | null', "union-member-unchecked", "Iterable"],
  ["type", '{ k: "a" } | { k: "b" }', "union-tag-invalid", '"k" would do'],
  ["format=long", '"a" | "b"', "union-option-invalid", "write simple or detailed"],
  ["members=is,mach", '"a" | "b"', "union-option-invalid", '"mach"'],
  ["colour=red", '"a" | "b"', "union-option-invalid", '"colour"'],
  ["@relation Nothing", '"a" | "b"', "union-relation-invalid", "no other @union"],
] as const;

const PRELUDE = `interface A { x: string }
interface B { x: string }
interface Wider { x: string; y?: number }
type Names = string[];
type Counts = number[];
type UserId = string & { brand: "user" };
type OrderId = string & { brand: "order" };
/** @union */ export type [|union-case-open|]OneOrMany<T> = T | T[];
/** @union */ export type [|union-cases-indistinguishable|]Either<L, R> = L | R;
/** @union */ export type [|type-not-exported|]Bound<T extends A> = { item: T } | null;
/** @union @relation Bound */ export type [|union-relation-invalid|]Plain = "a" | "b";
`;

test("each fault is a finding at the union's name, and nothing is written", async () => {
  const unions = FAULTS.map(
    ([options, type, id], at) => `/** @union ${options} */ export type [|${id}|]U${at} = ${type};`,
  );
  const run = await projectOf({ "types.ts": PRELUDE + unions.join("\n") }).generate();
  run.assertFindings();
  FAULTS.forEach(([, , , words], at) =>
    expect(run.findings.find(({ message }) => message.startsWith(`U${at}:`))?.message).toContain(words),
  );
  expect(run.files).toEqual({});
});

test("an overlap is a warning only where a member that needs the case is wanted", async () => {
  const project = projectOf({
    "types.ts": `/** @union */ export type [|union-cases-indistinguishable|]Loud = string[] | /** @alias counts */ number[];
      /** @union exclude=match,caseOf,guards */ export type Quiet = Loud;`,
  });
  const run = await project.generate();
  run.assertFindings();
  expect(run.findings[0]?.severity).toBe("warning");
  expect(run.findings[0]?.message).toContain("write exclude=match,caseOf,guards after @union");
});

describe("the helpers", () => {
  const union = '/** @union */ export type Mode = "on" | "off";';
  const helpersOf = (files) => Object.keys(files).filter((file) => file.includes("helpers"));

  test.each([
    [["src/a/one.ts", "src/b/two.ts", "test/three.ts"], ["src/union-helpers.gen.ts"]],
    [["src/model/one.ts", "src/model/deep/two.ts"], ["src/model/union-helpers.gen.ts"]],
    [["examples/one.ts", "lib/two.ts", "tools/three.ts"], ["lib/union-helpers.gen.ts"]],
    [["one.ts", "lib/two.ts"], ["union-helpers.gen.ts"]],
    [
      ["src/one.ts", "src/two.mts"],
      ["src/union-helpers.gen.mts", "src/union-helpers.gen.ts"],
    ],
    [["union-helpers.ts"], ["shared-union-helpers.gen.ts", "union-helpers.gen.ts"]],
  ])("of %j stand in %j", async (sources, expected) => {
    const project = projectOf(Object.fromEntries(sources.map((file) => [file, union])));
    expect(helpersOf((await project.generate()).files).sort()).toEqual(expected);
    expect(project.compile()).toEqual([]);
  });

  test("go where the settings say, and leave nothing behind", () => {
    const dir = application({ "src/mode.ts": union });
    typepact(["generate"], dir);
    typepact(["generate"], write(dir, { "typepact.json": { unions: { helpersDir: "src/generated" } } }));
    const places = ["src/union-helpers.gen.ts", "src/generated/union-helpers.gen.ts"];
    expect(places.map((file) => exists(dir, file))).toEqual([false, true]);
    expect(tsc(dir).text).toBe("");
  });

  test.each(MEMBERS)("that %s needs compile by themselves", async (member) => {
    const project = projectOf({
      "tsconfig.json": { compilerOptions: { ...STRICTEST_OPTIONS, rootDir: ".", noEmit: true } },
      "one.ts": `/** @union members=${member} */ export type One = { kind: "a"; at: Date | undefined; next?: One } | null;`,
    });
    (await project.generate()).assertFindings();
    expect(project.compile()).toEqual([]);
  });
});

test("sources with CRLF generate the same bytes", async () => {
  const source = `/**
     * Two
     * lines.
     * @union
     */
    export type Slot<T extends {
      id: number;
    }> = { kind: "full"; item: T } | null;
    /** @options app */
    export class App {
      hosts: string[] = [
        "a",
      ];
      banner: string = \`two
      lines\`;
    }`;
  const filesOf = async (text) => {
    const run = await projectOf({ "src/types.ts": text }).generate();
    run.assertFindings();
    return run.files;
  };
  const files = await filesOf(source);
  expect(Object.keys(files)).toEqual(expect.arrayContaining(["src/types.gen.ts", "src/config.gen.ts"]));
  expect(await filesOf(source.replaceAll("\n", "\r\n"))).toEqual(files);
});

describe("settings", () => {
  test("are overridden by the tag on a type", async () => {
    const project = projectOf({
      "typepact.json": {
        unions: { members: ["cases", "format", "is"], exclude: ["is"], format: "simple", tag: "name" },
      },
      "types.ts": `/** @union */ export type Usual = { kind: "a"; name: "x" } | { kind: "b"; name: "y" };
        /** @union kind members=is, format format=detailed */ export type Own = Usual;`,
    });
    (await project.generate()).assertFindings();
    const { Usual, Own } = await project.import<Record<string, { format(value: unknown): string }>>("types.gen.ts");
    const value = { kind: "a", name: "x" };
    expect([Object.keys(Usual), Usual.format(value)]).toEqual([["cases", "format"], "x"]);
    expect([Object.keys(Own), Own.format(value)]).toEqual([["is", "format"], 'Own.a({ name: "x" })']);
  });

  test("of a package lie over those of its workspace", () => {
    const dir = folder({
      "package.json": { workspaces: ["app"] },
      "typepact.json": { unions: { members: ["format"], format: "detailed" } },
      "app/package.json": { name: "app" },
      "app/tsconfig.json": { compilerOptions: { strict: true } },
      "app/typepact.json": { unions: { format: "simple" } },
      "app/types.ts": '/** @union */ export type Mode = "on" | "off";',
    });
    expect(typepact(["-C", "app", "generate"], dir).code).toBe(0);
    expect(read(dir, "app/types.gen.ts")).toContain("return name;");
    expect(read(dir, "app/types.gen.ts")).not.toContain("handlers");
  });
});

test("only a change to what a file holds runs its emit step again", async () => {
  const shape = (body: string, size: string): string =>
    `export function f() { ${body} }\n/** @union */ export type Shape = { kind: "a"; size: ${size} } | { kind: "b" };`;
  const project = projectOf({
    "shape.ts": shape("", "number"),
    "mode.mts": '/** @union */ export type Mode = "on" | "off";',
  });
  await project.generate();
  project.write({ "shape.ts": shape("\n\nreturn 1;\n", "number") });
  expect((await project.generate()).steps).toMatchObject({
    "unions/emit:shape.gen.ts": "cached",
    "unions/emit:mode.gen.mts": "cached",
  });
  project.write({ "shape.ts": shape("", "string") });
  expect((await project.generate()).steps).toMatchObject({
    "unions/emit:shape.gen.ts": "modified",
    "unions/emit:mode.gen.mts": "cached",
  });
});

test("a union may use another's generated file, and the second run changes nothing", async () => {
  const project = projectOf({
    "a.ts":
      '/** @union */ export type A<T = Date> = { kind: "a"; at: T } | { kind: "z" };\n/** Just one. @union */ export type One = { kind: "one" };',
    "b.ts": `import type { A, One } from "./a.gen.js";
      /** @union */ export type B<T extends One = One> = A | One | { kind: "b"; inner: A<bigint>[]; item: T };`,
  });
  const first = await project.generate();
  first.assertFindings();
  expect(project.compile()).toEqual([]);
  expect((await project.generate()).files).toEqual(first.files);
});
