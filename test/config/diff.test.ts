import fc from "fast-check";
import { expect, test } from "vitest";
import { definitionOf } from "../../src/config/definition.js";
import { OPTIONS_RULES } from "../../src/config/diff/change.js";
import { diffOptions } from "../../src/config/diff/diff-options.js";
import { load } from "../../src/runtime/index.js";
import { partsFor } from "../runtime/support.js";
import { folder, read, ROOT } from "../support/project.js";
import { options, readEach } from "./model-support.js";

const STORE = '{ kind: "disk"; path: string } | { kind: "s3"; bucket: string }';

const CASES = [
  ["a: string", "/** Prose. */\na: string", []],
  ["a: string; b: number", "b: number; a: string", []],
  ["timeoutMs: number", "timeout_ms: number", []],
  ["a: string[]", "a: Set<string>", []],
  ["a: URL", "/** @format url */\na: string", []],
  ["a: string; b?: string", "a: string", ["key-removed s:b"]],
  ["a: string; g: { b: 1; c: 2 }", "a: string", ["key-removed s:g"]],
  ["a: { b: 1; c: 2 }[]", "a: { b: 1 }[]", ["key-removed s:a:[n]:c"]],
  ["a: Record<string, number>", "a: { x?: number }", ["key-removed s:a:<name>", "key-added s:a:x"]],
  ["a: string", "a: string; b: string", ["key-required s:b"]],
  ["a: string", "a: string; g: { b: string; c?: 1 }", ["key-required s:g:b"]],
  ["a: string", "a: string; g?: { b: string }", ["key-added s:g"]],
  ["a: string", "a: string;\n/** @default 1 */\nb: number", ["key-added s:b"]],
  ["a: string", 'a: string;\n/** @default {"b": 1} */\ng: { b: number }', ["key-added s:g"]],
  ["a?: string", "a: string", ["key-required s:a"]],
  ["g?: { a: string }", "g: { a: string }", ["key-required s:g"]],
  ["/** @default 1 */\na: number", "a: number", ["key-required s:a"]],
  ["a: number", "/** @default 1 */\na: number", ["key-optional s:a"]],
  ["/** @default 1 */\na: number", "/** @default 2 */\na: number", ["default-changed s:a"]],
  ["a?: number", "/** @default 2 */\na?: number", ["default-changed s:a"]],
  ['/** @default {"a": 1} */\ng: { a: number }', "g: {\n/** @default 1 */\na: number }", []],
  [
    '/** @default {"a": 1} */\ng: Record<string, number>',
    '/** @default {"a": 2} */\ng: Record<string, number>',
    ["default-changed s:g"],
  ],
  ["/** @format duration @default 1m */\na: number", "/** @format duration @default 60s */\na: number", []],
  ["a: number", "/** @minimum 1 */\na: number", ["rule-tightened s:a"]],
  ["/** @maximum 5 */\na: number", "/** @maximum 9 */\na: number", ["rule-widened s:a"]],
  ["a: number", "/** @integer */\na: number", ["rule-tightened s:a"]],
  ["a: number", "/** @format duration */\na: number", ["rule-widened s:a"]],
  ["/** @format bytes */\na: number", "a: number", ["rule-tightened s:a"]],
  ["a: string", "/** @pattern ^a */\na: string", ["rule-tightened s:a"]],
  ["a: string", '/** @denied "root" */\na: string', ["rule-tightened s:a"]],
  ["a: string", "a: number", ["rule-tightened s:a"]],
  ["a: number", "a: string", ["rule-widened s:a"]],
  ["a: string | null", "a: string", ["rule-tightened s:a"]],
  ['a: "x" | "y"', 'a: "x" | "z"', ["rule-tightened s:a"]],
  ['a: "x" | "y"', "a: string", ["rule-widened s:a"]],
  ["a: 1 | 2", "/** @maximum 2 */\na: number", ["rule-widened s:a"]],
  ["a: string[]", "/** @minItems 1 */\na: string[]", ["rule-tightened s:a"]],
  ["a: number[]", "a: [number, number]", ["rule-tightened s:a"]],
  ["a: string[]", "a: number[]", ["rule-tightened s:a:[n]"]],
  ["a?: { b: 1 }", "a: unknown", ["rule-widened s:a"]],
  ["a: unknown", "a?: string", ["rule-tightened s:a"]],
  ["a: Record<string, 1>", "a: Record<number, 1>", ["rule-tightened s:a:<name>"]],
  [`a: ${STORE}`, `a: { kind: "ram"; size: number } | ${STORE}`, ["rule-widened s:a"]],
  [`a: ${STORE}`, 'a: { kind: "disk"; path: string }', ["rule-tightened s:a"]],
  [`a: ${STORE}`, `a: ${STORE.replace("bucket", "region: 1; bucket")}`, ["key-required s:a:region"]],
  ["a: { x: 1 } | { y: 1 }", "a: { z: 1 } | { y: 1 } | { x: 1 }", ["rule-widened s:a"]],
  ["a: string; next?: S", "a: string; b?: 1; next?: S", ["key-added s:b", "key-added s:next:b"]],
  ["a: string", "/** @deprecated */\na: string", ["key-deprecated s:a"]],
  ["a: string", "b: string", ["key-removed s:a", "key-required s:b"]],
  ["a: string", "/** @formerly s:a */\nb: string", ["key-renamed s:a"]],
  ["a: string", "/** @formerly s:a */\nb: number", ["key-renamed s:a", "rule-tightened s:a"]],
  ["a: string", "g: {\n/** @formerly s:a */\nb: string; c?: 1 }", ["key-renamed s:a", "key-added s:g:c"]],
  ["g: { a: 1; b: 2 }", "/** @formerly s:g */\nh: { a: 1 }", ["key-renamed s:g", "key-removed s:g:b"]],
  ["g: { a: 1; b: 2 }", "/** @formerly s:g:a */\na: 1", ["key-renamed s:g:a", "key-removed s:g:b"]],
  ["g: { count: number }", "/** @formerly s:g:count */\ng: number", ["key-renamed s:g:count"]],
  ["l: { a: 1 }[]", "l: {\n/** @formerly s:l:[n]:a */\nb: 1 }[]", ["key-renamed s:l:[n]:a"]],
  ["/** @formerly s:a */\nb: string", "b: string", ["former-key-removed s:a"]],
  ["/** @formerly s:a */\nb: string", "/** @formerly s:a\n@formerly s:b */\nc: string", ["key-renamed s:b"]],
  ["/** @env OLD */\na: string", "/** @env NEW */\na: string", ["source-added NEW", "variable-removed OLD"]],
];

