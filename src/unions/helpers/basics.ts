import type { Helper } from "./helper.js";

// The tests on the hot path are constants: unlike a declared function, the engine need not check that one is unchanged.
export const BASICS: readonly Helper[] = [
  { names: ["Guard"], code: `export type Guard<T> = (value: unknown) => value is T;` },
  {
    names: ["Guards"],
    code: `export type Guards<Name extends string> = { readonly [Key in Name]: (value: unknown) => boolean };`,
  },
  {
    names: ["Fields"],
    code: `/** Unlike \`Omit\`, this keeps the properties that stand beside an index signature. */
export type Fields<Case, Tag> = { [Key in keyof Case as Exclude<Key, Tag>]: Case[Key] };`,
  },
  {
    names: ["Having"],
    code: `/** The members of a union whose tag can have a value, among others. */
export type Having<Union, Tag extends string, Value> = Union extends { readonly [Key in Tag]?: infer Own }
  ? [Extract<Own, Value>] extends [never]
    ? never
    : Union & { readonly [Key in Tag]: Extract<Own, Value> }
  : never;`,
  },
  {
    names: ["Synonyms"],
    code: `/** Both spellings of each of the names. */
export type Synonyms<Pair extends unknown[], Names> = Pair extends unknown
  ? [Extract<Pair[number], Names>] extends [never]
    ? never
    : Pair[number]
  : never;`,
  },
  {
    names: ["Handlers", "AllHandlers", "SomeHandlers", "Only", "Returned", "Dispatch"],
    code: `export type Handlers<Cases, Result> = { readonly [Name in keyof Cases]: (value: Cases[Name]) => Result };

export type AllHandlers<Cases, Result> = Handlers<Cases, Result> & { readonly _?: (value: never) => Result };

export type SomeHandlers<Cases, Result, Names extends PropertyKey, Handled = Names> = Partial<
  Handlers<Cases, Result>
> & { readonly [Name in Names]: unknown } & { readonly _: (value: Cases[Exclude<keyof Cases, Handled>]) => Result };

export type Only<Given, Names> = Given & Record<Exclude<keyof Given, Names>, never>;

export type Returned<Handler> = Handler extends (value: never) => infer Result ? Result : never;

export type Dispatch<Name extends PropertyKey> = { readonly [Key in Name]?: (value: unknown) => unknown } & {
  readonly _: (value: unknown) => unknown;
};`,
  },
  {
    names: ["EnoughHandlers"],
    needs: ["Handlers"],
    code: `/** Handlers for the \`Names\`, and for each case that those leave. */
export type EnoughHandlers<Cases, Result, Names extends PropertyKey, Left extends keyof Cases> = Partial<
  Handlers<Cases, Result>
> & { readonly [Name in Names]: unknown } & { readonly [Name in Left]: (value: Cases[Name]) => Result } & {
  readonly _?: (value: never) => Result;
};`,
  },
  {
    names: ["tagged"],
    code: `/** The tag comes first for those who read the value, and is set again in case the fields are another case's. */
export function tagged(tag: string, name: unknown, fields: object | undefined): never {
  const value: Record<string, unknown> = { [tag]: name, ...fields };
  value[tag] = name;
  return value as never;
}`,
  },
  {
    names: ["completed"],
    needs: ["tagged"],
    code: `/** The value itself if it has its tag, or else a copy that has. */
export function completed(tag: string, name: unknown, value: object | undefined): never {
  return value && Reflect.get(value, tag) === name ? (value as never) : tagged(tag, name, value);
}`,
  },
  {
    names: ["isObject"],
    code: `export const isObject = (value: unknown): value is Readonly<Record<string, unknown>> =>
  typeof value === "object" && value !== null && !Array.isArray(value);`,
  },
  {
    names: ["isRecord"],
    needs: ["isObject"],
    code: `/** Where no key must be there, a date or a map would otherwise pass. It may if it has one of the \`keys\`. */
export function isRecord(value: unknown, keys?: readonly string[]): value is Readonly<Record<string, unknown>> {
  if (!isObject(value)) return false;
  return keys?.some((key) => key in value) === true || Object.prototype.toString.call(value) === "[object Object]";
}`,
  },
  {
    names: ["isList"],
    code: `export const isList = (value: unknown): value is readonly unknown[] => Array.isArray(value);`,
  },
  {
    names: ["matches"],
    code: `export function matches(value: unknown, pattern: RegExp): boolean {
  return typeof value === "string" && pattern.test(value);
}`,
  },
  {
    names: ["own"],
    code: `/** Reads a property whose name every object inherits. */
export function own(object: object, name: string): unknown {
  return Object.getOwnPropertyDescriptor(object, name)?.value;
}`,
  },
  {
    names: ["step"],
    code: `/** A property or position, as it continues a path. */
export function step(key: string | number): string {
  return typeof key === "string" && /^[A-Za-z_$][\\w$]*$/.test(key) ? "." + key : "[" + JSON.stringify(key) + "]";
}`,
  },
  {
    names: ["mismatch"],
    needs: ["show"],
    code: `export function mismatch(expected: string, value: unknown): never {
  throw new TypeError("expected " + expected + ", got " + show(value, 8));
}`,
  },
];
