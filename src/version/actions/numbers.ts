import { LARGEST_INTEGER } from "../declared-version.js";

/** Reads `a.b[.c[.d]]`. Unlike in a declared version, leading zeros are allowed. */
export function parseNumbers(text: string): number[] | undefined {
  const numbers = /^\d+(\.\d+){1,3}$/.test(text.trim()) ? text.split(".").map(Number) : undefined;
  return numbers?.every((number) => number <= LARGEST_INTEGER) ? numbers : undefined;
}

/** As in .NET, a missing number is less than zero, so 1.2 comes before 1.2.0. */
export function compareNumbers(a: readonly number[], b: readonly number[]): number {
  const differences = [0, 1, 2, 3].map((index) => (a[index] ?? -1) - (b[index] ?? -1));
  return differences.find((difference) => difference !== 0) ?? 0;
}
