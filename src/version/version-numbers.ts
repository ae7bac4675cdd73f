import { heightSlotOf } from "./declared-version.js";
import { VersionError } from "./errors.js";
import { heightOffsetOf, PRECISIONS, type Precision, type VersionOptions } from "./options/options.js";

/** The most that a number in a .NET assembly's version may be. */
const LARGEST_NUMBER = 65_534;

/** The declared numbers with the height in its slot, followed where there is room by the start of the commit id. */
export function versionNumbers(options: VersionOptions | undefined, height: number, commit: string): readonly number[] {
  const fromId = Math.min(Number.parseInt(commit.slice(0, 4), 16), LARGEST_NUMBER);
  if (options === undefined) return [0, 0, 0, fromId];
  if (options.version === undefined) return [0, 0];
  const { numbers } = options.version;
  const slot = heightSlotOf(options.version);
  if (slot === undefined || slot === "prerelease") return numbers;
  const offset = heightOffsetOf(options);
  const filled = height === 0 ? 0 : height + offset;
  if (filled > LARGEST_NUMBER || filled < -1) {
    throw new VersionError(
      "badSettings",
      `the height ${height} with the offset ${offset} gives ${filled}, outside 0 to ${LARGEST_NUMBER}; change versionHeightOffset, raise the version, or put {height} in its prerelease`,
    );
  }
  // To .NET, -1 is a number that is not there.
  if (filled === -1) return numbers;
  return slot === "build" ? [...numbers, filled, fromId] : [...numbers, filled];
}

/** Exactly `count` numbers, with zeros for those that are missing or past the precision. */
export function printNumbers(numbers: readonly number[], count: number, precision: Precision = "revision"): string {
  const last = PRECISIONS.indexOf(precision);
  return Array.from({ length: count }, (_, index) => (index <= last ? (numbers[index] ?? 0) : 0)).join(".");
}
