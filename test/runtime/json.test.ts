import fc from "fast-check";
import { parse } from "jsonc-parser";
import { expect, test } from "vitest";
import { parseJson } from "../../src/runtime/index.js";

function plain(raw) {
  if (raw.kind === "list") return raw.items.map(plain);
  if (raw.kind === "map") return Object.fromEntries(raw.entries.map(({ key, value }) => [key.text, plain(value)]));
  return raw.form === "string" ? raw.text : JSON.parse(raw.text);
}

function outcome(text) {
  try {
    return { value: plain(parseJson(text)) };
  } catch {
    return undefined;
  }
}

test("takes and refuses what jsonc-parser does", () => {
  const noise = fc.constantFrom(
    ...'{}[]:,"\\ \n\t0-.e/*'.split(""),
    "// c\n",
    "/* c */",
    "true",
    "null",
    '"a"',
    "\\u12",
  );
  const edit = fc.tuple(fc.nat(), noise, fc.nat(1));
  const value = fc.jsonValue({ maxDepth: 2 }).filter((json) => !JSON.stringify(json).includes("__proto__"));
  fc.assert(
    fc.property(value, fc.array(edit, { maxLength: 2 }), (json, edits) => {
      const text = edits.reduce(
        (done, [place, piece, cut]) =>
          done.slice(0, place % (done.length + 1)) + piece + done.slice((place % (done.length + 1)) + cut),
        JSON.stringify(json, undefined, 1),
      );
      const errors = [];
      const theirs = parse(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
      expect(outcome(text)).toEqual(errors.length > 0 ? undefined : { value: theirs === undefined ? {} : theirs });
    }),
    { seed: 1, numRuns: 3000 },
  );
});

test.each([
  ['{"a": 1 "b": 2}', 8, "a comma"],
  ['{"a" 1}', 5, "a colon"],
  ['{"a": }', 6, "a value"],
  ['{"a": 1', 7, "a closing }"],
  ["{a: 1}", 1, "double quotes"],
  ["{} {}", 3, "the end"],
  ['{"a": 01}', 6, "malformed number"],
  ['{"a": "C:\\dir"}', 6, "unknown escape"],
  ['{"a": "\\u12"}', 6, "four hexadecimal"],
  ['{"a": "x\ty"}', 6, "control character"],
  ['{"a": "x\n}', 6, "no closing quote"],
  ["{ /* x", 2, "never closed"],
])("%j is refused at %i for %s", (text, offset, cause) => {
  expect(() => parseJson(text)).toThrow(expect.objectContaining({ offset, message: expect.stringContaining(cause) }));
});
