import { syntaxFault } from "../problems.js";
import { checkDepth, type RawEntry, type RawScalar, type RawValue, type ScalarForm } from "./document.js";

const NOWHERE = { start: 0, end: 0 } as const;

function scalarOf(form: ScalarForm, text: string): RawScalar {
  // JSON has no infinity, so a default spells it as text.
  const decimal = text === "Infinity" || text === "-Infinity" ? { decimal: text } : {};
  return { kind: "scalar", form, text, ...decimal, ...NOWHERE };
}

/** Presents a JavaScript value, such as a default or an override, as if it had been read from a file. */
export function rawFromValue(value: unknown, depth = 0): RawValue {
  checkDepth(depth, 0);
  if (typeof value === "string") return scalarOf("string", value);
  if (typeof value === "number" || typeof value === "bigint") return scalarOf("number", String(value));
  if (typeof value === "boolean") return scalarOf("boolean", String(value));
  if (value === null || value === undefined) return scalarOf("null", "null");
  if (typeof value !== "object") throw syntaxFault(`a ${typeof value} cannot be a configuration value`, 0);
  if (value instanceof Date) return scalarOf("string", value.toJSON() ?? "Invalid Date");
  if (value instanceof URL) return scalarOf("string", value.href);
  if (Array.isArray(value) || value instanceof Set) {
    return { kind: "list", items: Array.from(value, (item) => rawFromValue(item, depth + 1)), ...NOWHERE };
  }
  const pairs: [unknown, unknown][] = value instanceof Map ? Array.from(value) : Object.entries(value);
  const entries = pairs
    .filter(([, item]) => item !== undefined)
    .map(([name, item]): RawEntry => ({
      key: { text: String(name), style: "nested", ...NOWHERE },
      value: rawFromValue(item, depth + 1),
    }));
  return { kind: "map", entries, ...NOWHERE };
}
