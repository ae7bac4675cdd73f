import { describe, expect, test } from "vitest";
import { withSurface } from "../../src/api/open-packages.js";
import { changesAt, exportsAt, optionsAt } from "../support/packages.js";
import { folder } from "../support/project.js";

const MANIFEST = { name: "pkg", version: "1.0.0", type: "module", types: "index.d.ts" };
const pack = (files) => folder({ "package.json": MANIFEST, ...files });

/** For each pair of types, whether they have one fingerprint. */
async function areAlike(pairs) {
  const fingerprints = (side) => {
    const types = pairs.map((pair, index) => `export type T${index}<A> = ${pair[side]};`);
    return withSurface(
      ".",
      optionsAt(pack({ "index.d.ts": `export enum E { X, Y }\n${types.join("\n")}` })),
      ({ scopes }) => pairs.map((_, index) => scopes[0].exports.get(`T${index}`).entity.syntax[0].fingerprint),
    );
  };
  const [before, after] = [await fingerprints(0), await fingerprints(1)];
  return pairs.map((pair, index) => [...pair, before[index] === after[index]]);
}

describe("a fingerprint", () => {
  test("ignores all that a formatter changes", async () => {
    const pairs = [
      ["A extends infer P extends string ? P : 0", "A extends (infer P extends string) ? P : 0"],
      ["A extends 1 | 2 ? 3 | 4 : () => 5 | 6", "A extends | 1 | 2 ? | 3 | 4 : () => | 5 | 6"],
      ["(1 | 2) | (A & (3 & 4))", "1 | 2 | A & 3 & 4"],
      [`{ "a": 'it\\'s', b(c: 1,): 0x10 }`, `{ a: "it's"\n b(c: 1): 16; }`],
      ["{ a: 1 }", "{ // Not @deprecated, isn't it?\n /** Prose. */ a: 1 }"],
      ["[E.X, E]", "[import('./index.js').E.X, import('./index.js').E]"],
    ];
    expect(await areAlike(pairs)).toEqual(pairs.map((pair) => [...pair, true]));
  });

  test("tells apart what differs", async () => {
    const pairs = [
      ["[A, []]", "[A[]]"],
      ["`a ${string}`", "`a${string}`"],
      ["`https://a`", "`https://b`"],
      ["(1 | 2)[]", "1 | 2[]"],
      ["keyof A[]", "readonly A[]"],
      ["<B extends 1>() => B", "<B = 1>() => B"],
      ["<B, C>() => B", "<B, C>() => C"],
      ["E.X", "E.Y"],
      ["E", "typeof E"],
      ["{ a?: 1 }", "{ a: 1 }"],
      ["{ [K in 'a']+?: 1 }", "{ [K in 'a']-?: 1 }"],
      ["{ a: 1 }", "{\n/** @deprecated */ a: 1 }"],
      ["1", "-1"],
      ["1n", "2n"],
    ];
    expect(await areAlike(pairs)).toEqual(pairs.map((pair) => [...pair, false]));
  });
});

test("parentheses in a conditional type are no change", async () => {
  const version = (test) =>
    pack({
      "index.d.ts": `export type Path<A> = keyof A extends ${test} ? (P extends \`.\${infer R}\` ? R : P) : never;`,
    });
  const before = version("infer P extends string");
  expect(await changesAt(before, before, version("(infer P extends string)"))).toEqual([]);
});

test("a value is type-only if any step on its way is", async () => {
  const dir = pack({
    "index.d.ts": `export { A, B, C } from "./middle.js"; export type * from "./d.js"; export declare class E {}`,
    "middle.d.ts": `export type { A } from "./abc.js"; export { B } from "./abc.js"; export type * from "./abc.js";`,
    "abc.d.ts": "export declare class A {} export declare class B {} export declare class C {}",
    "d.d.ts": "export declare class D {}",
  });
  const names = await withSurface(".", optionsAt(dir), ({ scopes }) =>
    [...scopes[0].exports].flatMap(([name, { isTypeOnly }]) => (isTypeOnly ? [name] : [])),
  );
  expect(names.sort()).toEqual(["A", "C", "D"]);
});

test("thousands of entries are read within the deadline", async () => {
  const subpaths = Array.from({ length: 2000 }, (_, index) => `./part-${index}`);
  const target = { import: { types: "./index.d.ts" }, require: { types: "./index.d.cts" } };
  const dir = pack({
    "package.json": { ...MANIFEST, exports: Object.fromEntries(subpaths.map((subpath) => [subpath, target])) },
    "index.d.ts": "export declare const a: 1;",
    "index.d.cts": "export declare const a: 1;",
  });
  expect(Object.keys(await exportsAt(dir, ".", { timeoutSeconds: 20 }))).toHaveLength(2000);
});
