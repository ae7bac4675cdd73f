import type { Helper } from "./helper.js";

export const DECODE: Helper = {
  names: ["decode"],
  needs: ["Layout", "own", "isList", "isObject"],
  code: `/** Reads JSON however deep it is. What cannot be restored stays as it is, for the check that follows to report. */
export function decode(text: string, rootLayout?: Layout, classes: Classes = {}): unknown {
  const tasks: (() => void)[] = [];
  const later = <Shell,>(shell: Shell, fill: (shell: Shell) => void): Shell => {
    tasks.push(() => fill(shell));
    return shell;
  };
  // Defined and not assigned, so that neither \`__proto__\` nor a setter has an effect.
  const copy = (target: object, json: object, outer: Layout | undefined, hidden: readonly string[] = []): object =>
    later(target, () => {
      const layout = layoutFor(outer, json);
      for (const [key, item] of Object.entries(json)) {
        const value = restore(item, layoutAt(layout, key));
        Object.defineProperty(target, key, {
          value,
          enumerable: !hidden.includes(key),
          writable: true,
          configurable: true,
        });
      }
    });
  const fromText = (kind: unknown, json: string): unknown => {
    if (kind === "bigint" && /^-?\\d+$/.test(json)) return BigInt(json);
    if (kind === "number" && /^(NaN|-?Infinity)$/.test(json)) return Number(json);
    if (kind === "Date") {
      // The engine would make a date of "1", March of the 30th of February, and local time of one without an offset.
      const iso = json.replace(/^(\\S+\\d) /, "$1T");
      const [, day] = /^((?:[+-]\\d\\d)?\\d{4}-\\d\\d-\\d\\d)(?:T[\\d:.]+(?:[Zz]|[+-]\\d\\d:?\\d\\d))?$/.exec(iso) ?? [];
      const isReal = day !== undefined && new Date(day).toJSON()?.startsWith(day) && !Number.isNaN(Date.parse(iso));
      return isReal || json === "Invalid Date" ? new Date(iso) : undefined;
    }
    try {
      const end = json.lastIndexOf("/");
      if (kind === "RegExp") return new RegExp(json.slice(1, end), json.slice(end + 1));
      return kind === "URL" ? Reflect.construct(Reflect.get(globalThis, "URL"), [json]) : undefined;
    } catch {
      return undefined;
    }
  };
  const fromList = (kind: unknown, json: readonly unknown[], layout?: Layout): unknown => {
    const inner = layoutAt(layout, 0);
    if (kind === "Set") return later(new Set(), (set) => json.forEach((item) => set.add(restore(item, inner))));
    if (kind === "Uint8Array" || kind === "Buffer")
      return json.every((item) => typeof item === "number" && item === (item & 255))
        ? Reflect.get(globalThis, String(kind))?.from(json)
        : undefined;
    if (kind !== "Map" || !json.every((entry) => isList(entry) && entry.length === 2)) return undefined;
    return later(new Map<unknown, unknown>(), (map) => {
      for (const [key, item] of json as unknown[][])
        map.set(restore(key, layoutAt(inner, 0)), restore(item, layoutAt(inner, 1)));
    });
  };
  const fromObject = (kind: unknown, json: object, layout?: Layout): unknown => {
    if (kind === "Object") return copy({}, json, layout);
    const type = typeof kind === "string" && kind.startsWith("class ") ? own(classes, kind.slice(6)) : undefined;
    if (typeof type !== "function") return undefined;
    const prototype: object = type.prototype;
    // Data must not take the place of a method.
    if (Object.keys(json).some((key) => key in prototype && key !== "name" && key !== "message")) return undefined;
    const isError = prototype === Error.prototype || prototype instanceof Error;
    return copy(
      Object.setPrototypeOf(isError ? new Error() : {}, prototype),
      json,
      undefined,
      isError ? ["message", "cause"] : [],
    );
  };
  function restore(json: unknown, layout: Layout | undefined): unknown {
    if (typeof json === "string") return layout?.as ? (fromText(layout.as, json) ?? json) : json;
    if (isList(json) && layout?.listAs) return fromList(layout.listAs, json, layout) ?? json;
    if (isList(json))
      return later<unknown[]>([], (list) => json.forEach((item, at) => list.push(restore(item, layoutAt(layout, at)))));
    if (!isObject(json)) return json;
    const { $js: kind, value } = json;
    if (kind === undefined) return copy({}, json, layout);
    if (kind === "undefined") return undefined;
    if (typeof value === "string") return fromText(kind, value) ?? json;
    return (isList(value) ? fromList(kind, value) : isObject(value) ? fromObject(kind, value, layout) : json) ?? json;
  }

  const root = restore(JSON.parse(String(text).replace(/^\\uFEFF/, "")), rootLayout);
  for (let task = tasks.pop(); task; task = tasks.pop()) task();
  return root;
}`,
};

export const ABSENT_KEYS: Helper = {
  names: ["withAbsentKeys"],
  needs: ["eachObject"],
  code: `/** Puts back the required keys that JSON lacks because they hold \`undefined\`. */
export function withAbsentKeys<Value>(root: Value, table: Table): Value {
  eachObject(root, table, (value, type) => {
    type.everyPart?.(value as never, (_, part, key) => {
      if (part === undefined && type.keys && key !== undefined && !(key in value)) Reflect.set(value, key, undefined);
      return true;
    });
    return value;
  });
  return root;
}`,
};
