import { checkDepth } from "./limits.js";
import { syntaxFault } from "./problems.js";
import type { RawEntry, RawValue, ScalarForm } from "./raw.js";

const NOWHERE = { start: 0, end: 0 } as const;

/** Presents a JavaScript value, such as a default or an override, as if it had been read from a file. */
export function rawFromValue(given: unknown, depth = 0): RawValue {
  checkDepth(depth, 0);
  const value = given instanceof Date || given instanceof URL ? (given.toJSON() ?? "Invalid Date") : (given ?? null);
  const type = typeof value;
  if (type === "function" || type === "symbol") throw syntaxFault(`a ${type} cannot be a configuration value`, 0);
  if (typeof value !== "object" || value === null) {
    // oxlint-disable-next-line typescript/no-base-to-string -- what is left is no object
    const text = String(value);
    const form: ScalarForm = type === "string" || type === "boolean" ? type : value === null ? "null" : "number";
    // JSON has no infinity, so a default spells it as text.
    const decimal = text === "Infinity" || text === "-Infinity" ? text : undefined;
    return { kind: "scalar", form, text, decimal, ...NOWHERE };
  }
  if (Array.isArray(value) || value instanceof Set)
    return { kind: "list", items: Array.from(value, (item) => rawFromValue(item, depth + 1)), ...NOWHERE };
  const pairs: [unknown, unknown][] = value instanceof Map ? [...value] : Object.entries(value);
  const entries = pairs
    .filter(([, item]) => item !== undefined)
    .map(([name, item]): RawEntry => ({
      key: { text: String(name), style: "nested", ...NOWHERE },
      value: rawFromValue(item, depth + 1),
    }));
  return { kind: "map", entries, ...NOWHERE };
}
