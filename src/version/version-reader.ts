import { ciBuildingRef } from "./ci/services.js";
import { describeVersion } from "./describe-version.js";
import { VersionError } from "./errors.js";
import { History } from "./git/history.js";
import { ObjectStore } from "./git/object-store.js";
import { isDirty, readHead, unambiguousId, type Project, type Repository } from "./git/repository.js";
import { HeightCounter } from "./height.js";
import { committedFiles, versionFilePaths } from "./options/committed-options.js";
import { differInEffect, type VersionOptions } from "./options/options.js";
import { selectedRoots } from "./options/path-filters.js";
import { resolveOptions, type ResolvedOptions } from "./options/resolve-options.js";
import { workingOptions } from "./options/working-options.js";
import { isPublicRelease } from "./public-release.js";
import type { VersionInfo } from "./version-info.js";
import { versionNumbers } from "./version-numbers.js";

export interface VersionRequest {
  /** Identifiers for the build metadata. */
  readonly metadata?: readonly string[] | undefined;
  /** Overrides `publicReleaseRefSpec`. */
  readonly publicRelease?: boolean | undefined;
  /** Whether HEAD is taken as it was committed, whatever the working tree says. */
  readonly ignoresEdits?: boolean | undefined;
  /** Where a CI service says which ref it builds. By default, the environment of the process. */
  readonly env?: Readonly<Record<string, string | undefined>> | undefined;
}

/** A project at a commit, which is given by its full id. */
export interface Target {
  readonly project: Project;
  readonly commit: string;
}

export interface ComputedVersion extends Target {
  readonly info: VersionInfo;
  readonly options: VersionOptions | undefined;
  /** The file that declares the version, from the root of the repository. */
  readonly declaringFile: string | undefined;
  /** What nbgv would pass over in silence. */
  readonly warnings: readonly string[];
  /** Holds the commits that were counted. Absent where an uncommitted edit has restarted the count. */
  readonly counter: HeightCounter | undefined;
}

function editWarning(committed: ResolvedOptions, working: ResolvedOptions, restarts: boolean): string[] {
  if (JSON.stringify(committed.options) === JSON.stringify(working.options)) return [];
  const file = working.declaringFile ?? committed.declaringFile ?? "version.json";
  const effect = restarts ? "the height is 0" : "the committed ones are used";
  return [`the version settings (${file}) differ from those in HEAD, so ${effect}; commit the change`];
}

/** Computes versions in one repository, sharing the git processes and all that they have read. */
class VersionReader {
  private readonly repository: Repository;
  private readonly request: VersionRequest;
  private readonly store: ObjectStore;
  private readonly head: string | undefined;
  private readonly buildingRef: string | undefined;
  private readonly tags: readonly string[];
  private readonly counters = new Map<string, HeightCounter>();
  private readonly uniqueIds = new Map<string, string>();
  private hasChanges: boolean | undefined;

  constructor(repository: Repository, request: VersionRequest) {
    this.repository = repository;
    this.request = request;
    const { commit, branch, tags } = readHead(repository);
    this.head = commit;
    this.buildingRef = ciBuildingRef(request.env ?? process.env) ?? branch ?? commit;
    this.tags = tags;
    this.store = new ObjectStore(repository.root);
  }

  async read(targets: readonly Target[]): Promise<ComputedVersion[]> {
    const settled = await Promise.all(
      targets.map(async (target) => ({
        target,
        committed: resolveOptions(await committedFiles(this.store, target.project, target.commit)),
      })),
    );
    const watched = settled.flatMap(({ target, committed: { heightFilters } }) => [
      ...versionFilePaths(target.project.path),
      ...(heightFilters ? selectedRoots(heightFilters) : []),
    ]);
    const history = new History(this.repository, [...new Set(targets.map(({ commit }) => commit))], watched);
    try {
      const versions: ComputedVersion[] = [];
      for (const { target, committed } of settled) versions.push(await this.compute(target, committed, history));
      return versions;
    } finally {
      history.close();
    }
  }

  close(): void {
    this.store.close();
  }

  private async compute(target: Target, committed: ResolvedOptions, history: History): Promise<ComputedVersion> {
    const { project, commit } = target;
    const { metadata = [], publicRelease, ignoresEdits } = this.request;
    const seesEdits = commit === this.head && !ignoresEdits;
    const working = seesEdits ? workingOptions(project) : committed;
    const isEdited = differInEffect(committed.options, working.options);
    const counter = isEdited ? undefined : this.counterFor(project, history);
    const height = (await counter?.count(commit))?.height ?? 0;
    // As in nbgv, an edit changes only the numbers; all else follows the commit.
    const { options, declaringFile } = committed.options ? committed : working;
    const info = describeVersion({
      options,
      numbers: versionNumbers(isEdited ? working.options : committed.options, height, commit),
      height,
      commit: await this.store.commit(commit),
      shortId: this.shortId(commit, options),
      isDirty: seesEdits && options?.gitCommitIdIncludeDirty === true && (this.hasChanges ??= isDirty(this.repository)),
      isPublic: publicRelease ?? isPublicRelease(options?.publicReleaseRefSpec ?? [], this.buildingRef, this.tags),
      buildingRef: this.buildingRef,
      tags: this.tags,
      metadata,
    });
    const warnings = new Set([
      ...committed.warnings,
      ...working.warnings,
      ...(counter?.warnings ?? []),
      ...editWarning(committed, working, isEdited),
    ]);
    return { ...target, info, options, declaringFile, warnings: [...warnings], counter };
  }

  private counterFor(project: Project, history: History): HeightCounter {
    const counter = this.counters.get(project.path) ?? new HeightCounter(project, this.store, history);
    this.counters.set(project.path, counter);
    return counter;
  }

  private shortId(commit: string, options: VersionOptions = {}): string {
    const { gitCommitIdShortAutoMinimum: minimum = 0, gitCommitIdShortFixedLength: length = 10 } = options;
    if (minimum > 0) {
      const id = this.uniqueIds.get(`${commit} ${minimum}`) ?? unambiguousId(this.repository, commit, minimum);
      this.uniqueIds.set(`${commit} ${minimum}`, id);
      return id;
    }
    if (length >= 0 && length <= commit.length) return commit.slice(0, length);
    throw new VersionError(
      "badSettings",
      `gitCommitIdShortFixedLength is ${length}; use at most ${commit.length}, such as 10`,
    );
  }
}

/** The versions of any number of projects and commits of one repository, in their order, from one pass over history. */
export async function computeVersions(
  targets: readonly Target[],
  request: VersionRequest = {},
): Promise<ComputedVersion[]> {
  const [first] = targets;
  if (first === undefined) return [];
  const reader = new VersionReader(first.project.repository, request);
  try {
    return await reader.read(targets);
  } finally {
    reader.close();
  }
}

export async function computeVersion(target: Target, request?: VersionRequest): Promise<ComputedVersion> {
  const [version] = await computeVersions([target], request);
  if (version === undefined) throw new VersionError("internal", `no version was computed for ${target.commit}`);
  return version;
}
