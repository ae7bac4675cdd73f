// Missed cases of unions whose cases are not one tag each, or that are declared elsewhere.
import { beforeAll, expect, test } from "vitest";
import { readBranchings } from "../../src/compiler/branching/project-branchings.js";
import { withCompiler } from "../../src/compiler/engine.js";
import { checkExhaustiveness } from "../../src/unions/exhaustiveness.js";
import { missedOnLine } from "../support/missed-cases.js";
import { folder } from "../support/project.js";

const DEPENDENCY = `
export interface Name { type: "Name" }
export interface Sum { type: "Sum"; operator: "+" | "-"; left: Tree }
export interface Not { type: "Not"; operator: "!" | "-"; operand?: Tree }
export interface Logic { type: "Logic"; operator: "&&" | "||" }
interface Trees { name: Name; sum: Sum; not: Not; logic: Logic }
export type Tree = Trees[keyof Trees];
export type Other = Name | Sum | Not;
export enum Mode { On = 0, Off = 1, Auto = 2 }
export function parse(): Tree;
`;

const UNIONS = `
export interface Mail { kind: "send"; via: "mail" }
export interface Text { kind: "send"; via: "text" }
export interface Fax { kind: "send"; via: "fax" }
export interface Fetch { kind: "get"; via: "mail" }
export interface Wait { kind: "wait" }
export interface Snooze { kind: "wait"; until: number }
/** @union */
export type Job = Mail | Text | Fax | Fetch | Wait | Snooze;
/** @union */
export type Flat = { group: "a"; id: 1 } | { group: "a"; id: 2 } | { group: "b"; id: 3 };
/** @union group */
export type Grouped = { group: "a"; id: 1 } | { group: "a"; id: 2 } | { group: "b"; id: 3 };
/** @union */
export type Many = 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9 | 10 | 11 | 12 | 13 | 14;
export enum Color { Red, Green }
/** @union */
export type Paint = Color | { gradient: string[] } | null;
`;

/** The named exports of generated code, with `Mail` under the alias `letter`. */
const NAMED = `
import type { Color, Fax, Fetch, Job, Mail, Paint, Snooze, Text, Wait } from "./unions.js";
export declare function caseOfJob(job: Job): "letter" | "text" | "fax" | "get" | "wait" | "later";
export declare function isLetterJob(job: Job): job is Mail;
export declare function isTextJob(job: Job): job is Text;
export declare function isFaxJob(job: Job): job is Fax;
export declare function isGetJob(job: Job): job is Fetch;
export declare function isWaitJob(job: Job): job is Wait;
export declare const isLaterJob: (job: Job) => job is Snooze;
export declare function caseOfPaint(paint: Paint): "color" | "gradient" | "null";
export declare function isGradientPaint(paint: Paint): paint is { gradient: string[] };
`;

const PRELUDE = `
import { Mode, parse, type Logic, type Other, type Sum, type Not } from "trees";
import { caseOfJob, caseOfJob as nameOf, caseOfPaint, isGetJob, isLetterJob, isWaitJob } from "./named.js";
import * as named from "./named.js";
import type { Node } from "./node.js";
import { Color, type Flat, type Grouped, type Job, type Many, type Paint } from "./unions.js";
`;

const cases = (...labels) => `{ ${labels.map((label) => `case ${JSON.stringify(label)}:`).join(" ")} }`;
const chain = (...conditions) => conditions.map((condition) => `if (${condition}) {}`).join(" else ");
const SENDING = ["letter", "text", "fax"];

