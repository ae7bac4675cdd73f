import { expect, test } from "vitest";
import { listOptions } from "../../src/config/model/nodes.js";
import { linesOf, loadWith, options, readRows, schemaOf, validatorOf } from "./model-support.js";

const TYPES = `export enum Level { Info = "i", Warn = "w" }
/** @integer @minimum 1 */
type Port = number;`;
const tagged = ([tags, type, ...rest]) => [
  `${tags} on ${type}`,
  options(`/** ${tags} */\nv: ${type};`, TYPES),
  ...rest,
];

test.each(
  readRows(
    [
      ['@default "a @b"', "string", "a @b"],
      ["@default plain text", "string", "plain text"],
      ["@default 0123", "string", "0123"],
      ["@default 1.10", "string", "1.10"],
      ["@default true", "string", "true"],
      ['@default ""', "string", ""],
      ['@default "${HOME}"', "string", "${HOME}"],
      ["@default http://localhost:80/a", "string", "http://localhost:80/a"],
      ["@default 127.0.0.1", "string", "127.0.0.1"],
      ["@default 2020-01-02", "Date", new Date("2020-01-02")],
      ["@default 1/2", "string", "1/2"],
      ["@default 0 * * * *", "string", "0 * * * *"],
      ["@default /var/log", "string", "/var/log"],
      ["@defaultValue `30 * 1_000`", "number", 30_000],
      ["@default 60 - 1", "number", 59],
      ["@default 1 << 10", "number", 1024],
      ["@default 5 - a remark", "number", 5],
      ["@default 30000 - 30 seconds", "number", 30_000],
      ["@default -1", "number", -1],
      ["@default 0", "number", 0],
      ["@default false", "boolean", false],
      ["@default null", "string | null", null],
      ["@default 9007199254740993n", "bigint", 9007199254740993n],
      ["@default Level.Warn", "Level", "w"],
      ["@default ['a', 'b']", "Set<string>", new Set(["a", "b"])],
      ["@default { a: 1 }", "Map<string, number>", new Map([["a", 1]])],
      ["@default { a: 1 }", "{ a: number; b?: string }", { a: 1 }],
      ["@default []", "number[]", []],
      ["@format duration @default 1m30s", "number", 90_000],
      ["@format bytes @default 10MiB", "number", 10 * 2 ** 20],
    ].map(tagged),
  ),
)("%s is a default", (_, read, expected) => {
  const { model, findings } = read();
  expect(linesOf(findings)).toEqual([]);
  expect(loadWith(model, {}).s.v).toEqual(expected);
  expect(validatorOf(schemaOf(model))({ s: { v: schemaOf(model).properties.s.properties.v.default } })).toBe(true);
});

test.each(
  readRows(
    [
      ["@integer", "number", 1, 1.5],
      ["@minimum 1 @maximum 2", "number", 2, 3],
      ["@minimum -1.5", "number | string", -1.5, undefined],
      ["@minimum 1", "number[]", [1], [0]],
      ["@maximum 10", "bigint", 10, 11],
      ["@maximum 9", "Port", 9, 0],
      ["@minLength 2 @maxLength 2", "string", "😀😀", "😀"],
      ["@minItems 1 @maxItems 1", "string[]", ["a"], []],
      ["@minItems 2", "[1, 2?, 3?]", [1, 2], [1]],
      ["@maxItems 1", "[1, 2?]", [1], [1, 2]],
      ["@maxItems 3", "[1, 2]", [1, 2], [1]],
      ["@pattern ^a+$", "string", "aa", "b"],
      ["@pattern /^a+$/", "string", "aa", "b"],
      ["@pattern ^[\\w-.]+\\@\\_$", "string", "a-b.c@_", "a b@_"],
      ["@format url", "string", "https://example.com", "example"],
      ["@format email", "string", "a@example.com", "a"],
      ["@format hostname", "string", "a.example", "a b"],
      ["@format uuid", "string", "123e4567-e89b-12d3-a456-426614174000", "123"],
      ["@format duration @minimum 1s", "number", "2s", 999],
      ["@format bytes", "number", "1kB", "1 mile"],
      ['@allowed a, "b c"', "string", "b c", "b"],
      ["@allowed 1 1.0 2", "number", 1, 3],
      ["@allowed 1 2", "bigint", 1, 3],
      ["@allowed a b", "string[]", ["a"], ["c"]],
      ["@allowed Level.Info", "Level", "i", "w"],
      ["@denied 0 0", "number", 1, 0],
      ['@denied "root"', "string | null", null, "root"],
    ].map(tagged),
  ),
)("%s holds in the loader and the schema", (_, read, good, bad) => {
  const { model, findings } = read();
  expect(linesOf(findings)).toEqual([]);
  const validate = validatorOf(schemaOf(model));
  expect(loadWith(model, { s: { v: good } }).s).toHaveProperty("v");
  expect(validate({ s: { v: good } })).toBe(true);
  if (bad === undefined) return;
  expect(() => loadWith(model, { s: { v: bad } })).toThrow(/s:v/);
  expect(validate({ s: { v: bad } })).toBe(false);
});

