import type { TypeView } from "../compiler/package-views/type-view.js";

const SHORT_TYPE = 60;
const LONGEST_TYPE = 120;
/** How many words and signs stay on each side of a difference. */
const CONTEXT = 6;

export function shorten(text: string, longest = LONGEST_TYPE): string {
  return text.length > longest ? `${text.slice(0, longest - 1)}…` : text;
}

export function showType(type: TypeView | undefined): string {
  return shorten(type?.text ?? "");
}

export function isLong(type: TypeView | undefined): boolean {
  return type !== undefined && type.text.length > SHORT_TYPE;
}

function tokensOf(text: string): string[] {
  return text.match(/"(?:[^"\\]|\\.)*"|[\w$]+|\s+|./g) ?? [];
}

function sharedLength(a: readonly string[], b: readonly string[]): number {
  const index = a.findIndex((token, at) => token !== b[at]);
  return index < 0 ? a.length : index;
}

/** Two texts without most of what they start and end with alike. */
export function differingParts(before: string, after: string): [string, string] {
  const [old, current] = [tokensOf(before), tokensOf(after)];
  const head = sharedLength(old, current);
  const tail = sharedLength(old.slice(head).reverse(), current.slice(head).reverse());
  const [from, spared] = [head, tail].map((length) => (length > 2 * CONTEXT ? length - CONTEXT : 0));
  const partOf = (tokens: readonly string[]): string =>
    shorten(
      `${from ? "…" : ""}${tokens
        .slice(from, tokens.length - (spared ?? 0))
        .join("")
        .trim()}${spared ? "…" : ""}`,
    );
  return [partOf(old), partOf(current)];
}

/** An old and a new type for a message. Of long ones, only the part that differs is shown. */
export function contrast(before: TypeView | undefined, after: TypeView | undefined): [string, string] {
  const plain: [string, string] = [showType(before), showType(after)];
  if (!before || !after || !(isLong(before) || isLong(after))) return plain;
  const [old, current] = before.text === after.text ? [before.wholeText, after.wholeText] : [before.text, after.text];
  return old === current ? plain : differingParts(old, current);
}
