import fs from "node:fs";
import path from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { check } from "../../src/commands/check.js";
import { createProject } from "../../src/testing/index.js";
import { missedOnLine } from "../support/missed-cases.js";
import { folder, typepact } from "../support/project.js";

const UNIONS = `
/** @union */
export type Shape =
  | { kind: "circle"; radius: number; color: "red" | "blue" }
  | { kind: "square"; side: number; color: "red" | "blue" }
  | { kind: "triangle"; base: number; color: "red" | "blue" };
/** @union */
export type Result<T, E> = { status: "ok"; value: T } | { status: "error"; error: E } | { status: "pending" };
/** @union */
export type Scalar = string | number | null | readonly string[];
/** @union */
export type Level = "low" | "mid" | "high";
export class Cat { name = "" }
export class Dog { name = "" }
export class Fish { fins = 1 }
/** @union */
export type Pet = Cat | Dog | Fish;
export interface Mail { email: string }
export interface Phone { phone: string }
export interface Post { street: string }
/** @union */
export type Contact = Mail | Phone | Post;
export enum Op { Add, Sub, Neg }
/** @union */
export type Expr = { op: Op.Add } | { op: Op.Sub } | { op: Op.Neg };
/** @union */
export type Reply =
  | /** @alias fine */ { code: 200 }
  | /** @alias moved */ { code: 301 | 302 }
  | /** @alias gone */ { code: 404 };
/** @union */
export type Either<L, R> = { ok: true; right: R } | { ok: false; left: L } | null;
/** @union */
export type Loose = { kind: "a" } | { kind: "b" } | { kind?: "c"; c: 1 };
/** @union */
export type Sound = { kind: "beep" } | { kind: "song"; volume?: number } | { kind: "none" };
export type Plain = { kind: "a" } | { kind: "b" } | { kind: "c" };
export type Lookalike = Mail | Phone | Post;
`;

const PRELUDE = `
import { Shape, Result, Reply, Pet } from "./unions.gen.js";
import { Cat, Dog, Op, type Contact, type Either, type Expr, type Loose, type Level, type Lookalike, type Plain, type Scalar, type Sound } from "./unions.js";
import type { Shape as Source } from "./unions.js";
declare const flag: boolean, get: () => Shape, go: () => void;
declare function isLow(level: Level): level is "low";
declare function isLoud(value: object): value is { volume: number };
declare const levels: Level[], use: (value: unknown) => void;
const CIRCLE = "circle";
const UPPER = ["mid", "high"] as const;
`;

const cases = (...labels) => `{ ${labels.map((label) => `case ${label}: break;`).join(" ")} }`;
const chain = (...conditions) => conditions.map((condition) => `if (${condition}) go();`).join(" else ");
const [C, S, T] = ['"circle"', '"square"', '"triangle"'];
const is = (tag, value = "v") => `${value}.kind === ${tag}`;
const returning = (...conditions) => chain(...conditions).replaceAll("go();", "return;");
const leaveTriangle = `if (${is(T)}) return;`;

