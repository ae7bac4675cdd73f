import type { Helper } from "./helper.js";

export const HASH: Helper = {
  names: ["hash"],
  needs: ["dataReader"],
  code: `function mix(sum: number, part: number): number {
  const product = Math.imul(sum ^ part, 0x9e3779b1);
  return ((product ^ (product >>> 15)) + 0x7f4a7c15) | 0;
}

function hashOfText(text: string): number {
  let sum = text.length;
  for (let at = 0; at < text.length; at++) sum = mix(sum, text.charCodeAt(at));
  return sum;
}

/** A number that equal values share. It looks 100 levels deep, so that cycles of different lengths can agree. */
export function hash(root: unknown, table?: Table, sealed: readonly { readonly prototype: object }[] = []): number {
  const read = dataReader(root, table);
  const known: Map<object, number>[] = [];
  const hashOf = (value: unknown, depth: number): number => {
    if (typeof value === "function") return 1;
    if (typeof value !== "object" || value === null) return mix(hashOfText(typeof value), hashOfText(String(value)));
    if (depth >= 100) return 2;
    const level = (known[depth] ??= new Map());
    const sum = level.get(value) ?? hashOfObject(read(value), depth + 1);
    level.set(value, sum);
    return sum;
  };
  const inOrder = (items: ArrayLike<unknown>, depth: number): number => {
    let sum = 3;
    for (let at = 0; at < items.length; at++) sum = mix(sum, hashOf(items[at], depth));
    return sum;
  };
  const withoutOrder = (entries: Iterable<readonly [unknown, unknown]>, depth: number): number => {
    let sum = 4;
    for (const [key, item] of entries) sum = (sum + mix(mix(5, hashOf(key, depth)), hashOf(item, depth))) | 0;
    return mix(6, sum);
  };
  const hashOfObject = (value: object, depth: number): number => {
    if (Array.isArray(value)) return inOrder(value, depth);
    if (value instanceof Date) return mix(7, hashOf(Number(value), depth));
    if (value instanceof Map || value instanceof Set) return withoutOrder(value.entries(), depth);
    // Only their own \`equals\` knows what counts.
    if (sealed.some((type) => Object.prototype.isPrototypeOf.call(type.prototype, value))) return 8;
    const tag = Object.prototype.toString.call(value).slice(8, -1);
    if (tag === "RegExp" || tag === "URL" || tag === "URLSearchParams") return hashOfText(String(value));
    if (tag === "ArrayBuffer") return inOrder(new Uint8Array(value as never), depth);
    const hidden = tag === "Error" && { message: Reflect.get(value, "message"), cause: Reflect.get(value, "cause") };
    return withoutOrder(
      Object.entries({ ...value, ...hidden }).filter(([, item]) => item !== undefined),
      depth,
    );
  };
  return hashOf(root, 0) >>> 0;
}`,
};