/** The parameters, the body, and the cases that are missed. */
const ROWS = [
  ["v: Job", `switch (caseOfJob(v)) ${cases(...SENDING, "get", "wait", "later")}`],
  ["v: Job", `switch (caseOfJob(v)) ${cases("text", "fax", "get", "wait")}`, '"letter" and "later"'],
  ["v: Job", `switch (nameOf(v)) ${cases(...SENDING, "get", "later")}`, '"wait"'],
  ["v: Job", `switch (named.caseOfJob(v)) ${cases("text", "fax", "get", "wait", "later")}`, '"letter"'],
  ["v: Job", `const name = caseOfJob(v); switch (name) ${cases(...SENDING, "wait", "later")}`, '"get"'],
  ["v: Job", `if (v.kind === "send") switch (caseOfJob(v)) ${cases(...SENDING)}`],
  ["v: Job", chain("isLetterJob(v)", "isGetJob(v)", "isWaitJob(v)"), "Text and Fax"],
  ["v: Job", chain("isLetterJob(v)", "!isGetJob(v)")],

  ["v: Job", `switch (v.kind) ${cases("send", "get", "wait")}`],
  ["v: Job", `switch (v.kind) ${cases("get")}`, '"send" and "wait"'],
  ["v: Job", `if (v.kind === "send") switch (v.via) ${cases("mail", "text")}`, '"fax"'],
  ["v: Job", `if (v.kind === "send") switch (v.via) ${cases("mail", "text", "fax")}`],
  ["v: Job", chain('v.kind === "send" && v.via !== "fax"', 'v.kind !== "send"')],
  ["v: Job", chain('v.kind === "send" && v.via === "mail"', 'v.kind === "get" || v.kind === "wait"'), "Text and Fax"],
  ["v: Job", chain('v.kind === "wait" && "until" in v', 'v.kind === "get" || v.kind === "send"'), "Wait"],
  ["v: Job", `if (v.kind !== "wait") switch (v.via) ${cases("mail")}`],
  ["v: Many", `switch (v) ${cases(1)}`, "2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12 and 2 more"],
  ["v: Flat", `switch (v.group) ${cases("a")}`],
  ["v: Grouped", `switch (v.group) ${cases("a")}`, '"b"'],

  ["v: Paint", `switch (caseOfPaint(v)) ${cases("color", "gradient", "null")}`],
  ["v: Paint", `switch (caseOfPaint(v)) ${cases("gradient", "null")}`, '"color"'],
  ["v: Paint", chain('typeof v === "number"', "v === null", '"gradient" in v')],
  ["v: Paint", chain("v === Color.Red", 'typeof v === "object"'), "Color.Green"],

  ["v: Node", `switch (v.type) ${cases("Name", "Sum", "Not")}`, '"Logic"'],
  ["v: Node[]", `for (const one of v) switch (one.type) ${cases("Name", "Sum", "Not")}`, '"Logic"'],
  ["v: Sum", `switch (v.left.type) ${cases("Name", "Sum", "Not")}`, '"Logic"'],
  ["v: Not", `switch (v.operand?.type) ${cases("Name", "Sum", "Not")}`, '"Logic"'],
  ["", `switch (parse().type) ${cases("Name", "Sum", "Not", "Logic")}`],
  ["v: Node", `if (v.type === "Sum" || v.type === "Logic") switch (v.operator) ${cases("+")}`],
  ["v: Other", `switch (v.type) ${cases("Name")}`],
  ["v: Mode", "switch (v) { case Mode.On: case Mode.Off: }", "Mode.Auto"],
];

let findings;
beforeAll(() => {
  const functions = ROWS.map(([parameters, body], index) => `export function f${index}(${parameters}) { ${body} }`);
  const dir = folder({
    "tsconfig.json": { compilerOptions: { strict: true, module: "nodenext", lib: ["es2022"], types: [] } },
    "node_modules/trees/index.d.ts": DEPENDENCY,
    "node.ts": 'import type { Tree } from "trees";\n/** @union */\nexport type Node = Tree;\n',
    "not-imported.ts": '/** @union */\nexport type Setting = import("trees").Mode;\n',
    "unions.ts": UNIONS,
    "named.ts": NAMED,
    "uses.ts": `${functions.join("\n")}\n${PRELUDE}`,
  });
  findings = checkExhaustiveness(withCompiler(dir, (api) => readBranchings(api, dir, "tsconfig.json", "union")));
});

test.each(ROWS.map(([parameters, body, missed], index) => [parameters, body, missed, index + 1]))(
  "(%s) %s",
  (_, __, missed, line) => {
    expect(missedOnLine(findings, line)).toEqual(missed ? [missed] : []);
  },
);