/** The parameters, the body, and the cases that are missed. */
const ROWS = [
  ["v: Shape", `switch (v.kind) ${cases(C)}`, `${S} and ${T}`],
  ["v: Source", `switch ((v)!["kind"]) ${cases("CIRCLE", T)}`, S],
  ["v: Shape", `switch (v.kind) { case ${C}: case ${S}: case ${T}: }`],
  ["v: Shape", `switch (v.kind) { default: case ${C}: }`],
  ["v?: Shape", `switch (v?.kind) ${cases(C, S)}`, T],
  ["v: Shape | null", `switch (v?.kind) ${cases(C, S, T)}`],
  ["v: { shapes: Shape[] }", `switch (v.shapes[0].kind) ${cases(C, S)}`, T],
  ["", `switch (get().kind) ${cases(C, S)}`, T],
  ["v: Shape[]", `v.forEach((one) => { switch (one.kind) ${cases(C, S)} });`, T],
  ["v: Sub", `switch (v.kind) ${cases(C, S)}`, T],
  ["v: Exclude<Shape, { kind: 'circle' }>", `switch (v.kind) ${cases(S)}`, T],
  ["v: Readonly<Shape>", `switch (v.kind) ${cases(C, S)}`, T],
  ["v: Readonly<Shape>", chain(is(C), is(S), is(T))],
  ["v: Readonly<Plain>", `switch (v.kind) ${cases('"a"')}`],
  ["v: Shape", `switch (v.color) ${cases('"red"')}`],
  ["v: Plain", `switch (v.kind) ${cases('"a"')}`],
  ["v: Result<Sub, Error>", `switch (v.status) ${cases('"ok"')}`, '"error" and "pending"'],
  ["v: Result<number, string>", chain("Result.isOk(v)", "Result.isError(v)"), '"pending"'],
  ["v: Level", `switch (v) ${cases('"mid"')}`, '"low" and "high"'],
  ["v: { level?: Level }", `switch (v.level) ${cases('"low"', '"mid"')}`, '"high"'],
  ["v: Expr", `switch (v.op) ${cases("Op.Add", "Op.Sub")}`, "Op.Neg"],
  ["v: Expr", `switch (v.op) ${cases("Op.Add", "Op.Sub", "Op.Neg")}`],
  ["v: Reply", `switch (v.code) ${cases(200, 301, 404)}`, "code: 302"],
  ["v: Shape", `switch (Shape.caseOf(v)) ${cases(C, S)}`, T],
  ["v: Reply", `switch (Reply.caseOf(v)) ${cases('"fine"')}`, '"moved" and "gone"'],
  ["v: Result<1, 2>", `switch (Result.caseOf(v)) ${cases('"ok"', '"error"')}`, '"pending"'],
  ["v: Shape", `const name = Shape.caseOf(v); switch (name) ${cases(C, S)}`, T],
  ["v: Scalar", `switch (typeof v) ${cases('"string"', '"object"')}`, "number"],
  ["v: Scalar", `switch (typeof v) ${cases('"string"', '"number"', '"object"')}`],
  ["v?: Scalar", chain('typeof v === "string"', "v == null", "Array.isArray(v)"), "number"],
  ["v: Scalar", chain('typeof v === "string"', 'typeof v == "number"', "Array.isArray(v)"), "null"],
  ["v: Shape", `switch (true) ${cases(is(C), "Shape.isSquare(v)")}`, T],
  ["v: Shape", `switch (true) ${cases(is(C), "flag")}`],
  ["{ kind }: Shape", `switch (kind) ${cases(C, S)}`, T],
  ["v: Shape", `const { kind: tag } = v; ${chain(`tag === ${C}`, is(S))}`, T],
  ["v: Shape", `const kind = v.kind; switch (kind) ${cases(C, S)}`, T],
  ["v: Shape", chain(is(C), `${S} == v.kind`), T],
  ["v: Shape", chain(is(C), is(S), is(T))],
  ["v: Shape", chain(is(C), `${is(S)} || ${is(T)}`)],
  ["v: Reply", chain("v.code === 200 || v.code === 301", "v.code === 302"), "code: 404"],
  ["v: Shape", chain(is(C), `v.kind !== ${T}`)],
  ["v: Shape", chain(is(C), "!Shape.isCircle(v)")],
  ["v: Shape", chain(`${is(C)} && v.radius > 1`, is(S)), T],
  ["v?: Shape", chain("!v", is(C), is(S)), T],
  ["v: Shape", chain("Shape.isCircle(v)", "Shape.isSquare(v)"), T],
  ["v: Pet", chain("v instanceof Cat", "v instanceof Dog"), "Fish"],
  ["v: Pet", `switch (true) ${cases("v instanceof Cat", '"fins" in v')}`, "Dog"],
  ["v: Contact", chain('"email" in v', '"street" in v'), "Phone"],
  ["v: Lookalike", chain('"email" in v', '"street" in v')],
  ["v: Shape", `${leaveTriangle} switch (v.kind) ${cases(C, S)}`],
  ["v: Shape", `${leaveTriangle} switch (v.kind) ${cases(C)}`, S],
  ["v: Shape", `${leaveTriangle} switch (Shape.caseOf(v)) ${cases(C, S)}`],
  ["v: Shape", `${leaveTriangle} ${chain(is(C), is(S))}`],
  ["v: Shape", `${leaveTriangle} const { kind } = v; switch (kind) ${cases(C, S)}`],
  ["{ kind }: Shape", `if (kind === ${T}) return; switch (kind) ${cases(C, S)}`],
  ["v: Shape", `const { kind } = v; if (kind === ${T}) return; switch (kind) ${cases(C, S)}`],
  ["v: Sub", `${leaveTriangle} switch (v.kind) ${cases(C, S)}`],
  ["v: Sub", `${leaveTriangle} ${chain("Shape.isCircle(v)", "Shape.isSquare(v)")}`],
  ["v: Level", `if (v === "low") return; switch (v) ${cases('"mid"', '"high"')}`],
  ["v: Either<1, 2>", chain("v?.ok === true", "v?.ok === false"), "null"],
  ["v: Either<1, 2>", chain("!v", "v.ok", "!v.ok")],
  ["v: Loose", `switch (v.kind) ${cases('"a"', '"b"', '"c"', "undefined")}`],
  ["v: Shape", `v = { kind: "circle", radius: 1, color: "red" }; switch (v.kind) ${cases(C)}`],
  ["v: Shape", `const copy = v; switch (copy.kind) ${cases(C, S)}`, T],
  ["v: Pet", `switch (Pet.caseOf(v)) ${cases('"cat"', '"dog"')}`, '"fish"'],
  ["v: Pet", `switch (Pet.caseOf(v)) ${cases('"cat"', '"dog"', '"fish"')}`],
  ["v: Pet", `switch (v.constructor) ${cases("Cat")}`],
  ["v: Shape", `switch (v.kind) ${cases(C, "get().kind")}`],
  ["v: Shape", `switch (v.kind) ${cases(C, `${S} as const`)}`, T],
  ["v: Level", chain("isLow(v)", 'v === "mid"'), '"high"'],
  ["v: Level", chain('v === "low"', 'v.startsWith("m")')],
  ["v: Shape", chain("missing(v)", is(C), is(S))],
  ["v: Shape", "switch (true) {} switch (v.kind) { default: }"],
  ["v: Shape", chain(is(C))],
  ["v: Shape", chain(`${is(C)} || ${is(S)}`)],
  ["v?: Shape", chain("v === undefined", is(C))],
  ["v: Shape", chain(`${is(C)} && flag`, is(C))],
  ["v: Shape", `${chain(is(C), is(S))} else go();`],
  ["v: Shape", chain(is(C), is(S), "flag")],
  ["v: Shape, w: Shape", chain(is(C), is(S, "w"))],
  ["v: Shape, w: Shape", chain(is(C), "v.kind === w.kind")],
  ["v: Shape", chain('v.color === "red"', 'v.color === "blue"')],

  // A test for the rest names what it leaves out.
  ["v: Level", chain('v === "low"', '"high" != v')],
  ["v: Level", chain('v === "low"', '!(v === "high")')],
  ["v: Level", chain('v === "low"', 'flag && v !== "high"')],
  ["v: Level", chain('v !== "high" && flag', 'v === "low"')],
  ["v: Level", chain('v === "low"', '!!(v === "mid")'), '"high"'],
  ["v: Level", chain('v === "low"', '!(v !== "mid")'), '"high"'],
  ["v: Reply", chain("v.code === 200", "v.code !== 301 && v.code !== 404")],
  ["v: Reply", chain("v.code === 200", "!(v.code === 301 || v.code === 404)")],
  ["v: Reply", chain("v.code === 200", "v.code !== 301 && v.code === 302"), "code: 404"],
  ["v: Reply", chain("v.code === 200", "v.code >= 400")],
  ["{ kind }: Shape", chain(`kind === ${C}`, `kind !== ${T}`)],
  ["v: Shape", chain(is(C), "!Shape.isTriangle(v)")],
  ["v: Shape", chain(is(C), `Shape.caseOf(v) !== ${T}`)],
  ["v: Shape", `switch (true) ${cases(is(C), `v.kind !== ${T}`)}`],
  ["v: Shape", chain(is(C), 'v.color === "red"')],
  ["v: Shape", chain(is(C), "true")],
  ["v: Scalar", chain('typeof v === "string"', 'typeof v !== "number"')],
  ["v: Scalar", chain('typeof v === "string"', "v")],
  ["v: Scalar", chain('typeof v === "string"', "v != null")],
  ["v: Scalar", chain('typeof v === "string"', "!Array.isArray(v)")],
  ["v: Scalar", chain('typeof v === "string"', 'v && typeof v === "object"'), "number"],
  ["v: Pet", chain("v instanceof Cat", "!(v instanceof Dog)")],
  ["v: Contact", chain('"email" in v', '!("street" in v)')],
  ["v: Sound", chain('v.kind === "beep"', "isLoud(v)"), '"none"'],

  ["v: Level", chain('v === "low"', '["mid", "high"].includes(v)')],
  ["v: Level", chain('v === "low"', '["mid"].includes(v)'), '"high"'],
  ["v: Level", chain('v === "low"', '!["mid"].includes(v)')],
  ["v: Level", chain('v === "low"', "UPPER.includes(v)")],
  ["v: Level", chain('v === "mid"', "(UPPER as readonly string[]).includes(v)"), '"low"'],
  ["v: Level", chain('v === "low"', "levels.includes(v)")],
  ["v: Level", chain('v === "low"', '["mid", ...levels].includes(v)')],
  ["v: Level", chain('v === "low"', 'v.includes("i")')],
  ["v: Reply", chain("new Set([301, 302]).has(v.code)", "v.code === 200"), "code: 404"],

  ["v: Shape", `${returning(is(C), is(S))} use(v.base);`],
  ["v: Shape", `${returning(is(C), is(S))} if (${is(T)}) go();`],
  ["v: Shape", `if (flag) { ${returning(is(C), is(S))} } use(v);`],
  ["{ kind }: Shape", `${returning(`kind === ${C}`, `kind === ${S}`)} use(kind);`],
  ["v: Shape", `for (;;) { if (${is(C)}) continue; else if (${is(S)}) { go(); break; } use(v); }`],
  ["v: Shape", `${returning(is(C), is(S))} return 0;`, T],
  ["v: Shape, w: { v: 1 }", `${returning(is(C), is(S))} use(w.v);`, T],
  ["v: Shape", `${returning(is(C), is(S))} throw new Error(v.kind);`, T],
  ["v: Shape", `${chain(is(C), is(S))} use(v);`, T],
  ["v: Shape", `if (flag) { ${returning(is(C), is(S))} return; } use(v);`, T],
  ["v: Shape", `switch (v.kind) { case ${C}: case ${S}: return; } use(v);`, T],
];