const models = readEach(CASES.flatMap(([before, after]) => [options(before), options(after)]));

function definition(index, settings = {}) {
  const { model, findings } = models[index](settings);
  expect(findings.filter(({ severity }) => severity === "error")).toEqual([]);
  return definitionOf(model);
}

const summary = (before, after) =>
  diffOptions(before, after).map(({ id, path }) => `${id.slice("options-".length)} ${path}`);

test.each(CASES.map((row, index) => [...row, index]))("%j to %j", (_before, _after, expected, index) => {
  const [before, after] = [definition(2 * index), definition(2 * index + 1)];
  expect(summary(before, after)).toEqual(expected);
  expect([summary(before, before), summary(after, after)]).toEqual([[], []]);
});

test.each([
  [{ envPrefix: "APP_" }, ["source-removed variables *", "source-added variables APP_*"]],
  [{ dotenv: false }, ["source-removed .env"]],
  [{ files: ["config/default.*", "config/{environment}.*"] }, ["source-removed config/local.*"]],
  [{ files: ["config/local.*", "config/default.*", "config/{environment}.*"] }, ["source-removed files"]],
])("the settings %j change the sources", (settings, expected) => {
  expect(summary(definition(0), definition(0, settings))).toEqual(expected);
});

test("options may come and go as a whole", () => {
  expect([summary(undefined, definition(0)), summary(definition(0), undefined)]).toEqual([
    ["key-required s:a"],
    ["key-removed s"],
  ]);
});

test("a secret's default is not shown", () => {
  const withDefault = (value) => ({
    files: [],
    root: { type: "object", keys: { a: { type: "string", secret: true, default: value } } },
  });
  expect(diffOptions(withDefault("hunter2"), withDefault("hunter3"))).toMatchObject([
    { message: "a has another default" },
  ]);
});

test("the docs list every rule", () => {
  const docs = read(ROOT, "docs/release.md");
  expect(Object.keys(OPTIONS_RULES).filter((id) => !docs.includes(`\`${id}\``))).toEqual([]);
});

test("without a break, each value of the old type still loads", () => {
  const dir = folder();
  const loads = (rules, overrides) => {
    try {
      return load(rules, partsFor(rules), {
        dir,
        env: {},
        argv: [],
        overrides,
        onWarning: ({ message }) => expect.fail(message),
      });
    } catch {
      return undefined;
    }
  };
  const bound = fc.option(fc.integer({ min: 0, max: 3 }), { nil: undefined, freq: 2 });
  const scalar = fc.oneof(
    fc.record({ type: fc.constant("number"), minimum: bound, maximum: bound, integer: fc.boolean() }),
    fc.record({ type: fc.constant("string"), minLength: bound, maxLength: bound }),
    fc.record({ type: fc.constant("choice"), values: fc.subarray(["a", "bb", 1, 2], { minLength: 1 }) }),
    fc.constantFrom({ type: "boolean" }, { type: "null" }, { type: "unknown" }),
  );
  const rule = fc.oneof(
    scalar,
    fc.record({
      type: fc.constant("union"),
      of: fc.array(
        scalar.filter(({ type }) => type !== "unknown"),
        { minLength: 2, maxLength: 2 },
      ),
    }),
    fc.record({ type: fc.constant("array"), item: scalar, minItems: bound }),
  );
  const rules = fc
    .tuple(rule, fc.boolean())
    .map(([key, optional]) => ({ files: [], root: { type: "object", keys: { key: { ...key, optional } } } }));
  const values = [
    undefined,
    null,
    true,
    false,
    -1,
    0,
    1,
    2,
    2.5,
    9,
    "a",
    "bb",
    "long text",
    [],
    [1],
    ["a", "bb"],
    [null],
  ];
  let safe = 0;
  fc.assert(
    fc.property(rules, rules, (before, after) => {
      if (diffOptions(before, after).some(({ id }) => OPTIONS_RULES[id] === "major")) return;
      safe++;
      const isOfOldType = (key) => JSON.stringify(loads(before, { key })) === JSON.stringify({ key });
      expect(values.filter((key) => isOfOldType(key) && !loads(after, { key }))).toEqual([]);
    }),
    { seed: 5, numRuns: 1500 },
  );
  expect(safe).toBeGreaterThan(100);
});
