import type { Helper } from "./helper.js";

export const SHOW: Helper = {
  names: ["show"],
  code: `/** A value as text, without its \`tag\`. What lies past \`budget\` values or 50 levels is shown as \`…\`. */
export function show(root: unknown, budget: number, tag?: string): string {
  const longest = budget * 10;
  const open = new Set<unknown>();
  const list = <Item,>(items: Iterable<Item>, each: (item: Item) => string): string => {
    const parts: string[] = [];
    for (const item of items) {
      if (budget <= 0) return [...parts, "…"].join(", ");
      parts.push(each(item));
    }
    return parts.join(", ");
  };
  const inside = (value: object): string => {
    if (Array.isArray(value)) return "[" + list(value, text) + "]";
    if (value instanceof Set) return "Set {" + list(value, text) + "}";
    if (value instanceof Map) return "Map {" + list(value, ([key, item]) => text(key) + " => " + text(item)) + "}";
    if (value instanceof Date) return value.toJSON() ?? "Invalid Date";
    if (/ (Error|RegExp|URL)]/.test(Object.prototype.toString.call(value))) return String(value);
    const entries = Object.entries(value).filter(([key]) => value !== root || key !== tag);
    const body = list(entries, ([key, item]) => (/^[\\w$]+$/.test(key) ? key : JSON.stringify(key)) + ": " + text(item));
    const name: unknown = Object.getPrototypeOf(value)?.constructor?.name;
    return (typeof name === "string" && name !== "Object" ? name + " " : "") + (body ? "{ " + body + " }" : "{}");
  };
  const text = (value: unknown): string => {
    budget--;
    if (typeof value === "string")
      return JSON.stringify(value.length > longest ? value.slice(0, longest) + "…" : value);
    if (typeof value === "bigint") return value + "n";
    if (typeof value === "function") return "[function]";
    if (typeof value !== "object" || value === null) return Object.is(value, -0) ? "-0" : String(value);
    if (open.has(value)) return "[circular]";
    if (open.size >= 50) return "…";
    open.add(value);
    const shown = inside(value);
    open.delete(value);
    return shown;
  };
  return text(root);
}`,
};
