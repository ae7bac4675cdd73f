import semver from "semver";
import { largestBump } from "../../api/change.js";
import type { Bump } from "../../api/rules/rule.js";

export type BumpOrNone = Bump | "none";

export function largestOf(bumps: readonly BumpOrNone[]): BumpOrNone {
  const real = bumps.filter((bump) => bump !== "none");
  return real.length === 0 ? "none" : largestBump(real);
}

/** The three numbers of a version. */
export function numbersOf(version: string): string {
  return version.replace(/[-+].*/, "");
}

/** Raises the very number that a bump names, as a changeset means it. */
export function raised(version: string, bump: BumpOrNone): string {
  return bump === "none" ? version : numbersOf(semver.inc(version, bump) ?? version);
}

/**
 * The lowest version that may follow a release. Before 1.0, `^0.2.3` takes any `0.2.x`, so a break raises the minor
 * number and all else the patch number.
 */
export function leastVersion(released: string, bump: BumpOrNone): string {
  if (bump === "none" || semver.major(released) > 0) return raised(released, bump);
  return raised(released, bump === "major" ? "minor" : "patch");
}

/** The first number that differs. */
export function stepBetween(from: string, to: string): Bump {
  if (semver.major(from) !== semver.major(to)) return "major";
  return semver.minor(from) === semver.minor(to) ? "patch" : "minor";
}

export function isLower(version: string, than: string): boolean {
  return semver.lt(numbersOf(version), numbersOf(than));
}

export function highestOf(versions: readonly (string | undefined)[]): string | undefined {
  return versions.filter((version) => version !== undefined).sort(semver.rcompare)[0];
}

/** A branch as the label of a prerelease, as in `1.3.0-fix-login.4`. */
export function branchLabel(branch: string): string {
  const label = branch
    .normalize("NFD")
    .replace(/\p{M}/gu, "")
    .replace(/[^0-9A-Za-z]+/g, "-")
    .replace(/^-|-$/g, "")
    .slice(0, 100);
  return /^\d*$/.test(label) ? `branch${label}` : label;
}
