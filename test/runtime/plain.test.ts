import fc from "fast-check";
import { expect, test } from "vitest";
import { ALL_PARTS, collectorFor, collectSources, evaluate, loadPlain } from "../../src/runtime/index.js";
import {
  allOptional,
  application,
  boolean,
  choice,
  define,
  dictionary,
  folder,
  json,
  partsFor,
  list,
  number,
  object,
  text,
  union,
} from "./support.js";

const keys = allOptional({
  s: text,
  n: { ...number, maximum: 5, default: 1 },
  b: boolean,
  u: union(number, choice("x"), { type: "null" }),
  l: { ...list(text), default: ["d"] },
  d: dictionary(number),
  o: object({ n: { ...number, default: 2 }, s: text }),
  old: { ...text, deprecated: "" },
  url: { ...text, format: "url" },
  k: object({ key: { ...text, secret: true } }),
  r: { ...text, requires: ["a:s"] },
});
const definitions = [
  define({ a: object(keys) }, { dotenv: [".env", ".env.{environment}"], variables: { NAMED: ["a", "k", "key"] } }),
  define(
    { a: { ...object(keys), default: { n: 3 } }, ...allOptional({ aN: number }) },
    { replacements: { z: "a", "a:d:k": "a:n" } },
  ),
];

const members = [
  '"s":"x"',
  '"s":"y"',
  '"s":1.10',
  '"s":"${S}"',
  '"s":"\\":"',
  '"n":2',
  '"n":"3"',
  '"n":9',
  '"N":4',
  '"n":{}',
  '"b":true',
  '"b":"no"',
  '"u":null',
  '"u":1.0',
  '"u":"X"',
  '"u":9007199254740993',
  '"l":[]',
  '"l":["a"]',
  '"l":{"0":"p"}',
  '"d":{"k":1}',
  '"d":{"K:x":2}',
  '"d":{"__proto__":2}',
  '"o":{}',
  '"o":{"s":"x"}',
  '"o":null',
  '"o:s":"x"',
  '"old":"x"',
  '"what":1',
  '"s":""',
  '"n":"${N:-4}"',
  '"n":""',
  '"url":"a://b"',
  '"url":"b"',
  '"k":{"key":""}',
  '"k":{"key":"${S}"}',
  '"r":"x"',
];
const variables = [
  ["A__N", "4"],
  ["a__n", "5"],
  ["A__S", ""],
  ["A__S", "1"],
  ["A__B", "on"],
  ["A__U", "null"],
  ["A__L", "p,q"],
  ["A__O__S", "v"],
  ["A__D__k", "1"],
  ["Z__N", "0"],
  ["A_N", "1"],
  ["__A__N", "0"],
  ["A", "x"],
  ["OTHER", "x"],
  ["S", "x"],
  ["S", ""],
  ["N", "3"],
  ["NODE_ENV", "test"],
  ["A__URL", ""],
  ["A__N", ""],
  ["A__L", ""],
  ["A__L", '["p",1.10]'],
  ["A__O__N", ""],
  ["A__S", "$S"],
  ["A__K__KEY", ""],
  ["A__K__KEY", "s"],
  ["NAMED", "n"],
  ["NAMED_FILE", ".env"],
  ["A__K__KEY_FILE", ".env"],
];
const file = fc
  .array(fc.constantFrom(...members), { maxLength: 2 })
  .map((chosen) => `{"$schema":"x","a":{${chosen.join()}}}`);
const pairs = fc.array(fc.constantFrom(...variables), { maxLength: 2 });
const lines = pairs.map((chosen) => chosen.map((pair) => pair.join("=")).join("\n"));
const files = fc.record(
  {
    "config/default.json": file,
    "config/test.jsonc": file.map((text) => `// note\n${text}`),
    "config/local.yaml": file,
    ".env": lines,
    ".env.test": lines,
  },
  { requiredKeys: [] },
);

test("the shortcut gives what the binder gives, or nothing", () => {
  let taken = 0;
  fc.assert(
    fc.property(
      fc.constantFrom(...definitions),
      files,
      fc.subarray([0, 1, 2, 3, 4]),
      pairs,
      (definition, all, kept, env) => {
        const chosen = Object.fromEntries(Object.entries(all).filter((_, index) => kept.includes(index)));
        const options = { dir: folder(chosen), env: Object.fromEntries(env), argv: [] };
        const plain = loadPlain(definition, ALL_PARTS, options);
        if (plain === undefined) return;
        const { value, problems } = evaluate(collectSources(collectorFor(definition), options));
        expect({ value: JSON.stringify(plain), problems: [] }).toEqual({ value: JSON.stringify(value), problems });
        taken++;
      },
    ),
    { seed: 1, numRuns: 2500 },
  );
  expect(taken).toBeGreaterThan(400);
});

test("the shortcut serves an ordinary application", () => {
  const dir = folder({
    ...json({ db: { port: 1 } }),
    "config/local.yaml": "# mine\napp:\n  servers:\n    - host: ${HOST:-a}\n",
    ".env": "# mine\nPGPASSWORD='p'\nDB__TIMEOUT_MS=\nAPP__TAGS=x,y\nSSL_CERT_FILE=/a\n",
  });
  const config = loadPlain(application, partsFor(application), {
    dir,
    env: { DB__SSL: "on", HOME: "/" },
    argv: ["serve"],
  });
  expect(config).toMatchObject({ db: { port: 1, password: "p", ssl: true }, app: { servers: [{ host: "a" }] } });
  expect([config, config.db, config.app.servers, config.app.servers[0]].every(Object.isFrozen)).toBe(true);
});
