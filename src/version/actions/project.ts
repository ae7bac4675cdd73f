import path from "node:path";
import { isDirectory } from "../../core/paths.js";
import { VersionError } from "../errors.js";
import { ObjectStore } from "../git/object-store.js";
import { findCommit, type Project, type Repository } from "../git/repository.js";
import { committedFiles } from "../options/committed-options.js";
import { resolveOptions, type ResolvedOptions } from "../options/resolve-options.js";

export interface Location {
  /** Where the command runs. */
  readonly dir: string;
  /** The project's directory, from there. */
  readonly project?: string | undefined;
}

export function projectDir({ dir, project = "." }: Location): string {
  return path.resolve(dir, project);
}

export function existingProjectDir(location: Location): string {
  const dir = projectDir(location);
  if (isDirectory(dir)) return dir;
  throw new VersionError("noRepository", `${dir} is not a directory; name the directory of a project`);
}

export function requireHead(repository: Repository): string {
  const head = findCommit(repository, "HEAD");
  if (head !== undefined) return head;
  throw new VersionError("noRepository", `the current branch of ${repository.root} has no commits; commit first`);
}

export async function optionsAt(project: Project, commit: string): Promise<ResolvedOptions> {
  const store = new ObjectStore(project.repository.root);
  try {
    return resolveOptions(await committedFiles(store, project, commit));
  } finally {
    store.close();
  }
}

/** `warnings` name the files that are there but do not parse. */
export function noVersionFile({ path: dir }: Project, place: string, warnings: readonly string[]): VersionError {
  const problem = `no version.json declares a version for ${dir || "the root"} in ${place}`;
  const remedy = 'run "typepact version install", and commit the file';
  return new VersionError("noVersionFile", [`${problem}; ${remedy}`, ...warnings].join("\n"));
}
