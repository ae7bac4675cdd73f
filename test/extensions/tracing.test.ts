import path from "node:path";
import { expect, test } from "vitest";
import { createProject } from "../../src/testing/index.js";
import { ROOT } from "../support/project.js";

const projectOf = (files) =>
  createProject({ "typepact.json": { generators: [path.join(ROOT, "examples/tracing/tracing.ts")] }, ...files });

const STORE = `import type { Base, Span as Period } from "./base.js";
/** @traced */
export interface Store<Item extends { id: string }> extends Base<Item> {
  readonly size: number;
  label?: string;
  get first(): Item | undefined;
  get(id: string): Promise<Item>;
  get(id: string, fallback: Item): Promise<Item>;
  add(...items: Item[]): this;
  pick<const Key extends keyof Item>(id: string, key: Key, period?: Period): Item[Key] | undefined;
  has(value: unknown): value is Item;
  signIn(name: string, /** @secret */ password: string): boolean;
  year(this: Date): number;
  close?(): void;
  "odd \\"name\\""(): 1;
  [Symbol.iterator](): Iterator<Item>;
}
/** @traced */
export type Plain = { count: number };
`;

const MAIN = `import type { Store } from "./store.js";
import { traceStore, type Span } from "./store.traced.gen.js";
interface Book { id: string; pages: number }
class Shelf implements Store<Book> {
  #books: Book[] = [];
  label?: string;
  get size() { return this.#books.length; }
  get first() { return this.#books[0]; }
  async get(id: string, fallback?: Book) {
    const book = this.#books.find((one) => one.id === id) ?? fallback;
    if (!book) throw new RangeError(id);
    return book;
  }
  add(...books: Book[]) { this.#books.push(...books); return this; }
  pick<Key extends keyof Book>(id: string, key: Key) { return this.#books.find((one) => one.id === id)?.[key]; }
  has(value: unknown): value is Book { return this.#books.some((one) => one === value); }
  signIn(_name: string, password: string): boolean { if (password === "") throw new Error("empty"); return true; }
  year(this: Date) { return this.getUTCFullYear(); }
  all() { return this.#books; }
  'odd "name"'() { return 1 as const; }
  [Symbol.iterator]() { return this.#books[Symbol.iterator](); }
}
export const spans: Span[] = [];
export const shelf = new Shelf();
export const store = traceStore<Book>(shelf, (span) => spans.push(span));
export const pages = (): number | undefined => store.pick("a", "pages");
// @ts-expect-error
export const wrong = () => store.pick("a", "title");
`;

test("the wrapper compiles, behaves as what it wraps, and reports each call", async () => {
  using project = projectOf({
    "src/base.ts": "export interface Span { days: number }\nexport interface Base<T> { all(): readonly T[] }\n",
    "src/store.ts": STORE,
    "src/main.ts": MAIN,
  });
  (await project.generate()).assertFindings();
  expect(project.compile()).toEqual([]);
  const { store, shelf, spans, pages } = await project.import("src/main.ts");
  const reported = () => spans.splice(0).map((span) => [span.name, span.arguments, span.outcome]);
  const [a, b] = [
    { id: "a", pages: 1 },
    { id: "b", pages: 2 },
  ];

  expect(store.add(a, b)).toBe(store);
  expect(reported()).toEqual([["Store.add", { items: [a, b] }, { result: shelf }]]);

  const pending = store.get("c", b);
  expect(spans).toEqual([]);
  expect(await pending).toBe(b);
  await expect(store.get("c")).rejects.toThrow(RangeError);
  expect(reported()).toEqual([
    ["Store.get", { id: "c", fallback: b }, { result: b }],
    ["Store.get", { id: "c" }, { error: new RangeError("c") }],
  ]);

  expect(() => store.signIn("ann", "")).toThrow("empty");
  expect(reported()).toEqual([["Store.signIn", { name: "ann" }, { error: new Error("empty") }]]);

  const results = [pages(), store.has(a), store.year.call(new Date(0)), store['odd "name"'](), store.all(), [...store]];
  expect(results).toEqual([1, true, 1970, 1, [a, b], [a, b]]);
  expect(reported().map(([name]) => name.replace("Store.", ""))).toEqual([
    "pick",
    "has",
    "year",
    'odd "name"',
    "all",
    "Symbol.iterator",
  ]);

  store.label = "new";
  expect([store.size, store.first, shelf.label, store.close, spans]).toEqual([2, a, "new", undefined, []]);
});

test("what cannot be wrapped is reported where it is tagged", async () => {
  using project = projectOf({
    "src/a.ts": `interface Hidden { a: 1 }
/** @traced */ export interface [|traced-type-hidden|]Shy { use(hidden: Hidden): void }
/** @traced */ export type [|traced-not-interface|]Id = string;
/** @traced */ export function [|traced-not-interface|]run() {}`,
  });
  const { assertFindings, findings, files } = await project.generate();
  assertFindings();
  expect([findings[0].message, files]).toEqual([expect.stringContaining("Hidden is not exported"), {}]);
});
