import { createRequire } from "node:module";
import path from "node:path";
import { isDeepStrictEqual } from "node:util";
import fc from "fast-check";
import { beforeAll, describe, expect, test } from "vitest";
import { read, tsc, write } from "../support/project.js";
import { randomUnion } from "./random-types.js";
import { projectOf } from "./support.js";

const SEED = Number(process.env["SEED"] ?? 20);
const UNIONS = Array.from({ length: 60 }, (_, at) => {
  const name = `Random${at}`;
  return { name, ...fc.sample(randomUnion(name), { seed: SEED * 1000 + at, numRuns: 1 })[0] };
});
const RUNS = { seed: SEED, numRuns: 100 };

/** With so many properties, a union is checked by its table. */
const LARGE = `/** @union members=is */
export type Large =
  ${UNIONS.map(({ name }) => `| { of: "${name}"; value: ${name} }`).join("\n")}
  | { of: "filler"; ${Array.from({ length: 6001 }, (_, at) => `p${at}: number`).join("; ")} };`;

function withoutUndefined(value) {
  if (Array.isArray(value)) return value.map(withoutUndefined);
  if (value instanceof Set || value instanceof Map) return new value.constructor([...value].map(withoutUndefined));
  if (typeof value !== "object" || value === null || value instanceof Date) return value;
  const entries = Object.entries(value).filter(([, item]) => item !== undefined);
  return Object.fromEntries(entries.map(withoutUndefined));
}

describe("random unions", () => {
  let dir, compiled, generated;
  beforeAll(() => {
    const types = UNIONS.map(({ name, text }) => `/** @union */\nexport type ${name} = ${text};`).join("\n");
    const project = projectOf(
      { random: { types: `${types}\n${LARGE}`, usage: "assert.ok(1);" } },
      { verbatimModuleSyntax: false },
    );
    if (project.generated.code !== 0) throw new Error(project.generated.text);
    dir = project.dir;
    // As CommonJS, the code is loaded by Node itself and not transformed by the test runner.
    compiled = tsc(write(project.dir, { "package.json": { type: "commonjs" } })).text;
    generated = createRequire(import.meta.url)(path.join(project.dir, "dist/random/types.gen.js"));
  });

  test("compile", () => expect(compiled).toBe(""));

  test("accept their values, and restore them from JSON", () => {
    for (const { name, text, valid } of UNIONS) {
      const union = generated[name];
      const holds = (value): void => {
        expect(union.is(value), text).toBe(true);
        expect(union.cases, text).toContain(union.caseOf(value));
        const restored = union.parse(union.stringify(value));
        expect(isDeepStrictEqual(withoutUndefined(restored), withoutUndefined(value)), text).toBe(true);
        expect(union.equals(restored, value), text).toBe(true);
        expect(union.hash(restored), text).toBe(union.hash(value));
      };
      fc.assert(fc.property(valid, holds), RUNS);
    }
  });

  test("are judged alike by a table", () => {
    expect(read(dir, "src/random/types.gen.ts")).toContain("fitsTable(tableOfLarge");
    for (const { name, text, valid, invalid } of UNIONS) {
      const holds = (good, bad): void => {
        const verdicts = [good, bad].map((value) => generated.Large.is({ of: name, value }));
        expect(verdicts, text).toEqual([true, false]);
      };
      fc.assert(fc.property(valid, invalid, holds), RUNS);
    }
  });

  test("reject mutated values, and say where", () => {
    for (const { name, text, valid, invalid } of UNIONS) {
      const union = generated[name];
      const holds = (good, bad): void => {
        expect(union.is(bad), text).toBe(false);
        expect(() => union.from(bad), text).toThrow(/\n {2}\$.*: expected /);
        expect(union.from(good), text).toBe(good);
      };
      fc.assert(fc.property(valid, invalid, holds), RUNS);
    }
  });
});
