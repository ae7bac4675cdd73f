// Each says what a value would have to be, if it breaks its kind of constraint.
import { countOf } from "../../text/count.js";
import { describeChoice, listLiterals } from "../binder/scalars.js";
import type { Check } from "../binder/state.js";

/** Tags spell a bigint or a URL as a number or as text, so values are compared as text. */
export const allowedValues: Check = (value, { allowed, denied }) => {
  if (allowed && !allowed.map(String).includes(String(value))) return describeChoice(allowed);
  return denied?.map(String).includes(String(value)) && `anything but ${listLiterals(denied)}`;
};

export const integers: Check = (value, { integer }) =>
  integer && typeof value === "number" && !Number.isInteger(value) && "a whole number";

const boundOf = (limit: number | bigint | string): number | bigint =>
  typeof limit === "string" ? BigInt(limit) : limit;

export const bounds: Check = (value, { minimum, maximum, format }) => {
  if (typeof value !== "number" && typeof value !== "bigint") return false;
  if (value >= boundOf(minimum ?? value) && value <= boundOf(maximum ?? value)) return false;
  const unit = format === "duration" ? " ms" : format ? " bytes" : "";
  if (minimum === undefined) return `at most ${maximum}${unit}`;
  return maximum === undefined ? `at least ${minimum}${unit}` : `from ${minimum} to ${maximum}${unit}`;
};

export const lengths: Check = (value, { minLength = 0, maxLength = Infinity }) => {
  const length = minLength > 0 || maxLength < Infinity ? Array.from(String(value)).length : 0;
  const isShort = length < minLength;
  return (
    (isShort || length > maxLength) &&
    `at ${isShort ? "least" : "most"} ${countOf(isShort ? minLength : maxLength, "character")} long`
  );
};

/** Unicode mode refuses common patterns such as `[\w-.]`. */
function compilePattern(pattern: string): RegExp {
  try {
    return new RegExp(pattern, "u");
  } catch {
    return new RegExp(pattern);
  }
}

export const patterns: Check = (value, { pattern }) =>
  pattern && !compilePattern(pattern).test(String(value)) && `text that matches ${pattern}`;
