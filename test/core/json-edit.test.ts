import { expect, test } from "vitest";
import { withJsonValue, withJsonValues } from "../../src/core/json-edit.js";

test.each([
  ['{\n  "files": ["a", "b"]\n}\n', '{\n  "files": ["a", "b"],\n  "version": "1"\n}\n'],
  ['{\r\n\t"a" : {"b":1}\r\n}', '{\r\n\t"a" : {"b":1},\r\n\t"version": "1"\r\n}'],
  ['{ "a": 1, "b": [1,2] }', '{ "a": 1, "b": [1,2], "version": "1" }'],
  ['{"a":1}', '{"a":1,"version":"1"}'],
])("a value is added to %j, and removed without a trace", (before, after) => {
  expect(withJsonValue(before, ["version"], "1")).toBe(after);
  expect(withJsonValue(after, ["version"], undefined)).toBe(before);
});

test("several values are set at once", () => {
  const edits = [["a"], ["b", "c"], ["d"]].map((keys) => ({ keys, value: "new" }));
  expect(withJsonValues('{"a":1, "b":{"c":[ 2 ], "e":[ 3 ]}}', edits)).toBe(
    '{"a":"new", "b":{"c":"new", "e":[ 3 ]}, "d":"new"}',
  );
});
