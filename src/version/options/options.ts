import { restartsHeight, type DeclaredVersion } from "../declared-version.js";
import type { PathFilter } from "./path-filters.js";

// Each list is in the order of nbgv's enum, whose numbers appear in its JSON.
export const PRECISIONS = ["major", "minor", "build", "revision"] as const;
export const INCREMENTS = ["major", "minor", "build"] as const;
export const COMMIT_ID_TIMES = ["always", "nonPublicReleaseOnly", "never"] as const;
export const COMMIT_ID_PLACES = ["buildMetadata", "fourthVersionComponent"] as const;

export type Precision = (typeof PRECISIONS)[number];
export type VersionIncrement = (typeof INCREMENTS)[number];

/** Any member may be unset. */
type Unset<Members> = { readonly [Name in keyof Members]?: Members[Name] | undefined };

export type AssemblyOptions = Unset<{ version: readonly number[]; precision: Precision }>;
export type NuGetOptions = Unset<{ semVer: number; precision: Precision }>;
export type CommitIdOptions = Unset<{
  when: (typeof COMMIT_ID_TIMES)[number];
  where: (typeof COMMIT_ID_PLACES)[number];
}>;
export type CloudBuildOptions = Unset<{
  setAllVariables: boolean;
  setVersionVariables: boolean;
  buildNumber: Unset<{ enabled: boolean; includeCommitId: CommitIdOptions }>;
}>;

export interface ReleaseOptions {
  readonly tagName: string;
  readonly branchName: string;
  readonly versionIncrement: VersionIncrement;
  readonly firstUnstableTag: string;
}

/** What version files say. Defaults are not filled in, since the output shows only what was written. */
export type VersionOptions = Unset<{
  version: DeclaredVersion;
  assemblyVersion: AssemblyOptions;
  gitCommitIdPrefix: string;
  versionHeightOffset: number;
  versionHeightOffsetAppliesTo: DeclaredVersion;
  semVer1NumericIdentifierPadding: number;
  gitCommitIdShortFixedLength: number;
  gitCommitIdShortAutoMinimum: number;
  gitCommitIdIncludeDirty: boolean;
  nugetPackageVersion: NuGetOptions;
  publicReleaseRefSpec: readonly string[];
  cloudBuild: CloudBuildOptions;
  release: Unset<ReleaseOptions>;
  pathFilters: readonly PathFilter[];
  /** Left over only in a file that does not inherit, where it has no effect. */
  prerelease: string;
}>;

export function releaseOptionsOf({ release }: VersionOptions = {}): ReleaseOptions {
  return {
    tagName: release?.tagName ?? "v{version}",
    branchName: release?.branchName ?? "v{version}",
    versionIncrement: release?.versionIncrement ?? "minor",
    firstUnstableTag: release?.firstUnstableTag ?? "alpha",
  };
}

/** The settings that shape the outputs, with their defaults. */
export interface FormatOptions {
  readonly assemblyNumbers: readonly number[] | undefined;
  readonly assemblyPrecision: Precision;
  readonly nugetSemVer: number;
  readonly nugetPrecision: Precision;
  readonly setsAllVariables: boolean;
  readonly setsVersionVariables: boolean;
  readonly setsBuildNumber: boolean;
  readonly commitIdWhen: NonNullable<CommitIdOptions["when"]>;
  readonly commitIdWhere: NonNullable<CommitIdOptions["where"]>;
}

export function formatOptionsOf({
  assemblyVersion,
  nugetPackageVersion,
  cloudBuild,
}: VersionOptions = {}): FormatOptions {
  return {
    assemblyNumbers: assemblyVersion?.version,
    assemblyPrecision: assemblyVersion?.precision ?? "minor",
    nugetSemVer: nugetPackageVersion?.semVer ?? 1,
    nugetPrecision: nugetPackageVersion?.precision ?? "build",
    setsAllVariables: cloudBuild?.setAllVariables ?? false,
    setsVersionVariables: cloudBuild?.setVersionVariables ?? true,
    setsBuildNumber: cloudBuild?.buildNumber?.enabled ?? false,
    commitIdWhen: cloudBuild?.buildNumber?.includeCommitId?.when ?? "nonPublicReleaseOnly",
    commitIdWhere: cloudBuild?.buildNumber?.includeCommitId?.where ?? "buildMetadata",
  };
}

/** The offset, unless it was meant for another version. */
export function heightOffsetOf(options: VersionOptions = {}): number {
  const { version, versionHeightOffset = 0, versionHeightOffsetAppliesTo: intended } = options;
  return version && intended && restartsHeight(version, intended) ? 0 : versionHeightOffset;
}

/** Whether nbgv sees a difference. It compares only some of the settings. */
export function differInEffect(a: VersionOptions | undefined, b: VersionOptions | undefined): boolean {
  const compared = (options: VersionOptions | undefined): string =>
    JSON.stringify(
      options && [
        options.version,
        options.versionHeightOffset,
        options.versionHeightOffsetAppliesTo,
        formatOptionsOf(options),
        releaseOptionsOf(options),
      ],
    );
  return compared(a) !== compared(b);
}
