import fc from "fast-check";
import { expect, test } from "vitest";
import { KeyReplacementTrie } from "../../src/keys/key-replacement-trie.js";

const example = { "a:b": "f:g:h", "a:b:c": "x:y:z", "a:d": "m", "a:b:d:e:f": "v", u: "w" };

test.each([
  ["a:b", "f:g:h"],
  ["a:b:d", "f:g:h:d"],
  ["a:b:d:e", "f:g:h:d:e"],
  ["a:b:c:d:e", "x:y:z:d:e"],
  ["a:b:d:e:f", "v"],
  ["a", undefined],
  ["a:bb", undefined],
  ["b:d:e", undefined],
  ["A:b", undefined],
  ["", undefined],
  [" a :: d : e:", "m:e"],
])("%j becomes %j", (key, replaced) => {
  expect(KeyReplacementTrie.create(example).tryGetReplaced(key)).toBe(replaced);
});

test.each([
  ["an empty replacement", { a: "" }, {}, "a:b", "b"],
  ["an empty replacement of the whole key", { a: "" }, {}, "a", ""],
  ["ignoring case", { Db: "store" }, { ignoreCase: true }, "DB:Port", "store:Port"],
  ["one rule spelt twice", { "a::b": "c", "a:b": " c" }, {}, "a:b", "c"],
])("%s", (_, rules, options, key, replaced) => {
  expect(KeyReplacementTrie.create(rules, options).tryGetReplaced(key)).toBe(replaced);
});

test.each([
  [{ "a::b": "c", "a:b": "d" }, {}, /"a::b".*"a:b"/],
  [{ a: "c", A: "d" }, { ignoreCase: true }, /"a".*"A"/],
  [{ " : ": "c" }, {}, /empty prefix/],
])("%j is refused", (rules, options, message) => {
  expect(() => KeyReplacementTrie.create(rules, options)).toThrow(message);
});

test("agrees with trying every prefix, in either order of the rules", () => {
  const tokens = (minLength, maxLength) =>
    fc.array(fc.constantFrom("a", "b", "ab", "A", "__proto__"), { minLength, maxLength });
  const key = (least, most) => tokens(least, most).map((names) => names.join(":"));
  fc.assert(
    fc.property(fc.array(fc.tuple(key(1, 3), key(0, 2))), tokens(0, 5), (pairs, names) => {
      const rules = new Map(pairs);
      const candidates = names.map((_, at) => [rules.get(names.slice(0, at + 1).join(":")), ...names.slice(at + 1)]);
      const expected = candidates
        .findLast(([head]) => head !== undefined)
        ?.filter(Boolean)
        .join(":");
      for (const given of [rules, Object.fromEntries([...rules].reverse())]) {
        expect(KeyReplacementTrie.create(given).tryGetReplaced(names.join(":"))).toBe(expected);
      }
    }),
    { seed: 1, numRuns: 1000 },
  );
});
