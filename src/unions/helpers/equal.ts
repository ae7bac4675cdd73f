import type { Helper } from "./helper.js";

export const EQUAL: Helper = {
  names: ["equal"],
  needs: ["Walk"],
  code: `/** Structural equality. The state of \`sealed\` classes cannot be read, so only their own \`equals\` can compare it. */
function equal(left: unknown, right: unknown, sealed: readonly { readonly prototype: object }[] = []): boolean {
  type Fields = Readonly<Record<string, unknown>>;
  const same = (a: unknown, b: unknown, walk: Walk): boolean =>
    typeof a === "object" && typeof b === "object" && a !== null && b !== null
      ? a === b || walk.visit(sameObjects, a, b, b)
      : a === b || Object.is(a, b);
  // Each item needs a partner of its own. That is most often at the same position; a taken one may give way.
  const pairUp = <Item>(a: readonly Item[], b: readonly Item[], fits: (x: Item, y: Item) => boolean): boolean => {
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
  const sameEntries = (a: Map<unknown, unknown> | Set<unknown>, b: typeof a, walk: Walk): boolean => {
    const unmatched = (one: typeof a, other: typeof a): unknown[] =>
      one instanceof Map && other instanceof Map
        ? [...one.keys()].filter((key) => !other.has(key) || !same(one.get(key), other.get(key), walk))
        : [...one.keys()].filter((item) => !other.has(item));
    if (a.size !== b.size) return false;
    const rest = unmatched(a, b);
    if (rest.length === 0) return true;
    if (rest.some((key) => typeof key !== "object")) return false;
    return a instanceof Map && b instanceof Map
      ? pairUp([...a], [...b], (x, y) => same(x[0], y[0], walk) && same(x[1], y[1], walk))
      : pairUp(rest, unmatched(b, a), (x, y) => same(x, y, walk));
  };
  function sameObjects(a: Fields, walk: Walk, b: Fields): boolean {
    const prototype: unknown = Object.getPrototypeOf(a) ?? Object.prototype;
    if (prototype !== (Object.getPrototypeOf(b) ?? Object.prototype)) return false;
    if (Array.isArray(a)) {
      if (a.length !== b["length"]) return false;
      for (let at = 0; at < a.length; at++) if (!same(a[at], b[at], walk)) return false;
      return true;
    }
    if (prototype !== Object.prototype) {
      if (a instanceof Date) return Object.is(Number(a), Number(b));
      if (a instanceof Map || a instanceof Set) return sameEntries(a, b as never, walk);
      if (sealed.some((type) => Object.prototype.isPrototypeOf.call(type.prototype, a)))
        return typeof a["equals"] === "function" && a["equals"](b) === true;
      const tag = Object.prototype.toString.call(a).slice(8, -1);
      if (tag === "RegExp" || tag === "URL" || tag === "URLSearchParams") return String(a) === String(b);
      if (tag === "ArrayBuffer") return same(new Uint8Array(a as never), new Uint8Array(b as never), walk);
      if (tag === "Error" && !(a["message"] === b["message"] && same(a["cause"], b["cause"], walk))) return false;
      // A promise, a weak map and their like show nothing to compare.
      if (tag !== "Object" && tag !== "Error" && !tag.endsWith("Array") && Object.keys(a).length === 0) return false;
    }
    const has = (object: Fields, key: string): boolean => Object.prototype.hasOwnProperty.call(object, key);
    return (
      Object.keys(a).every((key) => same(a[key], has(b, key) ? b[key] : undefined, walk)) &&
      Object.keys(b).every((key) => has(a, key) || b[key] === undefined)
    );
  }
  return Walk.run((walk) => same(left, right, walk));
}`,
};
