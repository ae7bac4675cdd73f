import type { Helper } from "./helper.js";

/** The rows of a table that stand for objects. */
export const OBJECT_TYPES: Helper = {
  names: ["objectType"],
  needs: ["Table", "isObject", "isRecord", "own"],
  code: `function propertyOf(object: object, key: string): unknown {
  return key in Object.prototype ? own(object, key) : Reflect.get(object, key);
}

interface Field {
  readonly key: string;
  readonly mark: string;
  readonly row: Row;
  /** Linked when it is first needed, since a row can lead back to itself. */
  type: Type | undefined;
  takes: number;
}

function objectType([, properties, ...indexes]: Extract<Row, { 0: "has" }>, link: (row: Row) => Type): Type {
  const fields = Object.entries(properties).map(([marked, row]): Field => {
    const key = marked.replace(/[?!.]$/, "");
    return { key, mark: marked.slice(key.length), row, type: undefined, takes: 0 };
  });
  const required = fields.filter(({ mark }) => mark !== "?").map(({ key }) => key);
  const typeAt = (field: Field): Type => {
    if (field.type === undefined) {
      field.type = link(field.row);
      field.takes = (field.type.takes ?? 0) | (field.mark === "?" ? bitOf(undefined) : 0);
    }
    return field.type;
  };
  const covers = (pattern: string | RegExp, key: string): boolean =>
    pattern instanceof RegExp ? pattern.test(key) : pattern === "string" || String(Number(key)) === key;
  const present = simpleType("never", "this property to be present", () => false);
  const everyPart = (value: Readonly<Record<string, unknown>>, visit: Visit): boolean =>
    fields.every((field) => {
      const part = propertyOf(value, field.key);
      if (part === undefined && field.mark === "?") return true;
      return visit(field.mark === "!" && !(field.key in value) ? present : typeAt(field), part, field.key);
    }) &&
    indexes.every(([pattern, row]) =>
      Object.keys(value).every((key) => !covers(pattern, key) || visit(link(row), value[key], key)),
    );

  // Going through the keys of a plain object is quicker than asking for each, above all if they come as last time.
  const byKey = new Map(fields.map((field) => [field.key, field]));
  const lastOrder: (Field | undefined)[] = [];
  const everyDoubtfulPart = (value: Readonly<Record<string, unknown>>, visit: Visit): boolean => {
    if (indexes.length > 0 || Object.getPrototypeOf(value) !== Object.prototype) return everyPart(value, visit);
    let at = 0;
    let lacking = required.length;
    for (const key in value) {
      const field = lastOrder[at]?.key === key ? lastOrder[at] : byKey.get(key);
      if (field === undefined) continue;
      lastOrder[at++] = field;
      if (field.mark !== "?") lacking--;
      const type = typeAt(field);
      const part = value[key];
      if (!(field.takes & bitOf(part)) && !visit(type, part, key)) return false;
    }
    return lacking === 0 || everyPart(value, (type, part, key = "") => isListed(value, key) || visit(type, part, key));
  };
  return {
    kind: "has",
    keys: [...byKey.keys()],
    admits: (value) => isRecord(value, required),
    words: () => [required.length === 0 ? "an object" : "an object with " + listed(required, "and")],
    everyPart,
    everyDoubtfulPart,
  };
}

function isListed(object: object, key: Key): boolean {
  return Object.prototype.propertyIsEnumerable.call(object, key);
}

function taggedType([, key, ...branches]: Extract<Row, { 0: "by" }>, link: (row: Row) => Type): Type {
  const rows = new Map(branches.flatMap(([row, ...values]) => values.map((value) => [value, row] as const)));
  const type = literalType([...rows.keys()]);
  return {
    kind: "by",
    tag: { key, type },
    admits: isObject,
    words: () => ["an object whose " + key + " is " + listed(type.words(), "or")],
    members(value: object) {
      const row = rows.get(propertyOf(value, key));
      return row === undefined ? [] : [link(row)];
    },
  };
}`,
};
