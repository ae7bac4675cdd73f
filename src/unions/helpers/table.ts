import type { Helper } from "./helper.js";

export const TABLE: Helper = {
  names: ["Table", "typeOf"],
  needs: ["objectType", "isList", "matches"],
  code: `/** The types that make up a union, which is the first of them. A number stands for that row. */
export type Table = Readonly<Record<number, Row>>;

type Row =
  | number
  | "string"
  | "number"
  | "boolean"
  | "bigint"
  | "symbol"
  | "function"
  | "object"
  | "unknown"
  | "never"
  | readonly ["is", ...unknown[]]
  | readonly ["or", ...Row[]]
  | readonly ["like", string, RegExp]
  | readonly ["guard", string]
  | readonly ["class", string, (value: unknown) => boolean, Row]
  | readonly ["array" | "set", Row]
  | readonly ["map", Row, Row]
  // The least length, the first items, those that repeat, and the last.
  | readonly ["tuple", number, readonly Row[], Row?, (readonly Row[])?]
  // After a key, \`?\` means optional, \`!\` that even \`undefined\` must be there, and \`.\` nothing.
  | readonly ["has", { readonly [key: string]: Row }, ...IndexSignature[]]
  | readonly ["by", string, ...Branch[]];

type IndexSignature = readonly ["string" | "number" | RegExp, Row];

/** A type, and the values of the tag that lead to it. */
type Branch = readonly [Row, ...unknown[]];

type Key = string | number;
type GuardsByName = Readonly<Record<string, (value: unknown) => boolean>>;

type Visit = (type: Type, part: unknown, key?: Key) => boolean;

/** A row, ready for use. */
interface Type {
  readonly kind: string;
  /** Whether a value is of the right kind, whatever is inside it. */
  readonly admits: (value: unknown, guards: GuardsByName | undefined) => boolean;
  /** The choices that follow "expected". */
  readonly words: () => readonly string[];
  /** For a union: the types that the value could be. */
  readonly members?: (value: never) => readonly Type[];
  /** The bits of the primitives that it takes whatever their value. */
  readonly takes?: number;
  /** Visits each part of a value that it admits, until one visit says no. */
  readonly everyPart?: (value: never, visit: Visit) => boolean;
  /** The same, but it may pass over primitives that fit, and take another order. */
  readonly everyDoubtfulPart?: (value: never, visit: Visit) => boolean;
  readonly tag?: { readonly key: string; readonly type: Type };
  readonly keys?: readonly string[];
}

function listed(all: readonly string[], conjunction: "and" | "or"): string {
  const words = [...new Set(all)];
  const more = words.splice(12).length;
  const last = more > 0 ? (conjunction === "or" ? "one of " : "") + more + " more" : words.pop();
  return words.length > 0 ? words.join(", ") + " " + conjunction + " " + last : (last ?? "nothing");
}

function bitOf(value: unknown): number {
  if (typeof value === "string") return 1;
  if (typeof value === "number") return 2;
  if (typeof value === "boolean") return 4;
  return value === null ? 8 : value === undefined ? 16 : 0;
}

function simpleType(kind: string, words: string, admits: Type["admits"]): Type {
  return { kind, admits, words: () => [words] };
}

function literalType(values: readonly unknown[]): Type {
  const set = new Set(values);
  const codeOf = (value: unknown): string =>
    typeof value === "string" ? JSON.stringify(value) : String(value) + (typeof value === "bigint" ? "n" : "");
  const takes = (set.has(null) ? bitOf(null) : 0) | (set.has(undefined) ? bitOf(undefined) : 0);
  return { kind: "is", takes, admits: (value) => set.has(value), words: () => values.map(codeOf) };
}

function listType([, least, first, rest, last = []]: Extract<Row, { 0: "tuple" }>, link: (row: Row) => Type): Type {
  const most = rest === undefined ? first.length : Infinity;
  const length = " of length " + least + (least === most ? "" : most === Infinity ? " or more" : " to " + most);
  return {
    kind: "list",
    admits: (value) => isList(value) && value.length >= least && value.length <= most,
    words: () => ["an array" + (first.length + last.length === 0 && rest !== undefined ? "" : length)],
    everyPart(value: readonly unknown[], visit) {
      const end = value.length - last.length;
      for (let at = 0; at < value.length; at++) {
        const row = at >= end ? last[at - end] : at < first.length ? first[at] : rest;
        if (!visit(link(row ?? "never"), value[at], at)) return false;
      }
      return true;
    },
  };
}

function namedType(name: string): Type {
  if (name === "unknown") return simpleType(name, "a value", () => true);
  if (name === "never") return simpleType(name, "nothing", () => false);
  if (name === "object") return simpleType(name, "an object", (value) => Object(value) === value);
  const takes = bitOf({ string: "", number: 0, boolean: false }[name] ?? {});
  return { ...simpleType(name, "a " + name, (value) => typeof value === name), takes };
}

function rowType(row: Exclude<Row, number | string>, link: (row: Row) => Type): Type {
  switch (row[0]) {
    case "is":
      return literalType(row.slice(1));
    case "or": {
      const [, ...rows] = row;
      const members = rows.map(link);
      const words = (): string[] => members.flatMap((member) => member.words());
      const takes = members.reduce((bits, member) => bits | (member.takes ?? 0), 0);
      return { kind: "or", takes, admits: () => true, words, members: () => members };
    }
    case "like":
      return simpleType("like", "a string like \\\`" + row[1] + "\\\`", (value) => matches(value, row[2]));
    case "guard": {
      const words = "a value that the guard for " + row[1] + " accepts";
      return simpleType("guard", words, (value, guards) => guards?.[row[1]]?.(value) ?? true);
    }
    case "class": {
      const type = simpleType("class", "an instance of " + row[1], row[2]);
      const fields = link(row[3]);
      return fields.everyPart ? { ...type, everyPart: fields.everyPart } : type;
    }
    case "array":
      return listType(["tuple", 0, [], row[1]], link);
    case "tuple":
      return listType(row, link);
    case "set":
      return {
        ...simpleType("set", "a Set", (value) => value instanceof Set),
        everyPart: (value: Set<unknown>, visit) => [...value].every((item, at) => visit(link(row[1]), item, at)),
      };
    case "map":
      return {
        ...simpleType("map", "a Map", (value) => value instanceof Map),
        everyPart: (value: Map<unknown, unknown>, visit) =>
          [...value].every(
            ([key, item], at) =>
              visit(link(row[1]), key, at) && visit(link(row[2]), item, typeof key === "string" ? key : at),
          ),
      };
    case "has":
      return objectType(row, link);
    case "by":
      return taggedType(row, link);
  }
}

const linkedTables = /* @__PURE__ */ new WeakMap<Table, Map<Row, Type>>();

/** The union of a table. Each row is made ready when a value first leads to it. */
function typeOf(table: Table): Type {
  const types = linkedTables.get(table) ?? new Map<Row, Type>();
  const link = (row: Row): Type => {
    const known = types.get(row);
    if (known) return known;
    const type =
      typeof row === "object"
        ? rowType(row, link)
        : typeof row === "string"
          ? namedType(row)
          : link(table[row] ?? "never");
    types.set(row, type);
    return type;
  };
  if (types.size === 0) linkedTables.set(table, types);
  return link(0);
}`,
};
