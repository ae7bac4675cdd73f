import { countOf } from "../../text/count.js";
import type { Constraints, Literal } from "./definition.js";

export function listLiterals(values: readonly Literal[]): string {
  return values.map((value) => JSON.stringify(value)).join(", ");
}

export function describeChoice(values: readonly Literal[]): string {
  return (values.length === 1 ? "" : "one of ") + listLiterals(values);
}

export function matchesPattern(pattern: string, text: string): boolean {
  try {
    return new RegExp(pattern, "u").test(text);
  } catch {
    // Unicode mode refuses common patterns such as `[\w-.]`.
    return new RegExp(pattern).test(text);
  }
}

function unmetByText(text: string, { minLength = 0, maxLength, pattern }: Constraints): string | undefined {
  const length = minLength || maxLength !== undefined ? Array.from(text).length : 0;
  if (length < minLength) return `at least ${countOf(minLength, "character")} long`;
  if (maxLength !== undefined && length > maxLength) return `at most ${countOf(maxLength, "character")} long`;
  return pattern && !matchesPattern(pattern, text) ? `text that matches ${pattern}` : undefined;
}

function boundOf(limit: number | bigint | string): number | bigint {
  return typeof limit === "string" ? BigInt(limit) : limit;
}

function unmetByNumber(value: number | bigint, { integer, minimum, maximum, format }: Constraints): string | undefined {
  if (integer && typeof value === "number" && !Number.isInteger(value)) return "a whole number";
  if (value >= boundOf(minimum ?? value) && value <= boundOf(maximum ?? value)) return undefined;
  const unit = format === "duration" ? " ms" : format ? " bytes" : "";
  if (minimum === undefined) return `at most ${maximum}${unit}`;
  return maximum === undefined ? `at least ${minimum}${unit}` : `from ${minimum} to ${maximum}${unit}`;
}

/** What the value would have to be, if it breaks a constraint. */
export function unmetConstraint(value: unknown, constraints: Constraints): string | undefined {
  const { allowed, denied } = constraints;
  // Tags spell a bigint or a URL as a number or as text.
  const text = String(value);
  if (allowed && !allowed.map(String).includes(text)) return describeChoice(allowed);
  if (denied?.map(String).includes(text)) return `anything but ${listLiterals(denied)}`;
  if (typeof value === "number" || typeof value === "bigint") return unmetByNumber(value, constraints);
  return unmetByText(text, constraints);
}
