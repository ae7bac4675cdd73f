import { describe, expect, onTestFinished, test } from "vitest";
import { createProject } from "../../dist/testing/index.js";
import { folder, read, typepact } from "../support/project.js";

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
  ["", '"not-found" | "notFound"', "union-name-clash", "both need the name notFound"],
  ["", '{ k: "a"; x: 1 } | { k: "a"; y: 1 }', "union-name-clash", "both need the name a"],
  ["", '"circle" | "isCircle"', "union-name-clash", "isCircle"],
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
    expect(read(dir, "app/types.gen.ts")).toContain('return "on";');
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
