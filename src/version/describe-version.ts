import { HEIGHT_MACRO, heightSlotOf } from "./declared-version.js";
import type { CommitObject } from "./git/object-store.js";
import { nbgvVariables, optionsJson } from "./nbgv-fields.js";
import { formatOptionsOf, heightOffsetOf, type VersionOptions } from "./options/options.js";
import type { VersionInfo } from "./version-info.js";
import { printNumbers } from "./version-numbers.js";

/** All that the forms of a version are made from. */
export interface VersionFacts {
  readonly options: VersionOptions | undefined;
  readonly numbers: readonly number[];
  readonly height: number;
  readonly commit: CommitObject;
  readonly shortId: string;
  /** Whether the ids are to say that the working tree has changes. */
  readonly isDirty: boolean;
  readonly isPublic: boolean;
  readonly buildingRef: string | undefined;
  readonly tags: readonly string[];
  readonly metadata: readonly string[];
}

type PackageVersions = Pick<
  VersionInfo,
  | "nuGetPackageVersion"
  | "chocolateyPackageVersion"
  | "npmPackageVersion"
  | "semVer1"
  | "semVer2"
  | "semVer1NumericIdentifierPadding"
>;

const fragment = (identifiers: readonly string[]): string =>
  identifiers.length > 0 ? `+${identifiers.join(".")}` : "";

/** nbgv drops the time zone that a commit records. */
const inUtc = (date: string): string => `${new Date(date).toISOString().slice(0, 19)}+00:00`;

const heightIsFourth = ({ version }: VersionOptions = {}): boolean => !!version && heightSlotOf(version) === "revision";

function packageVersions(facts: VersionFacts, prerelease: string): PackageVersions {
  const { options, numbers, shortId, isPublic, metadata } = facts;
  const { nugetSemVer, nugetPrecision } = formatOptionsOf(options);
  const padding = options?.semVer1NumericIdentifierPadding ?? 4;
  const prefix = options?.gitCommitIdPrefix ?? "g";
  const idAfter = (lead: string): string => (isPublic ? "" : lead + shortId);
  // SemVer 1 has no dots and sorts as text, so numbers are padded.
  const prerelease1 = prerelease
    .replace(/(?<=^-|\.)\d+(?=\.|$)/g, (digits) => digits.replace(/^0+(?=\d)/, "").padStart(padding, "0"))
    .replaceAll(".", "-");
  const tail2 = prerelease + idAfter((prerelease === "" ? "-" : ".") + prefix) + fragment(metadata);
  const nuget = printNumbers(numbers, nugetPrecision === "revision" ? 4 : 3, nugetPrecision);
  const nuget1 = nuget + prerelease1 + idAfter(`-${prefix}`);
  const semVer2 = printNumbers(numbers, 3) + tail2;
  return {
    nuGetPackageVersion: options && nugetSemVer === 1 ? nuget1 : nuget + tail2,
    chocolateyPackageVersion: nuget1,
    npmPackageVersion: semVer2,
    semVer1: printNumbers(numbers, 3) + prerelease1 + idAfter("-"),
    semVer2,
    semVer1NumericIdentifierPadding: padding,
  };
}

function cloudBuildNumber({ options, numbers, shortId, isPublic, metadata }: VersionFacts, prerelease: string): string {
  const { commitIdWhen, commitIdWhere } = formatOptionsOf(options);
  const isIdDue = commitIdWhen === "always" || (commitIdWhen === "nonPublicReleaseOnly" && !isPublic);
  const place = isIdDue ? commitIdWhere : undefined;
  const isFourthDeclared = (options?.version?.numbers.length ?? 4) === 4;
  const count = place === "fourthVersionComponent" || heightIsFourth(options) || isFourthDeclared ? 4 : 3;
  const identifiers = place === "buildMetadata" ? [shortId, ...metadata] : metadata;
  return numbers.slice(0, count).join(".") + prerelease + fragment(identifiers);
}

/** Every form of a version, in the order in which nbgv prints them. */
export function describeVersion(facts: VersionFacts): VersionInfo {
  const { options, numbers, height, commit, shortId, metadata } = facts;
  const format = formatOptionsOf(options);
  const offset = heightOffsetOf(options);
  const prerelease = options?.version?.prerelease.replaceAll(HEIGHT_MACRO, String(height + offset)) ?? "";
  const dirty = facts.isDirty ? "-dirty" : "";
  const version = numbers.join(".");
  const simpleVersion = numbers.slice(0, 3).join(".");
  const informational =
    printNumbers(numbers, heightIsFourth(options) ? 4 : 3) + prerelease + fragment([shortId + dirty, ...metadata]);
  const before = {
    cloudBuildNumber: cloudBuildNumber(facts, prerelease),
    cloudBuildNumberEnabled: format.setsBuildNumber,
    buildMetadataWithCommitId: [shortId, ...metadata],
    versionFileFound: options !== undefined,
    versionOptions: options ? optionsJson(options) : null,
    assemblyVersion: format.assemblyNumbers
      ? printNumbers(format.assemblyNumbers, 4)
      : printNumbers(numbers, 4, format.assemblyPrecision),
    assemblyFileVersion: version,
    assemblyInformationalVersion: informational,
    publicRelease: facts.isPublic,
    prereleaseVersion: prerelease,
    prereleaseVersionNoLeadingHyphen: prerelease.replace(/^-+/, ""),
    simpleVersion,
    buildNumber: numbers[2] ?? 0,
    versionRevision: numbers[3] ?? -1,
    majorMinorVersion: printNumbers(numbers, 2),
    versionMajor: numbers[0] ?? 0,
    versionMinor: numbers[1] ?? 0,
    gitCommitId: commit.id + dirty,
    gitCommitIdShort: shortId + dirty,
    gitCommitDate: inUtc(commit.commitDate),
    gitCommitAuthorDate: inUtc(commit.authorDate),
    versionHeight: height,
    versionHeightOffset: offset,
    buildingRef: facts.buildingRef ?? null,
    tags: facts.tags,
    version,
  };
  const after = {
    buildMetadata: metadata,
    extraPrereleaseIdentifiers: [],
    buildMetadataFragment: fragment([shortId, ...metadata]),
    ...packageVersions(facts, prerelease),
  };
  return {
    ...before,
    cloudBuildAllVarsEnabled: format.setsAllVariables,
    cloudBuildAllVars: nbgvVariables({ ...before, ...after }),
    cloudBuildVersionVarsEnabled: format.setsVersionVariables,
    cloudBuildVersionVars: {
      GitAssemblyInformationalVersion: informational,
      GitBuildVersion: version,
      GitBuildVersionSimple: simpleVersion,
    },
    ...after,
  };
}
