import type { Helper } from "./helper.js";

export const EQUAL: Helper = {
  names: ["equal"],
  needs: ["Walk", "dataReader"],
  code: `/** Structural equality. The state of \`sealed\` classes cannot be read, so only their own \`equals\` can compare it. */
export function equal(
  left: unknown,
  right: unknown,
  table?: Table,
  sealed: readonly { readonly prototype: object }[] = [],
): boolean {
  type Fields = Readonly<Record<string, unknown>>;
  const walk = new Walk();
  const [leftData, rightData] = [dataReader(left, table), dataReader(right, table)];
  const same = (a: unknown, b: unknown, depth: number): boolean =>
    typeof a === "object" && typeof b === "object" && a !== null && b !== null
      ? a === b || sameObjects(leftData(a) as Fields, walk, depth, rightData(b) as Fields)
      : a === b || Object.is(a, b);
  // Each item needs a partner of its own. That is most often at the same position; a taken one may give way.
  const pairUp = <Item,>(a: readonly Item[], b: readonly Item[], fits: (x: Item, y: Item) => boolean): boolean => {
    const holders: number[] = [];
    const place = (start: number): boolean => {
      const reachedFrom = new Map([[-1, -1]]);
      for (const from of reachedFrom.keys()) {
        const item = holders[from] ?? start;
        for (let offset = 0; offset < b.length; offset++) {
          let to = (item + offset) % b.length;
          if (reachedFrom.has(to) || !fits(a[item] as Item, b[to] as Item)) continue;
          reachedFrom.set(to, from);
          if (holders[to] !== undefined) continue;
          for (; to >= 0; to = reachedFrom.get(to) ?? -1) holders[to] = holders[reachedFrom.get(to) ?? -1] ?? start;
          return true;
        }
      }
      return false;
    };
    return a.every((_, at) => place(at));
  };
  const sameEntries = (a: Map<unknown, unknown> | Set<unknown>, b: typeof a, depth: number): boolean => {
    const unmatched = (one: typeof a, other: typeof a): unknown[] =>
      one instanceof Map && other instanceof Map
        ? [...one.keys()].filter((key) => !other.has(key) || !same(one.get(key), other.get(key), depth))
        : [...one.keys()].filter((item) => !other.has(item));
    if (a.size !== b.size) return false;
    const rest = unmatched(a, b);
    if (rest.length === 0) return true;
    if (rest.some((key) => typeof key !== "object")) return false;
    return a instanceof Map && b instanceof Map
      ? pairUp([...a], [...b], (x, y) => same(x[0], y[0], depth) && same(x[1], y[1], depth))
      : pairUp(rest, unmatched(b, a), (x, y) => same(x, y, depth));
  };
  function sameObjects(a: Fields, walk: Walk, depth: number, b: Fields): boolean {
    if (walk.isBeyond(a, depth++)) return walk.settle(sameObjects, a, b, b);
    const prototype: unknown = Object.getPrototypeOf(a) ?? Object.prototype;
    if (prototype !== (Object.getPrototypeOf(b) ?? Object.prototype)) return false;
    if (Array.isArray(a)) {
      if (a.length !== b["length"]) return false;
      for (let at = 0; at < a.length; at++) if (!same(a[at], b[at], depth)) return false;
      return true;
    }
    if (prototype !== Object.prototype) {
      if (a instanceof Date) return Object.is(Number(a), Number(b));
      if (a instanceof Map || a instanceof Set) return sameEntries(a, b as never, depth);
      if (sealed.some((type) => Object.prototype.isPrototypeOf.call(type.prototype, a)))
        return typeof a["equals"] === "function" && a["equals"](b) === true;
      const tag = Object.prototype.toString.call(a).slice(8, -1);
      if (tag === "RegExp" || tag === "URL" || tag === "URLSearchParams") return String(a) === String(b);
      if (tag === "ArrayBuffer") return same(new Uint8Array(a as never), new Uint8Array(b as never), depth);
      if (tag === "Error" && !(a["message"] === b["message"] && same(a["cause"], b["cause"], depth))) return false;
      // A promise, a weak map and their like show nothing to compare.
      if (tag !== "Object" && tag !== "Error" && !tag.endsWith("Array") && Object.keys(a).length === 0) return false;
    }
    const has = (object: Fields, key: string): boolean => Object.prototype.hasOwnProperty.call(object, key);
    return (
      Object.keys(a).every((key) => same(a[key], has(b, key) ? b[key] : undefined, depth)) &&
      Object.keys(b).every((key) => has(a, key) || b[key] === undefined)
    );
  }
  return same(left, right, 0);
}`,
};