test.each(
  readRows(
    [
      ["@minimum low", "number", /error options-tag-invalid.*needs a number, but has "low"/],
      ["@minimum", "number", /needs a number, but has nothing/],
      ["@minimum 1e999", "number", /needs a number/],
      ["@minimum 1", "string", /does not fit the type; it is for numbers/],
      ["@minimum 2 @maximum 1", "number", /no value fits/],
      ["@minLength -1", "string", /a whole number, 0 or more/],
      ["@minLength 1", "number[]", /a list takes @minItems/],
      ["@pattern (", "string", /a regular expression/],
      ["@pattern /^a$/i", "string", /without flags/],
      ["@allowed 1 20 @maximum 10", "number", /but has "20"/],
      ["@format ipv9", "string", /url, email, hostname, uuid, duration or bytes/],
      ["@format duration", "string", /does not fit/],
      ["@allowed x", "number", /needs values that the key can take, but has "x"/],
      ["@denied", "string", /but has none/],
      ["@env a b", "string", /@env needs one name/],
      ["@env PATH", "string", /error options-variable-reserved/],
      ["@default", "string", /error options-default-invalid/],
      ['@default "open', "string", /every quote and bracket closed/],
      ["@default many", "number", /breaks the key's own rules/],
      ["@default 0", "Port", /at least 1/],
      ["@default c", '"a" | "b"', /one of "a", "b"/],
      ["@denied a @default a", "string", /anything but "a"/],
      ["@default { b: 1 }", "{ a?: number }", /options-default-invalid/],
      ["@minimun 1", "number", /warning options-tag-unknown.*did you mean @minimum/],
      ["@secret @minLength 9 @default hunter2", "string", /^(?!.*hunter2).*at least 9/],
    ].map(tagged),
  ),
)("%s is a finding at the member", (_, read, message) => {
  const { findings } = read();
  expect(linesOf(findings)).toEqual([expect.stringMatching(message)]);
  expect(findings[0].place).toMatchObject({ line: 7, column: 1 });
});

test.each(
  readRows(
    [
      ["@secret", "string", { isSecret: true }],
      ["@visibility secret", "string", { isSecret: true }],
      ["@visibility frontend", "string", { isSecret: false }],
      ["@internal", "string", { isInternal: true }],
      ["@env PGHOST", "string", { variable: "PGHOST" }],
      ["@deprecated Use w.", "string", { deprecated: "Use w." }],
      ["@example 1 @example `2`", "number", { examples: ["1", "2"] }],
      ["Write to a@example.com.", "boolean", { description: "Write to a@example.com.", allowed: [true, false] }],
      ["@denied i", "Level | null", { allowed: ["w"], denied: ["i"], isNullable: true }],
    ].map(tagged),
  ),
)("%s reaches the model", (_, read, expected) => {
  expect(listOptions(read().model).find(({ key }) => key === "s:v")).toMatchObject(expected);
});
