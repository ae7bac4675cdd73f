import { SourceFault } from "./problems.js";

/** Input past these is refused before it can exhaust time or memory. */
export const LIMITS = {
  depth: 64,
  /** Values in one source, with YAML aliases expanded. */
  values: 50_000,
  /** Reading a huge integer takes more than linear time. */
  numberCharacters: 4096,
} as const;

export function checkLimit(amount: number, limit: number, subject: string, unit: string, offset?: number): void {
  if (amount > limit)
    throw new SourceFault("config-limit-exceeded", `${subject} is past the limit of ${limit} ${unit}`, offset);
}

export function checkDepth(depth: number, offset: number): void {
  checkLimit(depth, LIMITS.depth, "the nesting", "levels", offset);
}

export function checkCount(values: number, offset: number): void {
  checkLimit(values, LIMITS.values, "this source", "values", offset);
}