describe("missed cases", () => {
  const functions = ROWS.map(
    ([parameters, body], index) => `export function f${index}<Sub extends Shape>(${parameters}) { ${body} }`,
  );
  const project = createProject({
    "tsconfig.json": { compilerOptions: { strict: true, module: "nodenext", lib: ["es2022"], types: [] } },
    "src/unions.ts": UNIONS,
    "src/uses.ts": `${functions.join("\n")}\n${PRELUDE}`,
  });
  afterAll(project.close);
  let findings;
  beforeAll(async () => {
    (await project.generate()).assertFindings();
    ({ findings } = await check({ dir: project.dir }));
  });

  test.each(ROWS.map(([parameters, body, missed], index) => [parameters, body, missed, index + 1]))(
    "(%s) %s",
    (_, __, missed, line) => {
      expect(missedOnLine(findings, line)).toEqual(missed ? [missed] : []);
    },
  );

  test("the finding stands at the statement, and says what would work", () => {
    expect(findings[0]).toEqual({
      id: "union-case-unhandled",
      severity: "error",
      place: { file: "src/uses.ts", line: 1, column: functions[0].indexOf("switch") + 1 },
      message: 'this switch over Shape misses the cases "square" and "triangle"; handle them, or add a default',
    });
    expect(findings.filter(({ place }) => place.file !== "src/uses.ts")).toEqual([]);
  });
});

