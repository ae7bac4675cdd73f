import type { Helper } from "./helper.js";

export const ENCODE: Helper = {
  names: ["encode"],
  needs: ["Layout", "step", "dataReader"],
  code: `interface Encoding {
  readonly layout?: Layout;
  readonly classes?: Classes;
  readonly table?: Table;
  /** The keys that tell a case by being there, and so are written even if they hold \`undefined\`. */
  readonly kept?: readonly string[];
}

/** Writes JSON with a stack of its own, however deep it is. A part that occurs twice is worked out once. */
export function encode(name: string, root: unknown, encoding: Encoding = {}): string {
  const { classes = {}, kept = [] } = encoding;
  const dataOf = dataReader(root, encoding.table);
  interface Frame {
    readonly source: object;
    readonly body: Readonly<Record<string, unknown>>;
    readonly keys: readonly (string | number)[];
    readonly layout: Layout | undefined;
    readonly end: string;
    text: string;
    next: number;
  }
  const stack: Frame[] = [];
  const open = new Set<object>();
  const written = new Map<Layout | undefined, Map<object, string>>();
  const refuse = (what: string): never => {
    const path = stack.slice(0, 50).map(({ keys, next }) => step(keys[next - 1] ?? ""));
    throw new TypeError(
      "cannot write " + name + " as JSON: $" + path.join("") + (stack.length > 50 ? "… " : " ") + what,
    );
  };
  const mark = (kind: string): string => '{"$js":' + JSON.stringify(kind) + ',"value":';
  const scalar = (kind: string, text: string, layout?: Layout): string =>
    layout?.as === kind ? JSON.stringify(text) : mark(kind) + JSON.stringify(text) + "}";
  const push = (source: object, body: object, outer: Layout | undefined, kind?: string): string | undefined => {
    const layout = layoutFor(outer, body);
    const known = written.get(layout)?.get(source);
    if (known !== undefined) return known;
    if (open.has(source)) refuse("is circular");
    open.add(source);
    const fields = body as Frame["body"];
    const isWritten = (key: string): boolean =>
      fields[key] !== undefined || kept.includes(key) || kind?.startsWith("class ") === true;
    const [keys, start, end] = Array.isArray(body)
      ? [[...body.keys()], "[", "]"]
      : [Object.keys(body).filter(isWritten), "{", "}"];
    const text = kind ? mark(kind) + start : start;
    stack.push({ source, body: fields, keys, layout, text, end: kind ? end + "}" : end, next: 0 });
    return undefined;
  };
  /** The text of a value; or nothing, when it has gone on the stack. */
  const begin = (value: unknown, layout: Layout | undefined): string | undefined => {
    if (value === undefined) return '{"$js":"undefined"}';
    if (typeof value === "bigint") return scalar("bigint", String(value), layout);
    if (typeof value === "number" && !Number.isFinite(value)) return scalar("number", String(value));
    if (typeof value === "function" || typeof value === "symbol") return refuse("is a " + typeof value);
    if (typeof value !== "object" || value === null) return Object.is(value, -0) ? "-0" : JSON.stringify(value);
    if (Array.isArray(value)) return push(value, value, layout);
    const data = dataOf(value);
    const prototype: unknown = Object.getPrototypeOf(data);
    if (prototype === Object.prototype || prototype === null)
      return push(value, data, layout, "$js" in data ? "Object" : undefined);
    if (value instanceof Date) return scalar("Date", value.toJSON() ?? "Invalid Date", layout);
    if (prototype === Map.prototype || prototype === Set.prototype) {
      const kind = value instanceof Map ? "Map" : "Set";
      const items = [...(value as Iterable<unknown>)];
      return layout?.listAs === kind ? push(value, items, layout) : push(value, items, undefined, kind);
    }
    const tag = Object.prototype.toString.call(value).slice(8, -1);
    if (tag === "URL" || tag === "RegExp") return scalar(tag, String(value), layout);
    if (value instanceof Uint8Array && prototype === Uint8Array.prototype)
      return push(value, [...value], undefined, tag);
    if (value instanceof Uint8Array && prototype === Reflect.get(globalThis, "Buffer")?.prototype)
      return push(value, [...value], undefined, "Buffer");
    const known = Object.keys(classes).find((key) => classes[key]?.prototype === prototype);
    if (known === undefined)
      return refuse("is an instance of " + value.constructor?.name + ", which parse could not restore");
    const hidden =
      value instanceof Error ? { message: value.message, ...("cause" in value && { cause: value.cause }) } : {};
    return push(value, { ...hidden, ...value }, undefined, "class " + known);
  };

  let text = begin(root, encoding.layout);
  for (let frame = stack[0]; frame; frame = stack[stack.length - 1]) {
    if (frame.text.length + (text?.length ?? 0) > 2 ** 28) refuse("takes the text past 268 million characters");
    frame.text += text ?? "";
    const key = frame.keys[frame.next++];
    if (key === undefined) {
      text = frame.text + frame.end;
      written.set(frame.layout, (written.get(frame.layout) ?? new Map<object, string>()).set(frame.source, text));
      open.delete(frame.source);
      stack.pop();
    } else {
      frame.text += (frame.next > 1 ? "," : "") + (typeof key === "string" ? JSON.stringify(key) + ":" : "");
      text = begin(frame.body[key], layoutAt(frame.layout, key));
    }
  }
  return text ?? "";
}`,
};
