import type { Example } from "./support.js";

/** Each kind of case, and the names that it gets. */
export const CASE_EXAMPLES: Record<string, Example> = {
  tagged: {
    types: `/** A figure. @union */
export type Shape =
  /** A round one. @group Round */
  | { kind: "circle"; radius: number }
  | /** @group Round, Long @alias oval */ { kind: "ellipse"; a: number; b: number }
  | Square
  | { kind: "dot" };
/** @group Angular */
export interface Square { readonly kind: "square"; side: number; label?: string }`,
    usage: `import { Shape, type Round } from "./types.gen.js";
import type { Shape as Source, Square } from "./types.js";
export const types: [Same<Shape, Source>, Same<Shape.Square, Square>, Same<Round, Shape.Round>] = [true, true, true];
const shapes: Shape[] = [Shape.circle({ radius: 2 }), Shape.oval({ a: 1, b: 2 }), Shape.square({ side: 1 }), Shape.dot()];
const shape: Shape = shapes[0]!;
export const exported = [Shape.match, Shape.circle({ radius: 1 }), Shape.caseOf];
assert.deepEqual(shapes.map(Shape.caseOf), Shape.cases);
assert.deepEqual(Shape.cases, ["circle", "oval", "square", "dot"]);
assert.deepEqual(shapes.filter(Shape.isRoundGroup).map((round: Round) => round.kind), ["circle", "ellipse"]);
assert.deepEqual([shapes.filter(Shape.isLongGroup).length, shapes.filter(Shape.isAngularGroup).length], [1, 1]);
assert.equal(Shape.asCircle(shape).radius, 2);
assert.throws(() => Shape.asDot(shape), /expected the case dot of Shape, got \\{ kind: "circle", radius: 2 \\}/);
assert.equal(Shape.circle({ ...Shape.square({ side: 1 }), radius: 1 }).kind, "circle");
assert.deepEqual(shapes.map(Shape.format), ["Shape.circle({ radius: 2 })", "Shape.oval({ a: 1, b: 2 })", "Shape.square({ side: 1 })", "Shape.dot()"]);
assert.equal(Shape.stringify(shape), '{"kind":"circle","radius":2}');
const rest: "square" | "dot" | "x" = Shape.match(shape, { circle: () => "x", oval: () => "x", _: (other) => other.kind });
const mixed = Shape.match(shape, { circle: (c) => c.radius, oval: () => "a", square: () => null, dot: () => true });
const mixedRest = Shape.match(shape, { circle: (c) => c.radius, _: (other) => other.kind });
export const results: [number | string | null | boolean, number | string] = [mixed, mixedRest];
assert.deepEqual([rest, mixed, mixedRest, Shape.match<number>(shape, { dot: () => 1, _: () => 0 }), Shape.match(shape, { _: (s) => s.kind })], ["x", 2, 2, 0, "circle"]);
// @ts-expect-error a case is missing
export const missing = () => Shape.match(shape, { circle: () => 0, oval: () => 0, square: () => 0 });
// @ts-expect-error there is no such case
export const misspelt = () => Shape.match(shape, { circel: () => 0, _: () => 1 });
// @ts-expect-error there is no such case
export const surplus = () => Shape.match(shape, { circle: () => 0, oval: () => 0, square: () => 0, dot: () => 0, line: () => 0 });
// @ts-expect-error a result has the wrong type
export const wrong: number = Shape.match(shape, { circle: () => 0, _: () => "a" });
// @ts-expect-error a field is missing
export const empty = () => Shape.circle({});
assert.throws(() => Shape.from({ kind: "ellipse", a: "1" }), { message: 'not a valid Shape:\\n  $.a: expected a number, got "1"\\n  $.b: expected a number, got undefined' });
assert.throws(() => Shape.from({ kind: "line" }), /\\$\\.kind: expected "circle", "ellipse", "square" or "dot", got "line"/);`,
  },
  tags: {
    types: `/** @union */
export type Reply = { s: "not-found" } | { s: "404"; n: number } | { s: 'a"b\\\\*/' } | { s: "ADD_TODO" } | { s: "" } | { s: "+" } | { s: "default" };
/** @union */
export type Status = { code: 200; body: string } | { code: -1.5 };
/** @union */
export type Outcome = { ok: true; value: number } | { ok: false; error: string };
/** @union */
export type Shared = { kind: "a" | "b"; n: number } | { kind?: "c"; s: string };
/** @union name */
export type Named = { kind: "a"; name: "x" } | { kind: "b"; name: "y" };
/** @union */
export type Odd = { "t-g": "match" } | { "t-g": "_" } | { "t-g": "constructor" } | { "t-g": "__proto__" } | { "t-g": "toString" } | { "t-g": "is" };
/** @union */
export type Keys = { constructor: "a"; __proto__: number } | { constructor: "b"; toString?: string };`,
    usage: `import { Keys, Named, Odd, Outcome, Reply, Shared, Status } from "./types.gen.js";
assert.deepEqual([Reply.notFound(), Reply["not-found"](), Reply[404]({ n: 1 }), Reply.addTodo(), Reply.plus(), Reply.default()].map(Reply.caseOf), ["not-found", "not-found", "404", "ADD_TODO", "+", "default"]);
assert.ok(Reply.is404(Reply["404"]({ n: 1 })) && Reply.isEmpty({ s: "" }) && Reply.isAB({ s: 'a"b\\\\*/' }));
assert.equal(Reply.match(Reply.notFound(), { notFound: (r) => r.s, _: () => "" }), "not-found");
assert.equal(Reply.match(Reply.notFound(), { "not-found": (r) => r.s, _: () => "" }), "not-found");
assert.equal(Reply.match(Reply.plus(), { notFound: () => "", 404: () => "", _: (r): Exclude<Reply["s"], "not-found" | "404"> | "" => r.s }), "+");
assert.equal(Reply.match(Reply.plus(), { "not-found": () => "", "404": (r) => r.n, _: (r): Exclude<Reply["s"], "not-found" | "404"> => r.s }), "+");
assert.equal(Status.match(Status[200]({ body: "a" }), { 200: (s) => s.body, minus1Dot5: () => "" }), "a");
assert.equal(Status.match(Status[200]({ body: "a" }), { "200": (s) => s.body, "-1.5": () => "" }), "a");
assert.equal(Status.match(Status[200]({ body: "a" }), { 200: (s) => s.body, _: (s) => String(s.code) }), "a");
assert.ok(Status.isMinus1Dot5({ code: -1.5 }) && !Status.is({ code: "200", body: "" }));
assert.equal(Outcome.match(Outcome.false({ error: "e" }), { true: (o) => String(o.value), false: (o) => o.error }), "e");
assert.deepEqual([Shared.b({ n: 1 }), Shared.c({ s: "" }), { s: "" }].map(Shared.caseOf), ["b", "c", "c"]);
assert.equal(Shared.asA({ kind: "a", n: 1 }).n + Shared.asC({ s: "" }).s.length, 1);
assert.deepEqual(Named.x({ kind: "a" }), { name: "x", kind: "a" });
assert.deepEqual(Odd.cases, ["match", "underscoreCase", "constructorCase", "protoCase", "toStringCase", "is"]);
for (const odd of [Odd.matchCase(), Odd.isCase(), Odd.protoCase(), Odd.toStringCase(), Odd.constructorCase()])
  assert.equal(Odd.match(odd, { underscoreCase: () => 0, _: () => 1 }), 1);
const keys = Keys.parse('{"constructor":"a","__proto__":1}');
assert.equal(Keys.stringify(keys), '{"constructor":"a","__proto__":1}');
assert.deepEqual([Keys.caseOf(keys), Keys.is({ constructor: "a" }), Keys.is({ constructor: "b" })], ["a", false, true]);`,
  },
  untagged: {
    types: `interface Flat { x: number; y: number }
interface Solid { x: number; y: number; z: number }
/** @union */
export type Point = Flat | Solid;
/** @union */
export type Contact = { email: string } | { phone: number; note?: string };
/** @union */
export type Boxed = /** @alias text */ { box: { v: string } } | /** @alias count */ { box: { v: number } };
/** @union */
export type Loose = { a?: string } | string[] | Date | null;`,
    usage: `import { Boxed, Contact, Loose, Point } from "./types.gen.js";
assert.deepEqual([Point.flat({ x: 1, y: 2 }), Point.solid({ x: 1, y: 2, z: 3 })].map(Point.caseOf), ["flat", "solid"]);
assert.equal(Contact.match({ phone: 1 }, { email: (c) => c.email.length, phone: (c) => c.phone }), 1);
assert.equal(Boxed.match({ box: { v: 2 } }, { text: (b) => b.box.v.length, count: (b) => b.box.v }), 2);
assert.throws(() => Contact.from({ phone: "1" }), /\\$\\.phone: expected a number/);
assert.throws(() => Contact.from({}), /expected an object with email or an object with phone/);
assert.deepEqual([{}, [], new Date(), null].map(Loose.caseOf), ["object", "array", "date", "null"]);
assert.equal(Loose.asObject({ a: "a" }).a, "a");
assert.ok(!Loose.is(new Map()));`,
  },
  primitives: {
    types: `export type UserId = string & { readonly brand: unique symbol };
/** @union */
export type Value = string | number | boolean | bigint | null | undefined | number[] | Date | Map<string, Date> | Set<bigint>;
/** @union */
export type Id = UserId | number;
/** @union */
export type Size = "auto" | \`\${number}px\` | \`\${number}%\` | (string & {}) | 0 | 1n | true;
/** @union */
export type Row = /** @alias pair */ [string, Date] | /** @alias long */ readonly [number, ...string[], bigint] | /** @alias short */ [boolean?];
/** @union format=simple */
export type Mode = "on" | "off";
/** @union */
export type Callback = (() => void) | symbol | Record<string, number>;
/** @union */
export type Json = null | boolean | number | string | Json[] | { [key: string]: Json };`,
    usage: `import { Callback, Id, Json, Mode, Row, Size, Value } from "./types.gen.js";
import type { UserId } from "./types.js";
const values = ["a", 1, true, 1n, null, undefined, [1], new Date(0), new Map([["a", new Date(1)]]), new Set([1n])];
assert.deepEqual(values.map(Value.caseOf), Value.cases);
assert.deepEqual(Value.cases, ["string", "number", "boolean", "bigint", "null", "undefined", "array", "date", "map", "set"]);
for (const value of values) assert.deepEqual(Value.parse(Value.stringify(value)), value);
assert.deepEqual([Value.string("a"), Value.null(), Value.undefined(), Value.asArray([1]).length, Value.asMap(new Map()).size], ["a", null, undefined, 1, 0]);
export const branded: Same<Id.UserId, UserId> = true;
assert.ok(Id.isUserId("a" as UserId));
assert.deepEqual(["auto", "1px", "1%", "px", 0 as const, 1n as const, true as const].map(Size.caseOf), ["auto", "px", "percent", "string", "0", "1", "true"]);
const rows: Row[] = [["a", new Date(0)], [1, "a", "b", 2n], [], [true]];
assert.deepEqual(rows.map(Row.caseOf), ["pair", "long", "short", "short"]);
for (const row of rows) assert.deepEqual(Row.parse(Row.stringify(row)), row);
assert.deepEqual([["a"], [1], [1, 2, 3n], [true, true]].filter(Row.is), []);
assert.deepEqual([Mode.on(), Mode.format("off"), Mode.parse('"on"')], ["on", "off", "on"]);
assert.deepEqual([() => {}, Symbol(), { a: 1 }].map(Callback.caseOf), ["function", "symbol", "record"]);
assert.equal(Callback.asRecord({ a: 1 })["a"], 1);
assert.throws(() => Callback.stringify(() => {}), /is a function/);
assert.equal(Json.match({ a: [1] }, { record: (r) => Object.keys(r).length, array: (a) => a.length, _: () => 0 }), 1);
assert.throws(() => Json.from({ a: [1, { b: undefined }] }), /\\$\\.a\\[1\\]\\.b/);`,
  },
  enums: {
    types: `/** @union */
export enum Color { Red, DarkGreen = 5 }
enum Kind { Add = "add", Remove = "remove" }
/** @union */
export type Action = { kind: Kind.Add; color: Color } | { kind: Kind.Remove };`,
    usage: `import { Action, Color } from "./types.gen.js";
import { Color as Source } from "./types.js";
assert.deepEqual([Color.cases, Color.darkGreen(), Color.caseOf(Source.Red), Color.is(1)], [["red", "darkGreen"], 5, "red", false]);
assert.equal(Action.match(Action.add({ color: Source.DarkGreen }), { add: (a) => a.color, remove: () => -1 }), 5);
assert.equal(Action.match(Action.Remove(), { Add: () => 0, Remove: (a) => a.kind.length }), 6);`,
  },
  classes: {
    files: { "map.ts": "export default class Map { constructor(readonly scale: number) {} }" },
    types: `import Chart from "./map.js";
export class Animal { constructor(readonly born: Date) {} age(): number { return 1; } }
export class Dog extends Animal { tricks: string[] = []; }
export class Secret { #code = 1; read(): number { return this.#code; } }
export class Box<T> { private constructor(readonly item: T) {} static of<T>(item: T): Box<T> { return new Box(item); } }
export class NotFound extends Error { override name = "NotFound"; }
/** @union */
export type Thing = Animal | Dog | Secret | Box<number> | Chart | Error | NotFound | RegExp | Uint8Array | { kind: "none" };`,
    usage: `import Chart from "./map.js";
import { Thing } from "./types.gen.js";
import { Animal, Box, Dog, NotFound, Secret } from "./types.js";
const things = [new Animal(new Date(0)), Thing.dog(new Dog(new Date(1))), new Secret(), Box.of(1), new Chart(2), new TypeError("a"), new NotFound("b"), /a\\/b/gi, new Uint8Array([1]), Thing.none()];
assert.deepEqual(things.map(Thing.caseOf), Thing.cases);
assert.equal(Thing.match(things[3]!, { box: (box) => box.item + 1, dog: (dog) => dog.tricks.length, _: () => 0 }), 2);
for (const thing of things.filter((each) => !Thing.isSecret(each))) {
  assert.deepEqual(Thing.parse(Thing.stringify(thing)), thing);
  assert.ok(Thing.equals(Thing.parse(Thing.stringify(thing)), thing));
}
assert.throws(() => Thing.stringify(new Secret()), /instance of Secret, which parse could not restore/);
assert.ok(!Thing.equals(new Secret(), new Secret()) && !Thing.is({ scale: 1 }));
assert.throws(() => Thing.parse('{"$js":"class Animal","value":{"born":1}}'), /born: expected an instance of Date/);
assert.throws(() => Thing.parse('{"$js":"class Animal","value":{"born":{"$js":"Date","value":"2020-01-01"},"age":1}}'), /not a valid Thing/);`,
  },
  "other-forms": {
    types: `/** @union */
export type Spread = { id: string } & ({ t: "a"; run(): void; extra: object } | { t: "b"; [key: string]: string });
/** @union */
export type Either = { a: string; b?: never } | { b: number; a?: never };
/** @union */
export type Term = ["add", Term, Term] | ["neg", Term] | number;
/** @union */
export type Many = ${Array.from({ length: 50 }, (_, at) => `"m${at}"`).join(" | ")};`,
    usage: `import { Either, Many, Spread, Term } from "./types.gen.js";
assert.ok(Spread.is(Spread.a({ id: "", run() {}, extra: [] })) && Spread.is(Spread.b({ id: "", more: "" })));
assert.ok(!Spread.is({ t: "b", id: "", more: 1 }) && !Either.is({ a: "", b: 1 }));
assert.equal(Either.match({ b: 1 }, { a: (x) => x.a.length, b: (x) => x.b }), 1);
const total = (term: Term): number =>
  Term.match(term, { add: ([, a, b]) => total(a) + total(b), neg: ([, a]) => -total(a), number: (n) => n });
assert.equal(total(Term.parse('["add", 3, ["neg", 1]]')), 2);
assert.throws(() => Many.from("m50"), /"m11" or one of 38 more, got "m50"/);`,
  },
  "computed-order": {
    types: `interface Events { up: { n: number }; down: { s: string }; aside: { b: boolean } }
export const SIZES = ["small", "medium", "large"] as const;
type Case<Kind, Value> = { kind: Kind; value: Value };
/** @union */
export type Action = { [Name in keyof Events]: { type: Name } & Events[Name] }[keyof Events];
/** @union */
export type Size = (typeof SIZES)[number];
/** @union */
export type Rest = Exclude<"z" | "m" | "a", "m">;
/** @union */
export type Made = Case<"z", number> | /** @alias first */ Case<"a", string>;
/** @union */
export type Box<T> = Case<"z", T> | ({ kind: "y" } & { value: T }) | { kind: "a" };
/** @union */
export type DateBox = Box<Date>;`,
    usage: `import { Action, Box, DateBox, Made, Rest, Size } from "./types.gen.js";
assert.deepEqual(
  [Action, Size, Rest, Made, Box, DateBox].map(({ cases }) => cases.join()),
  ["up,down,aside", "small,medium,large", "z,a", "z,first", "z,y,a", "z,y,a"],
);`,
  },
  "partly-tagged": {
    types: `/** @union */
export type Reply = { message: string } | { kind: "a"; n: number } | { kind: "b"; n: number; message: string };
/** @union kind */
export type Named = Reply | null;`,
    usage: `import { Named, Reply } from "./types.gen.js";
assert.deepEqual([Reply.a({ n: 1 }), Named.a({ n: 1 })], [{ kind: "a", n: 1 }, { kind: "a", n: 1 }]);
const replies: Reply[] = [Reply.message({ message: "" }), Reply.b({ n: 1, message: "" })];
assert.deepEqual(replies.map((reply) => Reply.caseOf(Reply.parse(Reply.stringify(reply)))), ["message", "b"]);
assert.ok(!Reply.is({ kind: "a" }));`,
  },
  "narrowed-generic": {
    types: `/** @union */
export type Result<T, E> = { tag: "ok"; value: T } | { tag: "failed"; error: E };`,
    usage: `import { Result } from "./types.gen.js";
const result: Result<number, string> = Result.ok({ value: 1 });
const error: string | undefined = Result.tryAsFailed(result)?.error;
const text: string = Result.match(result, { ok: ({ value }) => value.toFixed(), failed: (failed) => failed.error });
assert.deepEqual([error, text], [undefined, "1"]);`,
  },
  "global-names": {
    types: `/** @union */
export type Error = { kind: "a"; at: Date } | { kind: "error"; cause: globalThis.Error };
/** @union */
export type Map = { kind: "string" } | { kind: "map"; inner: globalThis.Map<string, Error> };
/** @union */
export type Record<Set, R = string> = { kind: "extract"; set: Set } | { kind: "record"; r: R };
/** @union */
export type Walk = { kind: "walk"; next: Walk } | { kind: "cases" };
export namespace Inner {
  /** @union */
  export type Object = "a" | "b";
}`,
    usage: `import { Error, Map, Object as Letter, Record, Walk } from "./types.gen.js";
const map: Map = Map.map({ inner: new globalThis.Map([["a", Error.a({ at: new Date(0) })]]) });
assert.deepEqual(Map.parse(Map.stringify(map)), map);
const record: Record.Extract<number> = Record.extract({ set: 1 });
assert.equal(Record.match(record, { extract: (e) => e.set, _: () => 0 }), 1);
assert.ok(Walk.is(Walk.walk({ next: Walk.casesCase() })) && Letter.is("a"));`,
  },
};
