import type { ScalarKind } from "../binder/state.js";

/** Shared with the JSON Schema, where expressions have no flags. */
export const DURATION_PATTERN =
  "^(?:\\d+(?:\\.\\d+)? ?(?:ms|[smhdw]|(?:msec|(?:milli)?second|sec|minute|min|hour|hr|day|week)s?) ?)+$";

/** By the letters that a unit starts with. */
const DURATION_UNITS = { ms: 1, mil: 1, s: 1e3, m: 6e4, h: 36e5, d: 864e5, w: 6048e5 };

/** Milliseconds in `30s`, `1h 30m` or `7 days`. A lone letter is lower case, as `M` could be minutes or months. */
export function parseDuration(written: string): number | undefined {
  const text = written.replace(/[a-z]{3,}/gi, (word) => word.toLowerCase());
  if (!new RegExp(DURATION_PATTERN).test(text)) return undefined;
  let total = 0;
  for (const [, amount, unit] of text.matchAll(/([\d.]+) ?([a-z]+)/g))
    total += Number(amount) * (Object.entries(DURATION_UNITS).find(([start]) => unit?.startsWith(start))?.[1] ?? 0);
  // 1.1s is 1100, not the 1100.0000000000002 of binary arithmetic.
  return Number(total.toPrecision(15));
}

export const duration: ScalarKind = {
  name: "a duration such as 30s or 1h30m (ms, s, m, h, d, w)",
  read: parseDuration,
};
