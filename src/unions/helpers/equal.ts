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
  // Order does not count, but is most often the same.
  const covers = (a: readonly unknown[], b: readonly unknown[], walk: Walk): boolean =>
    a.every((item, at) => same(item, b[at], walk) || b.some((other) => same(item, other, walk)));
  const sameEntries = (a: Map<unknown, unknown> | Set<unknown>, b: typeof a, walk: Walk): boolean => {
    const unmatched = (one: typeof a, other: typeof a): unknown[] =>
      one instanceof Map && other instanceof Map
        ? [...one].filter(([key, item]) => !other.has(key) || !same(item, other.get(key), walk))
        : [...one.keys()].filter((item) => !other.has(item));
    if (a.size !== b.size) return false;
    const restA = unmatched(a, b);
    if (restA.length === 0) return true;
    const hasPlainKey = restA.some((entry) => typeof (a instanceof Map ? (entry as unknown[])[0] : entry) !== "object");
    if (hasPlainKey) return false;
    if (a instanceof Set) return covers(restA, unmatched(b, a), walk) && covers(unmatched(b, a), restA, walk);
    const has = (one: Map<unknown, unknown>, other: Map<unknown, unknown>): boolean => {
      const entries = [...other];
      return [...one].every(([key, item], at) => {
        const fits = (entry?: [unknown, unknown]): boolean =>
          same(key, entry?.[0], walk) && same(item, entry?.[1], walk);
        return fits(entries[at]) || entries.some(fits);
      });
    };
    return b instanceof Map && has(a, b) && has(b, a);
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
