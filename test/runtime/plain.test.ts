import fc from "fast-check";
import { expect, test } from "vitest";
import { collectSources, evaluate } from "../../src/runtime/evaluate.js";
import { loadPlain } from "../../src/runtime/plain/load-plain.js";
import {
  allOptional,
  application,
  boolean,
  choice,
  define,
  dictionary,
  folder,
  json,
  list,
  local,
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
});
const definitions = [
  define({ a: object(keys) }),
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
];
const file = fc
  .array(fc.constantFrom(...members), { maxLength: 2 })
  .map((chosen) => `{"$schema":"x","a":{${chosen.join()}}}`);
const env = fc.array(fc.constantFrom(...variables), { maxLength: 2 }).map(Object.fromEntries);

test("the shortcut gives what the full evaluation gives, or nothing", () => {
  let taken = 0;
  fc.assert(
    fc.property(fc.constantFrom(...definitions), file, file, env, (definition, first, second, env) => {
      const options = { dir: folder({ ...json(first), ...local(second) }), env, argv: [] };
      const plain = loadPlain(definition, options);
      const { value, problems } = evaluate(collectSources(definition, options));
      const agreed = { value: JSON.stringify(value), problems };
      expect(plain === undefined ? agreed : { value: JSON.stringify(plain), problems: [] }).toEqual(agreed);
      if (plain !== undefined) taken++;
    }),
    { seed: 1, numRuns: 1500 },
  );
  expect(taken).toBeGreaterThan(100);
});

test("the shortcut serves an ordinary application", () => {
  const dir = folder(json({ db: { port: 1 }, app: { servers: [{ host: "a" }] } }));
  const config = loadPlain(application, { dir, env: { PGPASSWORD: "p", DB__SSL: "on", HOME: "/" }, argv: ["serve"] });
  expect(config).toMatchObject({ db: { port: 1, password: "p", ssl: true }, app: { servers: [{ host: "a" }] } });
  expect([config, config.db, config.app.servers, config.app.servers[0]].every(Object.isFrozen)).toBe(true);
});