describe("a chain has an id of its own", () => {
  const [OLD, NEW] = ["union-case-unhandled", "union-chain-incomplete"];
  const project = createProject({ "level.ts": '/** @union */\nexport type Level = "low" | "mid" | "high";\n' });
  afterAll(project.close);

  test.each([
    [{}, "", [`error ${OLD}`, `warning ${NEW}`]],
    [{ [OLD]: "error" }, "", [`error ${OLD}`, `error ${NEW}`]],
    [{ [OLD]: "off" }, "", []],
    [{ [NEW]: "off" }, "", [`error ${OLD}`]],
    [{ [OLD]: "off", [NEW]: "notice" }, "", [`notice ${NEW}`]],
    [{}, `// typepact-ignore ${OLD}`, []],
    [{ [NEW]: "error" }, `// typepact-ignore ${NEW}`, [`error ${OLD}`]],
  ])("with the severities %j and the comment %j", async (severities, comment, expected) => {
    const statements = [`switch (v) ${cases('"low"')}`, chain('v === "low"', 'v === "mid"')];
    project.write({
      "typepact.json": { severities },
      "use.ts": `import type { Level } from "./level.js";
        export function f(v: Level, go: () => void) {\n${statements.map((one) => `${comment}\n${one}\n`).join("")}}`,
    });
    await project.generate();
    const { checks, findings } = await check({ dir: project.dir });
    expect(findings.map(({ severity, id }) => `${severity} ${id}`)).toEqual(expected);
    const outcome = expected.some((one) => one.startsWith("error")) ? "failed" : "passed";
    expect(checks).toContainEqual({ name: "unions", outcome });
  });
});

