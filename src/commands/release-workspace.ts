import type { Finding } from "../core/finding.js";
import { projectDirectory } from "../core/paths.js";
import { workspaceAt } from "../core/workspace.js";
import { requireHistory } from "../release/readiness.js";
import { packageRelease, pathsFrom, type PackageRelease } from "../release/result.js";
import { runRelease } from "../release/run-release.js";
import { workspaceMembers } from "../release/workspace/members.js";
import type { ReleaseOptions } from "./shared/options.js";

/** The plan for one package of a workspace. */
export interface WorkspaceRelease extends PackageRelease {
  /** Its directory, from the root. */
  readonly dir: string;
  /** Its name. */
  readonly name: string;
}

/** The plan for the next release of a workspace. Its paths are relative to the root. */
export interface WorkspaceReleaseResult {
  /** Each after those that it depends on, which is the order to publish them in. */
  readonly packages: readonly WorkspaceRelease[];
  /** The packages that are never released. */
  readonly skipped: readonly { readonly dir: string; readonly reason: string }[];
  /** The files that were changed. */
  readonly written: readonly string[];
  /** The changesets that were consumed. */
  readonly removed: readonly string[];
  /** With `commit`, the commit that was tagged. */
  readonly commit?: string;
  /** The tags that were made. */
  readonly tags: readonly string[];
  /** What is wrong or worth knowing. */
  readonly findings: readonly Finding[];
}

/** Plans all packages of a workspace together, and applies all of the plan or none. It never pushes or publishes. */
export async function releaseWorkspace(options: ReleaseOptions = {}): Promise<WorkspaceReleaseResult> {
  const { root } = workspaceAt(projectDirectory(options.dir));
  if (options.since === undefined) requireHistory(root);
  const { plan, applied, findings } = await runRelease({ ...options, workspace: workspaceMembers(root) });
  const { written, removed, commit, tags } = applied;
  return {
    packages: plan.packages.map((one) => {
      const { member } = one.dossier;
      const own = written.filter(({ members }) => members.includes(member));
      return { dir: member.folder, name: member.name, ...packageRelease(one, own) };
    }),
    skipped: [...plan.skipped].map(([{ folder }, reason]) => ({ dir: folder, reason })),
    written: pathsFrom(root, written),
    removed: pathsFrom(root, removed),
    ...(commit !== undefined && { commit }),
    tags,
    findings,
  };
}
