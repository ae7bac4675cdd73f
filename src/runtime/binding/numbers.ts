const DURATION_UNITS: Readonly<Record<string, number>> = { ms: 1, s: 1e3, m: 6e4, h: 36e5, d: 864e5, w: 6048e5 };

/** Shared with the JSON Schema, where expressions have no flags. */
export const QUANTITY_PATTERNS = {
  duration: "^(?:\\d+(?:\\.\\d+)? ?(?:ms|s|m|h|d|w) ?)+$",
  bytes: "^\\d+(?:\\.\\d+)? ?(?:[kKMGTP]i?)?B$",
} as const;

/** The whole text as a decimal number, or `undefined`. */
export function parseDecimal(text: string): number | undefined {
  if (!/^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i.test(text)) return undefined;
  const value = Number(text);
  return Number.isFinite(value) ? value : undefined;
}

export function losesDigits(text: string, value: number): boolean {
  if (Math.abs(value) <= Number.MAX_SAFE_INTEGER) return false;
  // With an exponent, as in 1e21, only the digits that are written have to survive.
  const digitsOf = (written: string): string => written.replace(/e.*|\D/gi, "").replace(/^0+|(?<!0)0+$/g, "");
  return !/e/i.test(text) || digitsOf(text) !== digitsOf(value.toExponential());
}

/** Milliseconds in `30s` or `1h 30m`. Units are lower case, as `M` could be minutes or months. */
export function parseDuration(text: string): number | undefined {
  if (!new RegExp(QUANTITY_PATTERNS.duration).test(text)) return undefined;
  let total = 0;
  for (const [, amount, unit = ""] of text.matchAll(/([\d.]+) ?([a-z]+)/g))
    total += Number(amount) * (DURATION_UNITS[unit] ?? 0);
  // 1.1s is 1100, not the 1100.0000000000002 of binary arithmetic.
  return Number(total.toPrecision(15));
}

/** Bytes in `10MB` (powers of 1000) or `10MiB` (powers of 1024). */
export function parseBytes(text: string): number | undefined {
  const match = /^(\d+(?:\.\d+)?) ?(?:([kmgtp])(i?))?b$/i.exec(text);
  if (match === null) return undefined;
  const [, amount, prefix, binary] = match;
  const power = prefix === undefined ? 0 : "kmgtp".indexOf(prefix.toLowerCase()) + 1;
  return Math.round(Number(amount) * (binary ? 1024 : 1000) ** power);
}
