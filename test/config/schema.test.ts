import fc from "fast-check";
import { expect, test } from "vitest";
import { definitionOf } from "../../src/config/definition.js";
import { collectFile } from "../../src/config/operating/collect-file.js";
import { evaluate } from "../../src/runtime/index.js";
import { linesOf, options, readEach, readRows, schemaOf, validatorOf } from "./model-support.js";

test.each(
  readRows([
    ["a key", options('/** @secret @default "hunter2" @example "hunter2" */\np: string')],
    ["a former key", options('/** @secret @default "hunter2" @formerly old:p */\np: string')],
    ["a key under a secret", options('/** @secret */\no: {\n/** @default "hunter2" */\np: string }')],
    ["the default of a parent", options('/** @default { p: "hunter2" } */\no: {\n/** @secret */\np: string }')],
    ["the default of a list", options('/** @default [{ p: "hunter2" }] */\no: {\n/** @secret */\np: string }[]')],
    [
      "a recursive default",
      options(
        '/** @default { next: { p: "hunter2" } } */\nt: T',
        "interface T {\n/** @secret */\np?: string; next?: T }",
      ),
    ],
    ["a secret alias", options('/** @default "hunter2" */\np: P', "/** @secret */\ntype P = string;")],
    ["a list of secrets", options('/** @default ["hunter2"] */\np: P[]', "/** @secret */\ntype P = string;")],
    ["a secret class", '/** @options s\n * @secret */ export class S { p = "hunter2" }'],
  ]),
)("the schema holds no secret default of %s", (_, read) => {
  const { model, findings } = read();
  expect(linesOf(findings)).toEqual([]);
  expect(validatorOf(schemaOf(model))({ $schema: "config.schema.json" })).toBe(true);
  expect(JSON.stringify(schemaOf(model))).not.toContain("hunter2");
});

test("types that all contain each other are each defined once", () => {
  const names = "A B C D E F G H I J".split(" ");
  const members = names.map((name) => `${name}?: ${name};`).join(" ");
  const [read] = readEach([options("a: A", names.map((name) => `interface ${name} { ${members} }`).join("\n"))]);
  const schema = schemaOf(read().model);
  expect(JSON.stringify(schema.$defs).length).toBeLessThan(5000);
  const validate = validatorOf(schema);
  expect([{}, { x: 1 }].map((C) => validate({ s: { a: { J: { B: { C } } } } }))).toEqual([true, false]);
});

// A kind is a type with its tags, and an arbitrary of values near it, right and wrong. Every scalar is in its own JSON
// type, as the loader converts "5" to 5 and a schema cannot.
const leaf = (type, tags, ...values) => ({ type, tags, values: fc.constantFrom(...values) });
const LEAVES = [
  leaf("string", "", "", "a"),
  leaf("string", "@minLength 2 @maxLength 3", "a", "ab", "😀😀", "abcd"),
  leaf("string", "@pattern ^a", "ab", "ba"),
  leaf("string", "@format hostname", "a.example", "-a"),
  leaf("string", "@allowed x y @denied y", "x", "y", "z"),
  leaf("`v${number}`", "", "v1", "v"),
  leaf("number", "", 0, -1.5),
  leaf("number", "@integer @minimum 1 @maximum 9", 0, 1, 1.5, 9, 10),
  leaf("number | null", "@denied 0", 0, 1, null),
  leaf("number", "@format duration @minimum 0", 5, -1, "5s", "soon"),
  leaf("bigint", "@maximum 5", 5, 6, 1.5),
  leaf("boolean", "@default true", true, false),
  leaf('"p" | "q"', "", "p", "q", "r"),
  leaf("2 | 3", "", 2, 3, 4),
  leaf("Date", "", "2020-01-02", "2020-01-02T03:04:05Z", "soon"),
  leaf("URL", "", "https://example.com", "example"),
  leaf("unknown", "", 1, "a", [1], { a: 1 }),
];

const mutated = (values) =>
  fc.oneof(
    { weight: 12, arbitrary: values },
    { weight: 1, arbitrary: fc.constantFrom(null, [{ stray: [] }], { stray: [] }) },
  );
const member = (name, { type, tags }) => `\n/** ${tags} */\n${name}: ${type};`;
const record = (shape, requiredKeys = []) => fc.record(shape, { requiredKeys, noNullPrototype: true });
const object = (a, b) => ({
  type: `{${member("a", a)}${member("b?", b)}}`,
  tags: "",
  values: record({ a: mutated(a.values), b: mutated(b.values) }),
});
const COMPOSITES = [
  object,
  (a, b) => ({
    type: `${object(a, b).type}[]`,
    tags: "@maxItems 2",
    values: fc.array(mutated(object(a, b).values), { maxLength: 3 }),
  }),
  (a) => ({ type: `Set<${a.type}>`, tags: "", values: fc.array(mutated(a.values), { maxLength: 2 }) }),
  (a, b) => ({
    type: `[${a.type}, (${b.type})?]`,
    tags: "",
    values: fc.tuple(mutated(a.values), b.values, fc.nat(3)).map((all) => all.slice(0, all[2])),
  }),
  (a) => ({ type: `Record<string, ${a.type}>`, tags: "", values: record({ x: mutated(a.values), "y:z": a.values }) }),
  (a) => ({ type: `Map<number, ${a.type}>`, tags: "", values: record({ 1: a.values, "1e2": a.values, x: a.values }) }),
  (a, b) => ({
    type: `{ k: "l"; ${member("a", a)} } | { k: "r"; ${member("b", b)} }`,
    tags: "",
    values: record({ k: fc.constantFrom("l", "r", "l", "r", "m"), a: a.values, b: b.values }),
  }),
  (a, b) => ({ type: `{ ${member("a", a)} } | { ${member("b", b)} } | null`, tags: "", values: object(a, b).values }),
];
const kinds = (depth) =>
  depth === 0
    ? fc.constantFrom(...LEAVES)
    : fc.oneof(
        kinds(0),
        fc.tuple(fc.constantFrom(...COMPOSITES), kinds(depth - 1), kinds(depth - 1)).map(([make, a, b]) => make(a, b)),
      );

function loaderProblems(definition, file) {
  return evaluate(collectFile(definition, { label: "file.json", text: JSON.stringify(file) })).problems.map(
    ({ message }) => message,
  );
}

test("schema and loader agree on files in canonical spelling", () => {
  const sampled = fc.sample(fc.tuple(kinds(3), kinds(2)), { seed: 1, numRuns: 100 }).map(([a, b]) => object(a, b));
  const models = readEach(sampled.map(({ type }) => `/** @options s */\nexport interface S ${type}`));
  const verdicts = [];
  sampled.forEach(({ type, values }, seed) => {
    const { model, findings } = models[seed]();
    expect(linesOf(findings)).toEqual([]);
    const [definition, validate] = [definitionOf(model), validatorOf(schemaOf(model))];
    const agree = (s) => {
      const problems = loaderProblems(definition, { s });
      verdicts.push(problems.length === 0);
      expect(validate({ s }), `${type}\n${problems.join("\n")}`).toBe(problems.length === 0);
    };
    fc.assert(fc.property(values, agree), { seed, numRuns: 60, includeErrorInReport: true });
  });
  expect(verdicts.filter(Boolean).length).toBeGreaterThan(1000);
  expect(verdicts.filter((isAccepted) => !isAccepted).length).toBeGreaterThan(1000);
}, 60_000);
