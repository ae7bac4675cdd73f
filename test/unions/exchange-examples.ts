import type { Example } from "./support.js";

/** What passes between a union and other programs: JSON, instances, hashes and the Standard Schema. */
export const EXCHANGE_EXAMPLES: Record<string, Example> = {
  absence: {
    types: `/** @union */
export type Job = { kind: "mail"; subject?: string | undefined; cc: string | undefined; more: { data: unknown }[] } | { kind: "wait"; at: (Date | undefined)[] };
/** @union */
export type Reply = { id: number; result: unknown } | { id: number; error: string };
/** @union */
export type Boxed = /** @alias left */ { box: { left: unknown } } | /** @alias right */ { box: { right: unknown } };
/** @union */
export type Done<T> = { tag: "ok"; value: T } | { tag: "failed" };`,
    usage: `import { Boxed, Done, Job, Reply } from "./types.gen.js";
const mail = Job.mail({ cc: undefined, more: [{ data: undefined }] });
const text = '{"kind":"mail","more":[{}]}';
assert.deepEqual([Job.stringify({ ...mail, subject: undefined }), Job.is(JSON.parse(text)), Job.parse(text)], [text, true, mail]);
assert.ok(Job.equals(mail, Job.parse('{"kind":"mail","subject":{"$js":"undefined"},"cc":{"$js":"undefined"},"more":[{}]}')));
assert.deepEqual(Job.parse(Job.stringify(Job.wait({ at: [undefined] }))), { kind: "wait", at: [undefined] });
assert.ok(!Job.is({ kind: "mail", more: [new Map()] }));
// These keys are all that tells the cases apart.
assert.deepEqual([Reply.is({ id: 1 }), Reply.is({ id: 1, error: 2 }), Boxed.is({ box: {} })], [false, false, false]);
assert.deepEqual(Reply.parse(Reply.stringify({ id: 1, result: undefined })), { id: 1, result: undefined });
assert.equal(Boxed.caseOf(Boxed.parse(Boxed.stringify({ box: { right: undefined } }))), "right");
assert.deepEqual([(x: unknown): x is undefined => x === undefined, (x: unknown): x is undefined => x === 1].map((guard) => Done.is({ tag: "ok" }, guard)), [true, false]);`,
  },
  times: {
    types: `/** @union */
export type Log = { kind: "seen"; at: Date } | { kind: "either"; at: Date | string };`,
    usage: `import { Log } from "./types.gen.js";
const read = (at: string) => Log.asSeen(Log.parse(JSON.stringify({ kind: "seen", at }))).at.toISOString();
for (const at of ["2024-03-01", "2024-03-01T00:00Z", "2024-03-01 01:00:00+01:00", "2024-03-01T09:00:00+09:00", "2024-02-29T19:00:00.000000-05:00"])
  assert.equal(read(at), "2024-03-01T00:00:00.000Z");
for (const at of ["2024-03-01T10:00:00", "2024-03-01T10:00", "2024-03-01T10:00:00.000", "2024-03-01 10:00:00"])
  assert.throws(() => read(at), /\\$\\.at: .*a time with an offset/);
assert.deepEqual(Log.parse('\\ufeff{"kind":"either","at":""}\\r\\n'), { kind: "either", at: "" });
assert.throws(() => Log.parse('{"kind":"either","at":{"$js":"Date","value":"2024-03-01T10:00:00"}}'), /\\$\\.at/);`,
  },
  instances: {
    types: `export class Money { constructor(readonly cents: number) {} add(): void {} }
interface User { name: string; born: Date; friend?: User }
/** @union */
export type Token = { type: "word"; text: string; by?: User[] } | { type: "sum"; exact: Money; plain: { cents: number } } | { type: "open"; value: unknown };`,
    usage: `import { Token } from "./types.gen.js";
import { Money } from "./types.js";
class Made { readonly type = "word"; text = "a"; start = 0; }
class Row {
  readonly connection: unknown = this;
  readonly #name: string;
  constructor(name: string) { this.#name = name; }
  get name() { return this.#name; }
  get born() { return new Date(0); }
}
const day = "1970-01-01T00:00:00.000Z";
const by = (name: string) => Token.word({ text: "", by: [{ name: "a", born: new Date(0), friend: new Row(name) }] });
const written: [Token, unknown][] = [
  [new Made(), { type: "word", text: "a", start: 0 }],
  [by("b"), { type: "word", text: "", by: [{ name: "a", born: day, friend: { name: "b", born: day } }] }],
  [Token.sum({ exact: new Money(1), plain: new Money(2) }), { type: "sum", exact: { $js: "class Money", value: { cents: 1 } }, plain: { cents: 2 } }],
];
for (const [token, json] of written) {
  const read = Token.parse(Token.stringify(token));
  assert.deepEqual(JSON.parse(Token.stringify(token)), json);
  assert.deepEqual([Token.equals(token, read), Token.equals(read, token), Token.hash(token)], [true, true, Token.hash(read)]);
}
assert.ok(!Token.equals(by("b"), by("c")));
assert.throws(() => Token.stringify(Token.open({ value: new Made() })), /\\$\\.value is an instance of Made/);`,
  },
  hashes: {
    types: `/** @union */
export type Box = { kind: "full"; value: unknown } | { kind: "empty" };`,
    usage: `import { Box } from "./types.gen.js";
const box = (value: unknown) => Box.full({ value });
const ring = (length: number) => {
  const links = Array.from({ length }, (): { next?: unknown } => ({}));
  links.forEach((link, at) => (link.next = links[(at + 1) % length]));
  return links[0];
};
const equalPairs: [unknown, unknown][] = [
  [0, -0], [NaN, NaN], [{ a: 1, b: 2 }, { b: 2, a: 1, c: undefined }], [new Set([1, { a: 1 }]), new Set([{ a: 1 }, 1])],
  [new Map([[1, 2], [3, 4]]), new Map([[3, 4], [1, 2]])], [new Date(5), new Date(5)], [/a/g, /a/g], [ring(1), ring(3)],
  [new Error("a"), new Error("a")], [new Uint8Array([1]), new Uint8Array([1])], [Object.assign(Object.create(null), { z: 1 }), { z: 1 }],
];
for (const [a, b] of equalPairs) assert.deepEqual([Box.equals(box(a), box(b)), Box.hash(box(a))], [true, Box.hash(box(b))]);
const grid = Array.from({ length: 2500 }, (_, at) => ({ x: at % 50, y: Math.floor(at / 50) }));
const distinct = [...equalPairs.map(([a]) => a), ...grid, "0", 0n, null, [], {}, [1, 2], [2, 1], [[1], 2], new Date(6), new Error("b")];
const hashes = distinct.map((value) => Box.hash(box(value)));
assert.deepEqual([new Set(hashes).size, hashes.every((hash) => hash === hash >>> 0)], [distinct.length, true]);`,
  },
  "standard-schema": {
    types: `/** @union */
export type Job = { kind: "mail"; to: string[] } | { kind: "wait"; seconds: number };
/** @union */
export type Maybe<T> = { some: T } | null;`,
    usage: `import { Job, standardSchemaJob, standardSchemaMaybe } from "./types.gen.js";
export const output: Same<NonNullable<(typeof Job)["~standard"]["types"]>["output"], Job> = true;
const wait = Job.wait({ seconds: 1 });
for (const { "~standard": { version, vendor, validate } } of [Job, standardSchemaJob]) {
  assert.deepEqual([version, vendor, validate(wait)], [1, "typepact", { value: wait }]);
  assert.deepEqual(validate({ kind: "mail", to: ["a", 2] }), { issues: [{ message: "expected a string, got 2", path: ["to", 1] }] });
  assert.deepEqual(validate(null).issues?.[0]?.path, []);
}
const { validate } = standardSchemaMaybe((x): x is number => typeof x === "number")["~standard"];
assert.deepEqual([validate({ some: 1 }), validate({ some: "1" }).issues?.[0]?.path], [{ value: { some: 1 } }, ["some"]]);`,
  },
};
