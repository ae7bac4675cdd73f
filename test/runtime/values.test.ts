import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  attempt,
  boolean,
  choice,
  define,
  expectLoad,
  json,
  list,
  number,
  object,
  optional,
  text,
  union,
  yaml,
} from "./support.js";

const REFUSED = Symbol("refused");
const date = { type: "date" };
const url = { type: "url" };
const format = (type, name) => ({ type, format: name });

const conversions = [
  [
    "boolean",
    boolean,
    {
      TRUE: true,
      yes: true,
      On: true,
      1: true,
      False: false,
      NO: false,
      off: false,
      0: false,
      y: REFUSED,
      2: REFUSED,
      "": undefined,
    },
  ],
  [
    "number",
    number,
    {
      "1e3": 1000,
      "-.5": -0.5,
      " 7 ": 7,
      "010": 10,
      "": undefined,
      "80abc": REFUSED,
      "0x10": REFUSED,
      NaN: REFUSED,
      Infinity: REFUSED,
      "1e999": REFUSED,
      "9007199254740993": REFUSED,
      "9.007199254740993e15": REFUSED,
      "1e21": 1e21,
    },
  ],
  ["integer", { ...number, integer: true, minimum: 1, denied: [3] }, { 1: 1, 1.5: REFUSED, 0: REFUSED, 3: REFUSED }],
  [
    "bigint",
    { type: "bigint", maximum: "9007199254740993" },
    { "9007199254740993": 9007199254740993n, "9007199254740994": REFUSED, 1.5: REFUSED },
  ],
  ["allowed bigint", { type: "bigint", allowed: [1] }, { 1: 1n, 2: REFUSED }],
  ["string", text, { "": "", " 0123 ": " 0123 ", null: "null", "[1": "[1" }],
  ["length", { ...text, minLength: 1, maxLength: 1 }, { "😀": "😀", ab: REFUSED, "": undefined }],
  ["pattern", { ...text, pattern: "^[\\w-.]+\\:$" }, { "a-b:": "a-b:", a: REFUSED }],
  ["template", { ...text, template: { text: "v${number}", pattern: "^v\\d+$" } }, { v1: "v1", x: REFUSED }],
  ["enum", { ...choice("warn", 2), names: { High: 2 } }, { WARN: "warn", 2: 2, high: 2, loud: REFUSED }],
  [
    "duration",
    format("number", "duration"),
    {
      "90s": 90_000,
      "1h 30m": 5_400_000,
      "1.1s": 1100,
      "7 days": 604_800_000,
      "1 Hour 30 mins": 5_400_000,
      "500 milliseconds": 500,
      "1M": REFUSED,
      "2 months": REFUSED,
      5: 5,
      "5 parsecs": REFUSED,
      "99999999999w": REFUSED,
    },
  ],
  [
    "bytes",
    format("number", "bytes"),
    {
      "10MiB": 10_485_760,
      "512Mi": 536_870_912,
      "2G": 2e9,
      "100k": 1e5,
      "512m": REFUSED,
      "7 B": 7,
      "1kb": 1000,
      "1XB": REFUSED,
      "99999PB": REFUSED,
    },
  ],
  ["email", format("string", "email"), { "a@b.example": "a@b.example", a: REFUSED }],
  ["hostname", format("string", "hostname"), { "a.example": "a.example", "a b": REFUSED }],
  ["uuid", format("string", "uuid"), { 1234: REFUSED }],
  [
    "date",
    date,
    {
      "2030-01-31": new Date("2030-01-31"),
      "2030-01-31 09:00+01:00": new Date("2030-01-31T08:00Z"),
      "2030-01-31T09:00": REFUSED,
      "2030-02-30": REFUSED,
      1: REFUSED,
    },
  ],
  [
    "URL as text",
    format("string", "url"),
    {
      "mongodb://u:p@a:27017,b:27018/db?w=1": "mongodb://u:p@a:27017,b:27018/db?w=1",
      "postgres://[::1]:5432,[::2]:5433": "postgres://[::1]:5432,[::2]:5433",
      "mongodb://a:1,b:x/db": REFUSED,
      "mongodb://a:1,,b:2/db": REFUSED,
      "a:1,b:2 ": REFUSED,
      "": undefined,
    },
  ],
  [
    "URL",
    url,
    { "https://a.example": new URL("https://a.example"), "mongodb://a:1,b:2/db": REFUSED, "localhost:80": REFUSED },
  ],
  ["list", list(number), { "1, 2": [1, 2], "[1]": [1], "[]": [], 1: [1], "": undefined, "[1": REFUSED }],
  [
    "tuple",
    { type: "array", positions: [text, optional(number)] },
    { "1,2": ["1", 2], a: ["a"], "a,1,2": REFUSED, "[]": REFUSED },
  ],
  ["set", { type: "set", item: number, maxItems: 2 }, { "1,2,1": new Set([1, 2]), "1,2,3": REFUSED }],
  [
    "map",
    { type: "map", entry: boolean, entryKey: number },
    { '{"1":"on"}': new Map([[1, true]]), '{"a":true}': REFUSED },
  ],
  ["number or text", union(text, number), { 1: 1, "0123": "0123", a: "a" }],
  ["false or number", union(choice(false), number), { 0: 0, off: false, on: REFUSED }],
  ["text or list", union(text, list(text)), { a: "a", "a,b": ["a", "b"] }],
  ["nullable", union(number, { type: "null" }), { null: null, "": undefined }],
];

