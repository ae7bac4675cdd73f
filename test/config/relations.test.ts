import { expect, test } from "vitest";
import { definitionOf } from "../../src/config/definition.js";
import { diffOptions } from "../../src/config/diff/diff-options.js";
import { renderEnvExample } from "../../src/config/generators/env-example.js";
import { renderMarkdown } from "../../src/config/generators/markdown.js";
import { linesOf, loadWith, options, readEach, readRows } from "./model-support.js";

const tagged = (tag, rest = "b?: string") => options(`/** ${tag} */\na?: string;\n${rest}`);

test.each(
  readRows([
    ["a full key", tagged("@requires s:b"), { a: "x" }, "s:a requires s:b"],
    ["a key beside it, in any spelling", tagged("@requires B - to sign with"), { a: "x" }, "s:a requires s:b"],
    ["several", tagged("@requires b, s.g.c", "b?: string; g?: { c: 1 }"), { a: "x", b: "y" }, "s:a requires s:g:c"],
    [
      "a key of the same item",
      options("l: {\n/** @conflicts b */\na?: 1; b?: 1 }[]"),
      { l: [{ a: 1 }, { b: 1 }, { a: 1, b: 1 }] },
      "s:l:2:a conflicts with s:l:2:b",
    ],
    [
      "a switch that is on by default",
      options("/** @default true @requires b */\non: boolean; b?: string"),
      {},
      "s:on requires s:b",
    ],
  ]),
)("a rule names %s", (_, read, s, message) => {
  const { model, findings } = read();
  expect(linesOf(findings)).toEqual([]);
  expect(() => loadWith(model, { s })).toThrow(
    expect.objectContaining({ problems: [expect.objectContaining({ message: expect.stringContaining(message) })] }),
  );
});

test.each(
  readRows([
    ["string[]", tagged("@requires b", "b?: string[]"), ["x"]],
    ["Set<string>", tagged("@requires b", "b?: Set<string>"), ["x"]],
  ]),
)("an empty %s is no value", (_, read, b) => {
  const { model } = read();
  expect(() => loadWith(model, { s: { a: "x", b } })).not.toThrow();
  expect(() => loadWith(model, { s: { a: "x", b: [] } })).toThrow("s:a requires s:b");
});

test.each(
  readRows([
    ["a misspelt key", tagged("@requires s:hots", "host?: string"), /^error .*did you mean s:host\?/],
    ["the key itself", tagged("@conflicts s:a"), /^error .*not another key/],
    ["nothing", tagged("@conflicts"), /^error .*names no key/],
    ["every item of another list", tagged("@requires l:[n]:x", "l?: { x: 1 }[]"), /^error .*name that list/],
    ["a module, as JSDoc's tag does", tagged("@requires module:crypto"), /^warning .*not another key/],
  ]),
)("a rule that names %s is reported", (_, read, line) => {
  expect(linesOf(read().findings)).toEqual([expect.stringMatching(line)]);
});

test("the documents show the rules, and every variable", () => {
  const [read] = readEach([tagged("@requires b @conflicts c @env ONE @env TWO", "b?: string; c?: string")]);
  const { model } = read();
  expect(renderMarkdown(model, "T")).toContain(
    "- Requires: [`s:b`](#s-b)\n- Conflicts with: [`s:c`](#s-c)\n- Variable: `ONE`, or else `TWO`",
  );
  expect(renderEnvExample(model)).toContain("requires s:b; conflicts with s:c; or set TWO)\n# ONE=");
});

const CHANGES = [
  [tagged(""), tagged("@requires b"), ["options-rule-tightened s:a now requires s:b"]],
  [tagged("@conflicts b"), tagged(""), ["options-rule-widened s:a no longer conflicts with s:b"]],
  [tagged("@conflicts b"), tagged("", "/** @conflicts a */\nb?: string"), []],
  [tagged("", ""), tagged("@conflicts b"), ["options-key-added s:b was added"]],
  [tagged("", ""), tagged("", "/** @requires a */\nb?: string"), ["options-key-added s:b was added"]],
  [
    tagged("", ""),
    tagged("@requires b"),
    ["options-rule-tightened s:a now requires s:b", "options-key-added s:b was added"],
  ],
  [
    tagged("@requires b"),
    tagged("@requires c", "/** @formerly s:b */\nc?: string"),
    ["options-key-renamed s:b is now s:c; the old name still works"],
  ],
];
const versions = readEach(CHANGES.flatMap(([before, after]) => [before, after]));

test.each(CHANGES.map(([, , expected], index) => [expected, index]))("the options diff says %j", (expected, index) => {
  const [before, after] = [0, 1].map((side) => definitionOf(versions[2 * index + side]().model));
  expect(diffOptions(before, after).map(({ id, message }) => `${id} ${message}`)).toEqual(expected);
});
