export interface Span {
  readonly start: number;
  readonly end: number;
}

/**
 * What the source's own syntax says a scalar is. `text` says nothing, as in a variable;
 * `blank` is a YAML key with nothing after it.
 */
export type ScalarForm = "string" | "number" | "boolean" | "null" | "text" | "blank";

/** A scalar as written. Only the declared type decides what it becomes. */
export interface RawScalar extends Span {
  readonly kind: "scalar";
  readonly form: ScalarForm;
  readonly text: string;
  /** The decimal form of a number that its format lets one write another way, such as `0xff`. */
  readonly decimal?: string | undefined;
  /** Set when `${NAME}` is not to be read in it. */
  readonly verbatim?: boolean;
}

export interface RawList extends Span {
  readonly kind: "list";
  readonly items: RawValue[];
}

export interface RawMap extends Span {
  readonly kind: "map";
  readonly entries: RawEntry[];
}

export type RawValue = RawScalar | RawList | RawMap;

/**
 * How a name may hold several levels: `nested` has `:` only where no declared key says otherwise,
 * `dotted` has `:` or `.`, and `variable` has `__` or `:`.
 */
export type KeyStyle = "nested" | "dotted" | "variable";

export interface RawKey {
  readonly text: string;
  readonly style: KeyStyle;
}

export interface RawEntry {
  readonly key: RawKey & Span;
  readonly value: RawValue;
  /** Set where the format lets a key come again to add to what it holds, as with an INI section. */
  readonly repeatable?: boolean;
}

export const emptyMap = (start = 0): RawMap => ({ kind: "map", entries: [], start, end: start });

export const textScalar = (text: string, start = 0, end = start): RawScalar => ({
  kind: "scalar",
  form: "text",
  text,
  start,
  end,
});

/** A map of nothing but indexes patches a list. */
export const isIndexMap = ({ entries }: RawMap): boolean =>
  entries.length > 0 && entries.every(({ key }) => /^\d/.test(key.text));
