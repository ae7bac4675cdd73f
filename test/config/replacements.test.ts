import { expect, test } from "vitest";
import { linesOf, loadWith, options, readRows, schemaOf, validatorOf } from "./model-support.js";

const PLAIN = options("a?: number; b?: number");
const formerly = (key) => options(`/** @formerly ${key} */\na?: number;\nb?: number`);
const section = (members) => `/** @options s\n * @formerly old */\nexport interface S {\n${members} }`;

test.each(
  readRows([
    ["a key", formerly("s:x"), {}, { s: { x: 1 } }, { a: 1 }],
    ["a key of another section", formerly("old:x"), {}, { old: { x: 1 } }, { a: 1 }],
    ["two former keys", formerly("s:x, s:y"), {}, { s: { y: 1 } }, { a: 1 }],
    ["a section", section("a?: number"), {}, { old: { a: 1 } }, { a: 1 }],
    ["a key in a renamed section", section("/** @formerly s:x */\na?: number"), {}, { old: { x: 1 } }, { a: 1 }],
    ["a key by its old section", section("/** @formerly old:x */\na?: number"), {}, { old: { x: 1 } }, { a: 1 }],
    [
      "a key in a list",
      options("l: {\n/** @formerly s:l:[n]:x */\na: number }[]"),
      {},
      { s: { l: [{ x: 1 }] } },
      { l: [{ a: 1 }] },
    ],
    [
      "a key in a record",
      options("r: Record<string, {\n/** @formerly s:r:<name>:x */\na: number }>"),
      {},
      { s: { r: { k: { x: 1 } } } },
      { r: { k: { a: 1 } } },
    ],
    ["a rule in settings", PLAIN, { old: "s" }, { old: { a: 1 } }, { a: 1 }],
    ["a chain", formerly("s:x"), { "s:z": "s:y", "s:y": "s:x" }, { s: { z: 1 } }, { a: 1 }],
    ["a chain through a section", PLAIN, { x: "old:a", old: "s" }, { x: 1 }, { a: 1 }],
    [
      "a chain in a list",
      options("l: { a: number }[]"),
      { "s:l:[n]:y": "s:l:[n]:x", "s:l:[n]:x": "s:l:[n]:a" },
      { s: { l: [{ y: 1 }] } },
      { l: [{ a: 1 }] },
    ],
  ]),
)("%s loads with a warning, and is deprecated in the schema", (_, read, keyReplacements, given, loaded) => {
  const { model, findings } = read({ keyReplacements });
  expect(linesOf(findings)).toEqual([]);
  const warnings = [];
  expect(loadWith(model, given, { onWarning: (warning) => warnings.push(warning) }).s).toEqual(loaded);
  expect(warnings).toHaveLength(1);
  let schema = schemaOf(model);
  expect(validatorOf(schema)(given)).toBe(true);
  const marks = [];
  for (let value = given; typeof value === "object"; value = Object.values(value)[0]) {
    schema = schema.properties?.[Object.keys(value)[0]] ?? schema.items ?? schema.additionalProperties;
    marks.push(schema.deprecated);
  }
  expect(marks).toContain(true);
});

test.each(
  readRows([
    ["a cycle", PLAIN, { x: "y", y: "x" }, /options-replacement-cycle: x → y → x/],
    ["a cycle of keys that exist", PLAIN, { "s:a": "s:b", "s:b": "s:a" }, /s:a still matches a key/],
    ["a cycle through a section that exists", section("a?: 1"), { s: "old" }, /options-replacement-cycle/],
    [
      "a cycle of two sections",
      `${PLAIN}/** @options t */ export interface T { c?: 1 }`,
      { s: "t", t: "s" },
      /options-replacement-cycle/,
    ],
    [
      "a cycle in a record",
      options("r: Record<string, 1>"),
      { "s:r:x": "s:r:y", "s:r:y": "s:r:x" },
      /options-replacement-cycle/,
    ],
    ["a rule that grows", PLAIN, { x: "x:y" }, /options-replacement-cycle/],
    ["two targets", formerly("s:x"), { "s:x": "s:b" }, /options-replacement-conflict.*both s:a and s:b/],
    ["a key that exists", formerly("s:b"), {}, /s:b still matches a key/],
    ["no former key", formerly(""), {}, /must be one full key/],
    ["no target", PLAIN, { x: "s:aa" }, /ends at no key/],
    ["no target in a list", options("l: { host: 1 }[]"), { "s:l:[n]:x": "s:l:[n]:hots" }, /ends at no key/],
    ["a lost index", options("l: {\n/** @formerly s:x */\na: 1 }[]"), {}, /the same \[n\]/],
  ]),
)("%s is an error", (_, read, keyReplacements, message) => {
  expect(linesOf(read({ keyReplacements }).findings)).toContainEqual(expect.stringMatching(message));
});
