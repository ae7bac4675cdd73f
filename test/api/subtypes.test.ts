import { expect, test } from "vitest";
import { largestBump } from "../../src/api/change.js";
import { diff } from "./support.js";

const SHARED = `export interface Animal { legs: number }
export interface Dog extends Animal { bark(): void }
export interface Style { colour?: string }
export declare class Box { private content; legs: number }
`;
const [RESULT, PARAMETER] = ["f(): §", "f(a: §): void"];

function bumpOf(form, before, after) {
  const source = (type) => `${SHARED}export declare function ${form.replace("§", type)};`;
  return largestBump(diff(source(before), source(after)).changes.map(({ bump }) => bump));
}

test.each([
  ["Iterable<1>", "1[]"],
  ["Iterable<1>", "Set<1>"],
  ["Iterable<1>", "Generator<1, void, unknown>"],
  ["IterableIterator<1>", "Generator<1>"],
  ["AsyncIterableIterator<1>", "AsyncGenerator<1>"],
  ["AsyncIterable<1>", "ReadableStream<1>"],
  ["ReadonlySet<Animal>", "Set<Dog>"],
  ["Promise<Animal>", "Promise<Dog>"],
  ["() => Animal", "() => Dog"],
  ["{ toString(): string }", "Box"],
  ["`${string}!`", "`${Uppercase<string>}!`"],
  ["`${Uppercase<string>}!`", '"É-1!"'],
  ["`on${Capitalize<string>}`", "`onKey${string}`"],
  ["`${string}px`", "`${number}px`"],
  ["{ readonly length: number }", "() => void"],
])("%s takes all of %s", (wide, narrow) => {
  expect([bumpOf(RESULT, wide, narrow), bumpOf(PARAMETER, narrow, wide)]).toEqual(["minor", "minor"]);
  expect([bumpOf(RESULT, narrow, wide), bumpOf(PARAMETER, wide, narrow)]).toEqual(["major", "major"]);
});

test.each([
  ["Style", "Dog"],
  ["`${Uppercase<string>}!`", "`${Lowercase<string>}!`"],
  ["`on${Capitalize<string>}`", '"only"'],
  ["Style", "Box"],
  ["Style", "string[]"],
  ["Style", "() => void"],
  ["Record<string, unknown>", "string[]"],
  ["ReadonlySet<number>", "Set<string>"],
  ["Record<string, unknown>", "string & { brand: 1 }"],
  ["{ then(use: (value: number) => void): void }", "Promise<string>"],
])("%s only seems to take %s", (wide, other) => {
  expect([bumpOf(RESULT, wide, other), bumpOf(PARAMETER, other, wide)]).toEqual(["major", "major"]);
});

test("a promise passes for a plain thenable", () => {
  expect(bumpOf(RESULT, "{ then(use: (value: string) => void): void }", "Promise<string>")).toBe("minor");
});

test.each([
  ["Iterable<string>", "Iterable<string> & object", 'f("text")'],
  ["{ length: number }", "object", 'f("text")'],
  ["{}", "object | string", "f(1)"],
  ["{}[]", "object[]", 'f(["text"])'],
  ["Iterable<string>", "object | string", undefined],
  ["Iterable<number>", "object", undefined],
  ["{}", "object | string | number | boolean | bigint | symbol", undefined],
])("a parameter going from %s to %s refuses the primitive in %s", (before, after, call) => {
  const source = (type) => `export declare function f(a: ${type}): void;`;
  const breaks = diff(source(before), source(after)).changes.filter(({ bump }) => bump === "major");
  expect(breaks.map(({ witness }) => witness?.trim().split("\n").at(-1))).toEqual(call ? [`${call};`] : []);
});

test("a member that every object has may be declared, or not", () => {
  const [without, declared] = ["{ legs: number }", "{ legs: number; toString(): string }"];
  expect([bumpOf(PARAMETER, without, declared), bumpOf(RESULT, declared, without)]).toEqual(["minor", "minor"]);
});
