import type { Helper } from "./helper.js";

// The tests on the hot path are constants: unlike a declared function, the engine need not check that one is unchanged.
export const BASICS: readonly Helper[] = [
  { names: ["Guard"], code: `type Guard<T> = (value: unknown) => value is T;` },
  {
    names: ["Guards"],
    code: `type Guards<Name extends string> = { readonly [Key in Name]: (value: unknown) => boolean };`,
  },
  {
    names: ["Fields"],
    code: `/** Unlike \`Omit\`, this keeps the properties that stand beside an index signature. */
type Fields<Case, Tag> = { [Key in keyof Case as Exclude<Key, Tag>]: Case[Key] };`,
  },
  {
    names: ["Having"],
    code: `/** The members of a union whose tag can have a value, among others. */
type Having<Union, Tag extends string, Value> = Union extends { readonly [Key in Tag]?: infer Own }
  ? [Extract<Own, Value>] extends [never]
    ? never
    : Union & { readonly [Key in Tag]: Extract<Own, Value> }
  : never;`,
  },
  {
    names: ["Synonyms"],
    code: `/** Both spellings of each of the names. */
type Synonyms<Pair extends unknown[], Names> = Pair extends unknown
  ? [Extract<Pair[number], Names>] extends [never]
    ? never
    : Pair[number]
  : never;`,
  },
  {
    names: ["Handlers", "AllHandlers", "SomeHandlers", "Only", "Returned", "Dispatch"],
    code: `type Handlers<Cases, Result> = { readonly [Name in keyof Cases]: (value: Cases[Name]) => Result };

type AllHandlers<Cases, Result> = Handlers<Cases, Result> & { readonly _?: (value: never) => Result };

type SomeHandlers<Cases, Result, Names extends PropertyKey, Handled = Names> = Partial<Handlers<Cases, Result>> & {
  readonly [Name in Names]: unknown;
} & { readonly _: (value: Cases[Exclude<keyof Cases, Handled>]) => Result };

type Only<Given, Names> = Given & Record<Exclude<keyof Given, Names>, never>;

type Returned<Handler> = Handler extends (value: never) => infer Result ? Result : never;

type Dispatch<Name extends PropertyKey> = { readonly [Key in Name]?: (value: unknown) => unknown } & {
  readonly _: (value: unknown) => unknown;
};`,
  },
  {
    names: ["isObject"],
    code: `const isObject = (value: unknown): value is Readonly<Record<string, unknown>> =>
  typeof value === "object" && value !== null && !Array.isArray(value);`,
  },
  {
    names: ["isRecord"],
    code: `/** Where no property is required, a date or a map would otherwise pass. */
function isRecord(value: unknown): value is Readonly<Record<string, unknown>> {
  return Object.prototype.toString.call(value) === "[object Object]";
}`,
  },
  {
    names: ["isList"],
    code: `const isList = (value: unknown): value is readonly unknown[] => Array.isArray(value);`,
  },
  {
    names: ["matches"],
    code: `function matches(value: unknown, pattern: RegExp): boolean {
  return typeof value === "string" && pattern.test(value);
}`,
  },
  {
    names: ["own"],
    code: `/** Reads a property whose name every object inherits. */
function own(object: object, name: string): unknown {
  return Object.getOwnPropertyDescriptor(object, name)?.value;
}`,
  },
  {
    names: ["step"],
    code: `/** A property or position, as it continues a path. */
function step(key: string | number): string {
  return typeof key === "string" && /^[A-Za-z_$][\\w$]*$/.test(key) ? "." + key : "[" + JSON.stringify(key) + "]";
}`,
  },
  {
    names: ["mismatch"],
    needs: ["show"],
    code: `function mismatch(expected: string, value: unknown): never {
  throw new TypeError("expected " + expected + ", got " + show(value, 8));
}`,
  },
];
