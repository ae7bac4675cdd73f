import { countOf } from "../../text/count.js";
import type { Constraints, Literal } from "../definition.js";

const HOST_LABEL = "[A-Za-z0-9_](?:[A-Za-z0-9_-]{0,61}[A-Za-z0-9_])?";

/** Shared with the JSON Schema, so that an editor and the loader agree. */
export const FORMAT_PATTERNS = {
  url: "^[A-Za-z][A-Za-z0-9+.-]*:(?!\\d+(?:/|$))\\S+$",
  email: `^[^\\s@]+@${HOST_LABEL}(?:\\.${HOST_LABEL})*$`,
  hostname: `^(?=.{1,254}$)${HOST_LABEL}(?:\\.${HOST_LABEL})*\\.?$`,
  uuid: "^[0-9A-Fa-f]{8}(?:-[0-9A-Fa-f]{4}){3}-[0-9A-Fa-f]{12}$",
} as const;

export const FORMAT_NAMES = {
  url: "a URL such as https://example.com",
  email: "an email address",
  hostname: "a host name",
  uuid: "a UUID",
  duration: "a duration such as 30s or 1h30m (ms, s, m, h, d, w)",
  bytes: "a size such as 512kB or 10MiB",
} as const;

const expressionsByPattern = new Map<string, RegExp>();

/** Unicode mode refuses common patterns such as `[\w-.]`. */
function compilePattern(pattern: string): RegExp {
  try {
    return new RegExp(pattern, "u");
  } catch {
    return new RegExp(pattern);
  }
}

export function matchesPattern(pattern: string, text: string): boolean {
  const expression = expressionsByPattern.get(pattern) ?? compilePattern(pattern);
  expressionsByPattern.set(pattern, expression);
  return expression.test(text);
}

export function parseUrl(text: string): URL | undefined {
  try {
    return matchesPattern(FORMAT_PATTERNS.url, text) ? new URL(text) : undefined;
  } catch {
    return undefined;
  }
}

export function listLiterals(values: readonly Literal[]): string {
  return values.map((value) => JSON.stringify(value)).join(", ");
}

export function describeChoice(values: readonly Literal[]): string {
  return values.length === 1 ? listLiterals(values) : `one of ${listLiterals(values)}`;
}

function unmetByText(text: string, { minLength, maxLength, pattern, format }: Constraints): string | undefined {
  const length = minLength === undefined && maxLength === undefined ? 0 : Array.from(text).length;
  if (minLength !== undefined && length < minLength) return `at least ${countOf(minLength, "character")} long`;
  if (maxLength !== undefined && length > maxLength) return `at most ${countOf(maxLength, "character")} long`;
  if (pattern !== undefined && !matchesPattern(pattern, text)) return `text that matches ${pattern}`;
  if (format === undefined || format === "duration" || format === "bytes") return undefined;
  const fits = format === "url" ? parseUrl(text) !== undefined : matchesPattern(FORMAT_PATTERNS[format], text);
  return fits ? undefined : FORMAT_NAMES[format];
}

function unmetByNumber(value: number | bigint, { integer, minimum, maximum, format }: Constraints): string | undefined {
  const bound = (limit: number | string): number | bigint => (typeof limit === "string" ? BigInt(limit) : limit);
  const unit = format === "duration" ? " ms" : format === "bytes" ? " bytes" : "";
  if (integer && typeof value === "number" && !Number.isInteger(value)) return "a whole number";
  const isOutside =
    (minimum !== undefined && value < bound(minimum)) || (maximum !== undefined && value > bound(maximum));
  if (!isOutside) return undefined;
  if (minimum === undefined) return `at most ${maximum}${unit}`;
  return maximum === undefined ? `at least ${minimum}${unit}` : `from ${minimum} to ${maximum}${unit}`;
}

/** What the value would have to be, if it breaks a constraint. */
export function unmetConstraint(value: unknown, constraints: Constraints): string | undefined {
  const { allowed, denied } = constraints;
  if (allowed || denied) {
    const isSpelt = typeof value === "bigint" || value instanceof URL;
    const isValue = (literal: Literal): boolean => (isSpelt ? String(literal) === String(value) : literal === value);
    if (allowed && !allowed.some(isValue)) return describeChoice(allowed);
    if (denied?.some(isValue)) return `anything but ${listLiterals(denied)}`;
  }
  if (typeof value === "number" || typeof value === "bigint") return unmetByNumber(value, constraints);
  if (typeof value === "string") return unmetByText(value, constraints);
  return typeof value === "object" && value instanceof URL ? unmetByText(value.href, constraints) : undefined;
}