describe.each(conversions)("%s", (_, rule, results) => {
  test.each(Object.entries(results))("from %j", (written, value) => {
    const outcome = value === REFUSED ? { error: ["V: v"] } : { want: { v: value } };
    expectLoad({ definition: define({ v: optional(rule) }), env: { V: written }, ...outcome });
  });
});

test.each(
  Object.entries({
    "null where allowed": { files: json({ db: { schema: null } }), want: { "db:schema": null } },
    "null for a number": { files: json({ db: { port: null } }), error: ["db:port", "null"] },
    "null for optional text": { files: yaml("app:\n  name: ~"), error: ["app:name", "null"] },
    "lost digits": { files: json('{"db":{"timeoutMs":9007199254740993}}'), error: ["loses digits"] },
  }),
)("in a file, %s", (_, spec) => expectLoad(spec));

test("nothing in the result can be changed, and what was passed in still can", () => {
  const definition = define({
    v: object({
      date,
      url,
      list: list(number),
      set: { type: "set", item: number },
      map: { type: "map", entry: number },
    }),
  });
  const given = {
    date: new Date(0),
    url: new URL("https://a.example/?a=1"),
    list: [1],
    set: new Set([1]),
    map: new Map([["a", 1]]),
  };
  const { v } = attempt({ definition, overrides: { v: given } }).config;
  const changes = [
    () => (v.list = []),
    () => v.list.push(1),
    () => v.set.add(2),
    () => v.map.clear(),
    () => v.date.setTime(1),
    () => (v.url.pathname = "x"),
    () => v.url.searchParams.set("a", "2"),
  ];
  for (const change of changes) expect(change).toThrow(TypeError);
  expect(v).toEqual(given);
  expect(new URL("b", v.url).href).toBe("https://a.example/b");
  expect(Object.values(given).some(Object.isFrozen)).toBe(false);
});

test("any JSON reaches an unknown key unchanged", () => {
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom(null, true, 1.5),
      fc.integer(),
      fc.string().filter((written) => !written.includes("${")),
      fc.array(tie("value"), { maxLength: 3 }),
      fc.dictionary(fc.string({ unit: fc.constantFrom(..."a0:._ ".split("")), maxLength: 3 }), tie("value"), {
        maxKeys: 3,
      }),
    ),
  }));
  fc.assert(
    fc.property(value, fc.constantFrom(json, yaml), (extra, file) => {
      expect(attempt({ files: file({ app: { extra } }) }).config.app.extra).toEqual(extra);
    }),
    { seed: 1, numRuns: 200 },
  );
});

test("any text in any source gives a value or a ConfigError", () => {
  const pieces = [
    "db",
    "app",
    "port",
    "tags",
    "store",
    "smtp",
    "0",
    "${",
    "__",
    ": ",
    " = ",
    "- ",
    ..."{}[]\"',.:=#&*\\\n ".split(""),
  ];
  const names = [".env", ...["json", "yaml", "toml", "ini"].map((extension) => `config/local.${extension}`)];
  fc.assert(
    fc.property(fc.string({ unit: fc.constantFrom(...pieces), maxLength: 12 }), (written) => {
      const files = Object.fromEntries(names.map((name) => [name, written]));
      const { config, thrown } = attempt({
        files,
        env: { APP__SERVERS: written, [`APP__${written}`]: "1" },
        argv: [`--app.${written}`],
      });
      expect(config ?? thrown).toBeDefined();
    }),
    { seed: 1, numRuns: 300 },
  );
});

test("each of several constrained cases of one type is tried", () => {
  const of = [
    { type: "string", format: "email" },
    { type: "string", format: "url" },
  ];
  const root = { type: "object", keys: { contact: { type: "union", of } } };
  const overrides = { contact: "https://example.com" };
  expect(attempt({ definition: { files: [], root }, overrides }).config).toEqual(overrides);
});
