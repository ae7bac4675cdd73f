import { expect, test } from "vitest";
import { listOptions } from "../../src/config/model/nodes.js";
import { linesOf, options, readEach, readRows } from "./model-support.js";

test.each(
  readRows([
    ["an optional function", options("a?: 1; f?: () => void"), /^notice options-member-left-out: s:f .*a function/],
    ["a required function", options("f(): void"), /^error options-member-unbindable: s:f .*make it optional/],
    ["a required instance", options("r: RegExp"), /^error .*an instance of RegExp/],
    ["a class with behaviour", options("c: C", "class C { m() {} }"), /^error .*an instance of C/],
    ["a function deep down", options("a: { b: { f: () => 1 } }"), /^error .*it needs b\.f/],
    ["a leading rest", options("t: [...1[], 2]"), /^error .*items after its rest/],
    ["a map with object keys", options("m: Map<object, 1>"), /^error .*keys are not text/],
    ["no export", "/** @options s */ interface S { a: 1 }", /^error type-not-exported/],
    ["a tag on a value", "/** @options s */ export const s = 1;", /^error tag-misplaced/],
    [
      "an open generic",
      "/** @options s */ export interface S<T> { a: T }",
      /^error options-type-invalid: S is generic/,
    ],
    ["prose after the tag", "/** @options s and more */ export interface S { a: 1 }", /takes one key/],
    ["a list at the top", "/** @options */ export type S = string[];", /needs a key/],
    ["one key twice", `${options("a: 1")}/** @options s */ export interface T { a: 1 }`, /options-key-duplicate.*s:a/],
    [
      "a section on a value",
      `${options("a: 1")}/** @options s:a */ export interface T { b: 1 }`,
      /options-key-duplicate/,
    ],
    ["a key named path", "/** @options */ export interface S { path: string }", /options-variable-reserved.*PATH/],
    ["one variable twice", options("/** @env X */ a: 1;\n/** @env X */ b: 1;"), /^error options-variable-duplicate/],
    ["@env in a list", options("l: {\n/** @env X */ a: 1 }[]"), /in every item/],
    [
      "a computed initializer",
      "/** @options s */ export class S { a = Date.now() }",
      /^warning options-default-computed/,
    ],
    ["a syntax error", options("a: ;"), /^error source-syntax-invalid/],
    ["an undeclared name", options("a: Missing"), /^error type-unresolved: S needs Missing/],
    ["a missing import", options("a?: M[]", 'import type { M } from "./gone.js";'), /imported from ".\/gone.js"/],
    ["a missing namespace", options("a?: n.M", 'import type * as n from "gone";'), /imported from "gone"/],
    ["a missing inline import", options('a?: import("gone").M'), /^error type-unresolved.*"gone"/],
    ["a missing base", "/** @options s */ export interface S extends Missing { a: 1 }", /^error type-unresolved/],
    ["a missing argument", "/** @options s */ export type S = Partial<Missing>;", /^error type-unresolved/],
    [
      "a missing schema library",
      'import { z } from "gone";\nconst o = z.object({});\n/** @options s */ export type S = z.infer<typeof o>;',
      /^error type-unresolved/,
    ],
    [
      "a missing value",
      'import { make } from "gone";\nconst o = make();\n/** @options s */ export type S = typeof o;',
      /^error type-unresolved/,
    ],
    ["a circular alias", options("a: A", "type A = B;\ntype B = A;"), /^error .*does not resolve/],
    ["endless nesting", options("n: N<1>", "interface N<T> { v: T; next: N<T[]> }"), /^error .*limit/],
  ]),
)("%s is a finding with a place", (_, read, message) => {
  const { findings } = read();
  expect(linesOf(findings)).toEqual([expect.stringMatching(message)]);
  expect(findings[0].place.line).toBeGreaterThan(0);
});

const [twoTypes, endless, endlessUnion] = readEach([
  `${options("a: 1; b?: { c: 1; d?: 1 }")}/** @options t */ export interface T { e?: 1 }\n/** @options u */ export interface U {}`,
  options("n?: N<1>", "interface N<T> { v?: T; a?: N<T[]>; b?: N<Set<T>>; c?: N<{ x: T }> }"),
  options("n: N<1>", "type N<T> = string | N<[T]>[] | [N<T[]>, N<Set<T>>];"),
]);

test.each([
  [{}, "s s:a s:b s:b:c s:b:d t t:e", []],
  [{ excludeRoots: ["S"] }, "t t:e", []],
  [{ excludeRoots: ["s", "t"] }, "", []],
  [{ excludeKeys: ["s:a", "s:b:d", "t:e"] }, "s s:b s:b:c", []],
  [{ excludeKeys: ["s:b"] }, "s s:a t t:e", []],
  [{ excludeKeys: ["s:b:c"] }, "s s:a s:b s:b:c s:b:d t t:e", ["options-exclusion-invalid"]],
  [{ excludeRoots: ["S", "X"], excludeKeys: ["t:x"] }, "t t:e", Array(2).fill("options-exclusion-unmatched")],
])("the settings %j leave the keys %s", (settings, keys, ids) => {
  const { model, findings } = twoTypes(settings);
  expect(
    listOptions(model)
      .map(({ key }) => key)
      .join(" "),
  ).toBe(keys);
  expect(findings.map(({ id }) => id)).toEqual(ids);
});

test("a type that branches without end is cut off, with few notices", () => {
  const { model, findings } = endless();
  const keys = listOptions(model).map(({ key }) => key);
  expect(keys).toContain("s:n:a:b:c:v");
  expect(keys.length).toBeLessThan(10_000);
  expect(findings.length).toBeLessThan(10);
  expect(linesOf(findings)).toContainEqual(expect.stringMatching(/^notice .*limit/));
});

test("so is a union that branches without end", () => {
  const { model, findings } = endlessUnion();
  expect(linesOf(findings)).toEqual([]);
  expect(listOptions(model).map(({ key }) => key)).toContain("s:n:[n]");
});
