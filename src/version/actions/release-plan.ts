import path from "node:path";
import { readBytesIfPresent } from "../../core/read.js";
import { printDeclaredVersion, type DeclaredVersion } from "../declared-version.js";
import { findCommit, openProject } from "../git/repository.js";
import { releaseOptionsOf } from "../options/options.js";
import { parseMessagePattern } from "./message-pattern.js";
import { existingProjectDir, noVersionFile, optionsAt, type Location } from "./project.js";
import { refName } from "./ref-name.js";
import { requireNoBranch, requireReadyBranch } from "./release-checks.js";
import { developmentVersion, parseNextStep, releaseVersion, type NextFlags } from "./release-versions.js";
import { withReleasedVersion, type VersionFileBytes } from "./version-edit.js";

export interface ReleaseRequest extends Location, NextFlags {
  /** The first identifier of the release's prerelease. Without it, the release has none. */
  readonly prerelease: string | undefined;
  readonly commitMessagePattern?: string;
  /** Whether the current branch merges the new one. */
  readonly merge: boolean;
}

export interface BranchPlan {
  readonly name: string;
  readonly version: string;
  /** Absent if the version file has that version already. */
  readonly commit: { readonly message: string; readonly content: Buffer } | undefined;
}

export interface ReleasePlan {
  readonly root: string;
  /** The commit that both branches start from. */
  readonly base: string;
  readonly baseVersion: string;
  /** The file that declares the version, as it is now. */
  readonly file: VersionFileBytes;
  readonly current: BranchPlan;
  /** Absent if the current branch is the release branch. */
  readonly created: BranchPlan | undefined;
  readonly merge: boolean;
}

/** Checks all that can be checked beforehand, and changes nothing. */
export async function planRelease(request: ReleaseRequest): Promise<ReleasePlan> {
  const dir = existingProjectDir(request);
  const step = parseNextStep(request);
  const messageFor = parseMessagePattern(request.commitMessagePattern || "Set version to '{0}'");
  const project = openProject(dir);
  const { repository } = project;
  const { root } = repository;
  const branch = requireReadyBranch(repository);

  const base = findCommit(repository, "HEAD");
  if (!base) throw noVersionFile(project, `${branch}, which has no commits`, []);
  const { options, declaringFile, warnings } = await optionsAt(project, base);
  const content = declaringFile && readBytesIfPresent(path.join(root, declaringFile), declaringFile);
  if (!options?.version || !content) throw noVersionFile(project, "HEAD", warnings);
  const file = { path: declaringFile, content };

  const moveTo = (name: string, target: DeclaredVersion): BranchPlan => {
    const version = printDeclaredVersion(target);
    const edited = withReleasedVersion(file, target);
    return {
      name,
      version,
      commit: edited.equals(content) ? undefined : { message: messageFor(version), content: edited },
    };
  };
  const { branchName, versionIncrement, firstUnstableTag } = releaseOptionsOf(options);
  const name = refName(root, "branchName", branchName, options.version.numbers.join("."));
  const release = releaseVersion(options.version, request.prerelease);
  const start = { root, base, baseVersion: printDeclaredVersion(options.version), file, merge: request.merge };
  if (name.toLowerCase() === branch.toLowerCase())
    return { ...start, current: moveTo(branch, release), created: undefined };

  const next = developmentVersion(options.version, step ?? versionIncrement, firstUnstableTag);
  requireNoBranch(repository, name);
  return { ...start, current: moveTo(branch, next), created: moveTo(name, release) };
}