test("a union is found in another package of the workspace; without one the check is skipped", () => {
  const tsconfig = { compilerOptions: { strict: true, module: "nodenext", lib: ["es2022"], types: [] } };
  const use = (type) => `${type}\nexport function f(v: Level) {\n  ${chain('v === "low"', 'v === "mid"')}\n}\n`;
  const root = folder({
    "package.json": { workspaces: ["packages/*"] },
    "packages/model/package.json": { name: "model", types: "index.d.ts" },
    "packages/model/index.d.ts": '/** @union */\nexport type Level = "low" | "mid" | "high";\n',
    "packages/app/package.json": { name: "app" },
    "packages/app/tsconfig.json": tsconfig,
    "packages/app/main.ts": use('import type { Level } from "model";'),
    "packages/plain/package.json": { name: "plain" },
    "packages/plain/tsconfig.json": tsconfig,
    "packages/plain/main.ts": use('type Level = "low" | "mid" | "high";'),
  });
  fs.mkdirSync(path.join(root, "node_modules"));
  fs.symlinkSync(path.join(root, "packages/model"), path.join(root, "node_modules/model"), "junction");
  expect(typepact(["check", "-C", "packages/app"], root)).toMatchObject({
    code: 0,
    text: expect.stringMatching(
      /main\.ts:3:3: warning: this if chain over Level misses the case "high"; .*add an else/,
    ),
  });
  expect(typepact(["check", "-C", "packages/plain"], root)).toMatchObject({
    code: 0,
    text: expect.stringMatching(/skipped +unions/),
  });
});
