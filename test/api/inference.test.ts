import { expect, test } from "vitest";
import { diff } from "./support.js";

function judge(before, after) {
  const source = (signature) => `export declare class Box<T> { value: T }\nexport declare function f${signature};`;
  const { changes, undecided } = diff(source(before), source(after));
  return { breaks: changes.filter(({ bump }) => bump === "major"), undecided };
}

test.each([
  ["(a?: unknown): void", "<T = void>(a?: T): void"],
  ["(a: { data: any }[]): void", "<T = never>(a: { data: T }[]): void"],
  ["(a: string): string", "<T = string>(a: string): T"],
  ["(use: (x: string) => void): void", "<T = string>(use: (x: T) => void): void"],
  ["(a: string[], use: (x: string) => void): void", "<T>(a: T[], use: (x: T) => void): void"],
  ["(a: Set<string>, use: (x: string) => void): void", "<T>(a: Set<T>, use: (x: T) => void): void"],
  ["(a: number[], map: (x: number) => string): string[]", "<T, U>(a: T[], map: (x: T) => U): U[]"],
  ["(o: { first: number; next(x: number): number }): number", "<S>(o: { first: S; next(x: S): S }): S"],
  ["(a: Record<string, number>): Record<string, number>", "<V>(a: Record<string, V>): Record<string, V>"],
  ["(...a: string[]): string[]", "<T>(...a: T[]): T[]"],
  ["(a: Promise<string>): Promise<string>", "<T>(a: Promise<T>): Promise<T>"],
  ["(a: [string, number]): string", "<A, B>(a: [A, B]): A"],
  ["(a: any[], use: (x: any) => void): void", "<T>(a: T[], use: (x: T) => void): void"],
  ["<T>(a: () => Promise<T>): Promise<T>", "<T>(a: () => T | Promise<T>): Promise<Awaited<T>>"],
  ["<T extends object>(a: T, b: T): void", "<T extends object>(a: T, b: Partial<T>): void"],
  ["<T extends object>(a: T): Readonly<T>", "<T extends object>(a: T): T"],
  ["<T extends string>(a: T): `on${T}` | undefined", "<U extends string>(a: U): `on${U}`"],
  ["(a: Box<string>): string", "<T>(a: Box<T>): T"],
  [
    "(run: (...a: any[]) => void): (...a: any[]) => void",
    "<A extends any[]>(run: (...a: A) => void): (...a: A) => void",
  ],
])("f%s may become f%s", (before, after) => {
  expect(judge(before, after)).toEqual({ breaks: [], undecided: [] });
});

test.each([
  ["(a: string): any", "<T = unknown>(a: string): T"],
  ["(a: string): Promise<any>", "<T>(a: string): Promise<T>"],
  ["(a: string): string", "<T = number>(a: string): T"],
  ["<T>(a: T, b: unknown): void", "<T, U = string>(a: T, b: U): void"],
  ["<T>(a: T): Promise<Awaited<T>>", "<T>(a: T): Promise<T>"],
  ["<T extends string>(a: T): `on${T}`", "<T extends string>(a: T): `on${Capitalize<T>}`"],
  ["<T extends string>(a: T): `on${T}`", "<T extends string>(a: T): `on${string}`"],
  ["<T>(a: T): NonNullable<T>", "<T>(a: T): Exclude<T, undefined>"],
  ["<T>(a: T): NonNullable<T>", "<T>(a: T): T"],
  ["<T>(a: T): T extends unknown ? T[] : never", "<T>(a: T): T[]"],
  ["<T>(a: T): T extends string ? 1 : T", "<T>(a: T): T extends string | Date ? 1 : T"],
  ["<T extends object>(a: T): T", '<T extends object>(a: T): Omit<T, "secret">'],
  ['<T extends { id: string }>(a: T): T["id"]', "<T extends { id: string }>(a: T): string"],
  ["<T extends new () => any>(a: T): InstanceType<T>", "<T extends new () => any>(a: T): Partial<InstanceType<T>>"],
  ["(): string[]", "<T>(): T[]"],
  ["(use: (x: string) => void): void", "<T>(use: (x: T) => void): void"],
  ["(a: unknown): void", "<T = string>(a: NoInfer<T>): void"],
  ["(a: string[], use: (x: string) => void): void", "<T>(a: T[], use: (x: T | undefined) => void): void"],
  ["(a: string[]): string", "<T>(a: T[]): T | undefined"],
  ["(a: Set<string>): string[]", "<T>(a: Set<T>): readonly T[]"],
  ["<T>(a: T): T extends (infer U)[] ? U : T", "<T>(a: T): T extends Promise<infer U> ? U : T"],
  ["<T>(a: T): Exclude<T, undefined>", "<T>(a: T): Exclude<T, null>"],
  ["<T extends object>(a: T): Required<T>", "<T extends object>(a: T): T"],
  ["<T extends unknown[]>(a: T): T[0]", "<T extends unknown[]>(a: T): T[number]"],
  ["<F extends () => any>(a: F): ReturnType<F>", "<F extends () => any>(a: F): Promise<ReturnType<F>>"],
  [
    "<T extends object, K extends keyof T>(a: T, k: K): T[K]",
    "<T extends object, K extends keyof T>(a: T, k: K): T[keyof T]",
  ],
  ['<K extends "a" | "b">(k: K): { a: 1; b: 2 }[K]', '<K extends "a" | "b">(k: K): { a: 2; b: 1 }[K]'],
])("f%s breaks as f%s, with a witness", (before, after) => {
  expect(judge(before, after).breaks).toContainEqual(expect.objectContaining({ witness: expect.any(String) }));
});

