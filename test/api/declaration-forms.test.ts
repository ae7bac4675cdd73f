import { expect, test } from "vitest";
import { diff } from "./support.js";

function breaksOf(before, after) {
  const { changes, undecided } = diff(before, after);
  expect(undecided).toEqual([]);
  return changes
    .filter(({ bump }) => bump === "major")
    .map(({ id, witness }) => [id, witness?.trim().split("\n").at(-1)]);
}

const CONSTANT = 'export declare const Mode: { readonly On: "on" };\nexport type Mode = "on";';

test.each([
  [
    "export declare const Job: new () => Job;\nexport interface Job { id: 1 }",
    "export declare abstract class Job { id: 1 }",
    [["class-made-abstract", "new Job();"]],
  ],
  [
    "export declare namespace log { let level: number }",
    "export declare namespace log { const level: number }",
    [["member-made-readonly", "log.level = anything;"]],
  ],
  ["export declare let level: number;", "export declare const level: number;", []],
  ["export declare namespace Mode { const On: 1 }", "export declare enum Mode { On = 1 }", []],
  ["export declare const enum Mode { On = 1 }", "export type Mode = 1;", [["export-value-removed", "Mode.On;"]]],
])("%s becomes %s", (before, after, breaks) => {
  expect(breaksOf(before, after)).toEqual(breaks);
});

test.each(["enum", "const enum"])("the members of an %s are types, and those of a constant are not", (keyword) => {
  expect(breaksOf(`export declare ${keyword} Mode { On = "on" }`, CONSTANT)).toContainEqual([
    "export-type-removed",
    "export type Used = Mode.On;",
  ]);
});
