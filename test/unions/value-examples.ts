import { MEMBERS, type Example } from "./support.js";

/** Generics, relations, settings, and values that are hard to check, compare or write. */
export const VALUE_EXAMPLES: Record<string, Example> = {
  buffer: {
    types: `/** @union */
export type Body = Uint8Array | string;`,
    usage: `import { Body } from "./types.gen.js";
const bytes: Uint8Array = Reflect.get(globalThis, "Buffer").from("ab");
assert.deepEqual(Body.parse(Body.stringify(bytes)), bytes);`,
  },
  "equal-items": {
    types: `/** @union */
export type Bag = Set<{ n: number }> | Map<{ n: number }, number>;`,
    usage: `import { Bag } from "./types.gen.js";
const set = (...items: number[]): Bag => new Set(items.map((n) => ({ n })));
const map = (...keys: number[]): Bag => new Map(keys.map((n) => [{ n }, 0]));
for (const bag of [set, map]) {
  assert.ok(Bag.equals(bag(1, 1, 2), bag(2, 1, 1)));
  assert.ok(!Bag.equals(bag(1, 1, 2), bag(1, 2, 2)));
}`,
  },
  generics: {
    files: { "base.ts": "export interface Entity { id: number }\nexport const LEVELS = [1, 2] as const;" },
    types: `import type { Entity, LEVELS } from "./base.js";
/** @union */
export type Result<T, E = Error> = { tag: "ok"; value: T } | { tag: "failed"; error: E };
/** @union */
export type Attempt<T, E extends Error = Error> = { tag: "value"; value: T } | { tag: "error"; error: E };
/** @union */
export type List<T> = { kind: "nil" } | { kind: "cons"; head: T; tail: List<T> };
/** @union */
export type Change<T extends Entity, K extends keyof T = keyof T, L extends (typeof LEVELS)[number] = 1> = { op: "put"; entity: T; level: L } | { op: "drop"; key: K };
/** @union */
export type Maybe<T> = /** @alias some */ T | null;
/** @union */
export type Many<T> = T[] | string;
/** @union */
export type Page = { kind: "loaded"; items: List<Date>; last: Result<number, string> } | { kind: "empty" };`,
    usage: `import { Change, List, Many, Maybe, Page, Result } from "./types.gen.js";
const isNumber = (x: unknown): x is number => typeof x === "number";
const isDate = (x: unknown): x is Date => x instanceof Date;
const result: Result<number, Date> = Result.from({ tag: "ok", value: 1 }, isNumber, isDate);
assert.equal(Result.isOk(result) && result.value + 1, 2);
assert.equal(Result.match(result, { failed: (f) => f.error.getTime(), _: (ok) => ok.value }), 1);
export const map = <T, U, E>(r: Result<T, E>, f: (value: T) => U): Result<U, E> =>
  Result.match(r, { ok: (o): Result<U, E> => Result.ok({ value: f(o.value) }), failed: (e) => e });
export const orElse = <T, E>(r: Result<T, E>, other: T): T => Result.tryAsOk(r)?.value ?? other;
assert.throws(() => Result.from({ tag: "failed", error: 1 }, isNumber, isDate), /\\$\\.error: expected a value that the guard for E accepts/);
const list: List<Date> = List.cons({ head: new Date(0), tail: List.cons({ head: new Date(1), tail: List.nil() }) });
assert.deepEqual(List.parse(List.stringify(list), isDate), list);
assert.ok(!List.is(list, isNumber));
assert.equal(Change.put({ entity: { id: 1, name: "a" }, level: 1 }).entity.name, "a");
const size = (text: Maybe<string>): number => Maybe.match(text, { some: (s) => s.length, null: () => -1 });
assert.deepEqual([size("ab"), size(Maybe.null()), Maybe.is(1, isNumber), Maybe.is("", isNumber)], [2, -1, true, false]);
assert.equal(Many.match([1] as Many<number>, { array: (a) => a[0], string: (s) => s.length }), 1);
const page = Page.loaded({ items: list, last: Result.failed({ error: "e" }) });
assert.deepEqual(Page.parse(Page.stringify(page)), page);`,
  },
  relations: {
    files: {
      "other.ts": `import type { Pet } from "./types.js";
/** @union */
export type Animal = Pet | { kind: "wolf"; pack: Animal[] };`,
    },
    types: `/**
 * @union
 * @relation Animal
 * @relation Twin, Cat, Farm, Stone
 */
export type Pet = { kind: "cat"; lives: number } | { kind: "dog" };
/** @union */
export type Twin = { kind: "dog" } | { kind: "cat"; lives: number };
/** @union */
export type Cat = { kind: "cat"; lives: 9 };
/** @union */
export type Farm = { kind: "dog" } | { kind: "cow" };
/** @union */
export type Stone = "flint" | "chalk";
/** @union @relation Remote */
export type Done<T> = { s: "ok"; value: T } | { s: "failed" };
/** @union */
export type Remote<U> = Done<U> | { s: "loading" };`,
    usage: `import { Animal } from "./other.gen.js";
import { Done, Pet, type Remote } from "./types.gen.js";
assert.deepEqual(Pet.relations, { Animal: "subset", Twin: "congruent", Cat: "superset", Farm: "intersecting", Stone: "disjoint" });
const wolf: Animal = Animal.wolf({ pack: [Pet.toAnimal(Pet.dog())] });
assert.deepEqual([Pet.tryFromAnimal(wolf), Pet.tryFromAnimal(Pet.dog()), Pet.fromTwin(Pet.toTwin(Pet.dog()))], [undefined, Pet.dog(), Pet.dog()]);
assert.deepEqual([Pet.tryToCat(Pet.cat({ lives: 1 })), Pet.toCat(Pet.cat({ lives: 9 })).lives, Pet.tryFromFarm({ kind: "cow" })], [undefined, 9, undefined]);
assert.throws(() => Pet.fromAnimal(wolf), /expected a value of Animal that is also one of Pet/);
assert.ok(!("toStone" in Pet));
const remote: Remote<number> = Done.toRemote(Done.ok({ value: 1 }));
assert.deepEqual([Done.tryFromRemote(remote), Done.tryFromRemote({ s: "loading" })], [remote, undefined]);`,
  },
  ...Object.fromEntries(
    MEMBERS.map((member) => [
      `only-${member}`,
      {
        types: `/** @union members=${member} */
export type One<T> = { kind: "a"; at: Date; next?: One<T>; item: T } | null;`,
        usage: `import { One } from "./types.gen.js";
assert.deepEqual(Object.keys(One), ${JSON.stringify({ constructors: ["a", "null"], guards: ["isA", "asA", "tryAsA", "isNull", "asNull", "tryAsNull"], standardSchema: [] }[member] ?? [member])});`,
      },
    ]),
  ),
  json: {
    types: `/** @union */
export type Item =
  | { kind: "plain"; at: Date; id: bigint; tags: Set<string>; byDay: Map<Date, bigint[]> }
  | { kind: "odd"; n: number[]; u: undefined; maybe?: string | undefined; either: (string | Date)[]; any: unknown; table: Record<string, Date> };`,
    usage: `import { Item } from "./types.gen.js";
const plain = Item.plain({ at: new Date(0), id: 5n, tags: new Set(["a"]), byDay: new Map([[new Date(0), [1n]]]) });
const day = "1970-01-01T00:00:00.000Z";
assert.deepEqual(JSON.parse(Item.stringify(plain)), { kind: "plain", at: day, id: "5", tags: ["a"], byDay: [[day, ["1"]]] });
const table = Object.fromEntries([["__proto__", new Date(1)], ["$js", new Date(2)], ["value", new Date(3)]]);
const odd = Item.odd({ n: [NaN, Infinity, -Infinity, -0], u: undefined, either: [day, new Date(0)], any: [{ $js: "undefined" }, new Set([1n]), "\\ud800"], table });
for (const item of [plain, odd]) {
  assert.deepEqual(Item.parse(Item.stringify(item)), item);
  assert.ok(Item.equals(Item.parse(Item.stringify(item)), item));
}
assert.ok(Number.isNaN(Item.asPlain(Item.parse(Item.stringify({ ...plain, at: new Date(NaN) }))).at.getTime()));
for (const [key, bad] of [["at", "1"], ["at", "2021-02-30"], ["at", null], ["id", "1.5"], ["id", ""], ["tags", [1]], ["byDay", [[day]]]] as const)
  assert.throws(() => Item.parse(JSON.stringify({ ...JSON.parse(Item.stringify(plain)), [key]: bad })), new RegExp("\\\\$\\\\." + key));
assert.throws(() => Item.parse("{"), SyntaxError);
assert.throws(() => Item.stringify({ ...odd, any: { a: [new WeakMap()] } }), /\\$\\.any\\.a\\[0\\] is an instance of WeakMap/);
const same = (a: unknown, b: unknown): boolean => Item.equals({ ...odd, any: a }, { ...odd, any: b });
assert.ok(same(new Set([{ a: 1 }, { a: 2 }, 3]), new Set([3, { a: 2 }, { a: 1 }])) && same({ a: undefined }, {}));
assert.ok(same(new Map([[{ a: 1 }, 1], [{ a: 2 }, 2]]), new Map([[{ a: 2 }, 2], [{ a: 1 }, 1]])));
for (const [a, b] of [[new Set([{ a: 1 }]), new Set([{ a: 2 }])], [new Map([[1, 1]]), new Map([[1, 2]])], [new Map([[{}, 1]]), new Map([[{}, 2]])], [[], {}], [{ a: 1 }, { a: 1, b: 1 }], [new Date(0), new Date(1)], [null, undefined]])
  assert.ok(!same(a, b) && !same(b, a));`,
  },
  "deep-values": {
    types: `/** @union */
export type Tree = { kind: "leaf"; n: number } | { kind: "pair"; left: Tree; right: Tree } | { kind: "bag"; items: Set<Tree> };
interface Even { next: Even | Odd | null; even: true }
interface Odd { next: Even | Odd | null; odd: true }
/** @union */
export type Chain = Even | Odd;`,
    usage: `import { Chain, Tree } from "./types.gen.js";
const leaf = (n: unknown) => ({ kind: "leaf", n }) as Tree;
const nest = <T>(depth: number, value: T, wrap: (inner: T) => T): T => Array.from({ length: depth }).reduce<T>(wrap, value);
const long = (n: unknown) => nest(30_000, leaf(n), (right) => Tree.pair({ left: leaf(0), right }));
const shared = (n: unknown) => nest(200, leaf(n), (both) => Tree.pair({ left: both, right: both }));
const bags = (n: unknown) => nest(5000, leaf(n), (item) => Tree.bag({ items: new Set([leaf(0), item]) }));
const ring = (n: unknown) => {
  const pair = Tree.pair({ left: leaf(0), right: leaf(n) });
  pair.left = nest<Tree>(500, pair, (both) => Tree.pair({ left: both, right: both }));
  return pair;
};
for (const make of [long, shared, bags, ring]) {
  assert.deepEqual([Tree.is(make(1)), Tree.is(make("1")), Tree.equals(make(1), make(1)), Tree.equals(make(1), make(2))], [true, false, true, false]);
  assert.throws(() => Tree.from(make("1")), /\\.n: expected a number/);
  assert.match(Tree.format(make(1)), /…/);
  assert.equal(Tree.hash(make(1)), Tree.hash(make(1)));
}
for (const make of [long, bags]) assert.ok(Tree.equals(Tree.parse(Tree.stringify(make(1))), make(1)));
assert.throws(() => Tree.stringify(ring(1)), /is circular/);
assert.throws(() => Tree.stringify(shared(1)), /past 268 million characters/);
const wide = (n: unknown) => Tree.bag({ items: new Set([...Array.from({ length: 300_000 }, () => leaf(0)), long(n)]) });
assert.deepEqual([Tree.is(wide(1)), Tree.is(wide("1"))], [true, false]);
// Each link could be either case, so a wrong end makes a naive check try every combination.
const chain = (end: unknown) => nest(5000, end, (next) => ({ next, even: true, odd: true }));
assert.deepEqual([Chain.is(chain(null)), Chain.is(chain(1))], [true, false]);
assert.throws(() => Chain.from(chain(1)), /not a valid Chain/);`,
  },
};
