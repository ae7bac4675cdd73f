import { TypepactError } from "../core/errors.js";
import type { Finding } from "../core/finding.js";
import { readManifest } from "../core/manifest.js";
import { projectDirectory } from "../core/paths.js";
import { requireHistory } from "../release/readiness.js";
import { packageRelease, pathsFrom, type PackageRelease } from "../release/result.js";
import { runRelease } from "../release/run-release.js";
import { membersAround } from "../release/workspace/members.js";
import type { ReleaseOptions } from "./shared/options.js";
import { skippedPackagesFindings } from "./shared/workspace-root.js";

/** The plan for the next release. */
export interface ReleaseResult extends PackageRelease {
  /** The other packages that are released, as they have one version with this one. */
  readonly alongside?: readonly string[];
  /** The changesets that were consumed. */
  readonly removed?: readonly string[];
  /** With `commit`, the commit that was tagged. */
  readonly commit?: string;
  /** With `commit`, the tags that were made. */
  readonly tags?: readonly string[];
  /** What is wrong or worth knowing. */
  readonly findings: readonly Finding[];
}

/** Chooses the next version of a package from what changed since its last release. It never pushes or publishes. */
export async function release(options: ReleaseOptions = {}): Promise<ReleaseResult> {
  const dir = projectDirectory(options.dir);
  // Unlike a fault in a sibling's manifest, one in its own stops the command.
  readManifest(dir);
  if (options.since === undefined) requireHistory(dir);
  const { member: only, ...workspace } = membersAround(dir);
  const { plan, applied, findings } = await runRelease({
    ...options,
    workspace,
    only,
    findings: skippedPackagesFindings(dir),
  });
  const own = plan.packages.find(({ dossier }) => dossier.member === only);
  if (own === undefined) throw new TypepactError(`${only.name} is not in the plan`);
  const alongside = plan.packages
    .filter((other) => other !== own && other.isDue)
    .map(({ dossier }) => dossier.member.name);
  const { removed, commit, tags } = applied;
  return {
    ...packageRelease(own, applied.written),
    ...(alongside.length > 0 && { alongside }),
    ...(removed.length > 0 && { removed: pathsFrom(dir, removed) }),
    ...(commit !== undefined && { commit, tags }),
    findings,
  };
}
