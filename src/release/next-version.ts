import semver from "semver";
import type { Bump } from "../api/rules/rule.js";

/** The three numbers of a version. */
export function numbersOf(version: string): string {
  return version.replace(/[-+].*/, "");
}

/**
 * The lowest version that may follow a release. Before 1.0, `^0.2.3` takes any `0.2.x`, so a break raises the minor
 * number and all else the patch number.
 */
export function leastVersion(released: string, bump: Bump | "none"): string {
  if (bump === "none") return released;
  const step = semver.major(released) > 0 ? bump : bump === "major" ? "minor" : "patch";
  return numbersOf(semver.inc(released, step) ?? released);
}

export function isLower(version: string, than: string): boolean {
  return semver.lt(numbersOf(version), numbersOf(than));
}

/** The version of a branch that releases are not made from, as in `1.3.0-fix-login.4`. */
export function branchVersion(version: string, branch: string, commits: number): string {
  const label = branch
    .normalize("NFD")
    .replace(/\p{M}/gu, "")
    .replace(/[^0-9A-Za-z]+/g, "-")
    .replace(/^-|-$/g, "")
    .slice(0, 100);
  return `${numbersOf(version)}-${/^\d*$/.test(label) ? `branch${label}` : label}.${commits}`;
}