const overloads = (...signatures) => signatures.join(";\nexport declare function f");
const BY_EVENT = overloads('(name: "a", use: (x: 1) => void): void', '(name: "b", use: (x: 2) => void): void');
const byMap = (map) => `<K extends "a" | "b">(name: K, use: (x: ${map}[K]) => void): void`;

test("overloads that become one generic signature are a break only with a call that fails", () => {
  const { breaks, undecided } = judge(BY_EVENT, byMap("{ a: 1; b: 2 }"));
  expect(breaks).toEqual([]);
  expect(undecided[0].message).toContain('f lost the signature (name: "b"');
  expect(judge(BY_EVENT, byMap("{ a: 1; b: 3 }")).breaks).toMatchObject([
    { witness: expect.stringContaining('f("b", use)') },
  ]);
});

test("a rest parameter that is one of several tuples is the same as overloads", () => {
  const source = (signature) => `export declare function f${signature};`;
  const spelt = source(overloads("(a: string): void", "(a: number, b: string): void"));
  const folded = (first) => source(`(...all: [a: string] | [a: ${first}, b: string]): void`);
  const nothing = { changes: [], undecided: [] };
  expect([diff(spelt, folded("number")), diff(folded("number"), spelt)]).toEqual([nothing, nothing]);
  expect(diff(folded("number"), folded("1")).changes).toMatchObject([{ bump: "major", witness: expect.any(String) }]);
});

test("a conditional result that is written the other way round is no proven break", () => {
  const signature = (result) => `<T extends boolean>(raw: T): ${result}`;
  const before = signature("T extends true ? Date : string");
  expect(judge(before, signature("T extends false ? string : Date")).breaks).toEqual([]);
  expect(judge(before, signature("T extends false ? Date : string")).breaks).toMatchObject([
    { witness: expect.any(String) },
  ]);
});

test("a changed payload among many events is shown with that event", () => {
  const others = Array.from({ length: 30 }, (_, index) => `other${index}: []`).join("; ");
  const source = (payload) =>
    `interface Events { ${others}; saved: ${payload} }\nexport declare function emit<K extends keyof Events>(name: K, ...payload: Events[K]): void;\nexport {};`;
  expect(diff(source("[id: string]"), source("[id: string, at: number]")).changes).toMatchObject([
    { bump: "major", witness: expect.stringMatching(/value: \[string\];.*emit\("saved"/s) },
  ]);
});

test.each([
  ["export type On<T extends string> = `on${§}`;", "T", "Capitalize<T>"],
  ["export type Path<A extends string, B extends string> = §;", "`${A}/${B}`", "`${B}/${A}`"],
  ["export type Getters<T> = { [K in keyof T & string as `get${§}`]: T[K] };", "K", "Capitalize<K>"],
  ["export type Item<T> = T extends (§)[] ? I : never;", "infer I", "infer I extends string"],
  ["export type Item<T> = T extends (§)[] ? I : never;", "infer I extends string", "infer I"],
  ["export type Last<A extends unknown[]> = §;", "(...all: [...A, number]) => void", "A"],
  ["export declare class Store<T> { get(): § }", "Required<T>", "T"],
])("%s breaks as %s becomes %s", (template, before, after) => {
  const { changes } = diff(template.replace("§", before), template.replace("§", after));
  expect(changes).toMatchObject([{ bump: "major", witness: expect.any(String) }]);
});

test("a witness puts a union of objects in parentheses", () => {
  const source = (result) => `export declare function f(): ${result};`;
  const [{ witness }] = diff(source("({ a: 1 } | { b: 1 })[]"), source("string")).changes;
  expect(witness).toContain("const kept: ({ a: 1 } | { b: 1 })[] = f();");
});

test("a mapped type over another keeps the modifiers of both", () => {
  const signature = (type) => `<T extends object>(a: T, b: ${type}): void`;
  expect(judge(signature("Partial<T>"), signature("Readonly<Partial<T>>")).breaks).toEqual([]);
  expect(judge(signature("Partial<T>"), signature("Readonly<Required<T>>")).breaks).not.toEqual([]);
});
