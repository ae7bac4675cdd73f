import { LIMITS } from "../limits.js";
import { SourceFault } from "../problems.js";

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
  readonly decimal?: string;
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

export function emptyMap(start = 0): RawMap {
  return { kind: "map", entries: [], start, end: start };
}

export function textScalar(text: string, start = 0, end = start): RawScalar {
  return { kind: "scalar", form: "text", text, start, end };
}

export function checkDepth(depth: number, offset: number): void {
  if (depth <= LIMITS.depth) return;
  throw new SourceFault("config-limit-exceeded", `values are nested past the limit of ${LIMITS.depth} levels`, offset);
}

export function checkCount(values: number, offset: number): void {
  if (values <= LIMITS.values) return;
  throw new SourceFault("config-limit-exceeded", `this source is past the limit of ${LIMITS.values} values`, offset);
}

export function checkName(name: string, offset: number): void {
  if (name.length <= LIMITS.nameCharacters) return;
  throw new SourceFault(
    "config-limit-exceeded",
    `a name is past the limit of ${LIMITS.nameCharacters} characters`,
    offset,
  );
}

export function checkNumber(written: string, offset: number): void {
  if (written.length <= LIMITS.numberCharacters || !/^[+-]?(?:0[xob][\da-f_]*|[\d_]+)$/i.test(written)) return;
  throw new SourceFault(
    "config-limit-exceeded",
    `a number is past the limit of ${LIMITS.numberCharacters} digits; put text in quotes`,
    offset,
  );
}

export function endOfLine(text: string, from: number): number {
  const newline = text.indexOf("\n", from);
  if (newline === -1) return text.length;
  return newline > from && text[newline - 1] === "\r" ? newline - 1 : newline;
}

/** What a sticky expression matches at `offset`. */
export function matchAt(expression: RegExp, text: string, offset: number): RegExpExecArray | null {
  expression.lastIndex = offset;
  return expression.exec(text);
}

/** The offset after whatever a sticky expression matches at `offset`. */
export function skipAt(expression: RegExp, text: string, offset: number): number {
  return offset + (matchAt(expression, text, offset)?.[0].length ?? 0);
}
