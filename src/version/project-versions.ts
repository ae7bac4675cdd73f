import { openProject, requireCommit, type Repository } from "./git/repository.js";
import { computeVersion, computeVersions, type ComputedVersion } from "./version-reader.js";

/** What to compute a version for. */
export interface GetVersionOptions {
  /** A branch, tag or commit id. By default, `HEAD`. */
  readonly commit?: string | undefined;
  /** Identifiers for the build metadata. */
  readonly metadata?: readonly string[] | undefined;
  /** Overrides `publicReleaseRefSpec`. */
  readonly publicRelease?: boolean | undefined;
}

export async function versionOf(dir: string, options: GetVersionOptions = {}): Promise<ComputedVersion> {
  const project = openProject(dir);
  return computeVersion({ project, commit: requireCommit(project.repository, options.commit ?? "HEAD") }, options);
}

/** One pass over the history of each repository: a workspace may have packages in submodules. */
export async function versionsOf(
  dirs: readonly string[],
  options: GetVersionOptions = {},
): Promise<{ readonly dir: string; readonly version: ComputedVersion }[]> {
  const repositories = new Map<string, Repository>();
  const projects = new Map(dirs.map((dir) => [openProject(dir, repositories), dir]));
  const versions: ComputedVersion[] = [];
  for (const repository of repositories.values()) {
    const commit = requireCommit(repository, options.commit ?? "HEAD");
    const own = [...projects.keys()].filter((project) => project.repository === repository);
    const targets = own.map((project) => ({ project, commit }));
    versions.push(...(await computeVersions(targets, options)));
  }
  return [...projects].flatMap(([project, dir]) =>
    versions.filter((version) => version.project === project).map((version) => ({ dir, version })),
  );
}
