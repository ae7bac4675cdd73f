import { headCommit } from "../core/history.js";
import type { Settings } from "../settings/settings.js";
import type { Baseline } from "./baseline.js";
import { prereleaseBranch } from "./branch.js";
import { firstPrerelease, type Declared } from "./declared.js";
import type { WeighedEvidence } from "./gather-evidence.js";
import { branchVersion, isLower, leastVersion, numbersOf } from "./next-version.js";

const FIRST_VERSION = "0.1.0";

/** A version that someone has already raised far enough stands, so that a second run bumps nothing. */
export function chooseVersion(
  dir: string,
  { release: { branches } }: Settings,
  declared: Declared | undefined,
  baseline: Baseline | undefined,
  { bump, commits }: WeighedEvidence,
): string {
  const least = baseline ? leastVersion(baseline.version, bump) : (declared?.version ?? FIRST_VERSION);
  const version = declared && !isLower(declared.version, least) ? declared.version : least;
  if (version === baseline?.version) return version;
  if (declared?.options) return version === declared.version ? version : version + firstPrerelease(declared);
  const branch = headCommit(dir) && prereleaseBranch(dir, branches);
  return branch ? branchVersion(version, branch, commits.length) : numbersOf(version);
}
