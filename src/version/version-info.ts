/** Everything known about the version of a commit. The names are nbgv's, with a lower-case first letter. */
export interface VersionInfo {
  /** The build number for a CI service. */
  readonly cloudBuildNumber: string;
  /** Whether `version.json` asks for the build number to be set. */
  readonly cloudBuildNumberEnabled: boolean;
  /** The short commit id, then `buildMetadata`. */
  readonly buildMetadataWithCommitId: readonly string[];
  /** Whether any version file applies. */
  readonly versionFileFound: boolean;
  /** The settings in effect, in the form in which nbgv prints them. */
  readonly versionOptions: Readonly<Record<string, unknown>> | null;
  /** Four numbers, zeroed past the assembly precision. */
  readonly assemblyVersion: string;
  /** The same as `version`. */
  readonly assemblyFileVersion: string;
  /** The version with the commit id as build metadata, such as `1.2.3-beta+0123456789`. */
  readonly assemblyInformationalVersion: string;
  /** Whether this is a public release, whose package versions have no commit id. */
  readonly publicRelease: boolean;
  /** The prerelease with its hyphen, or empty. */
  readonly prereleaseVersion: string;
  /** The prerelease without its hyphen. */
  readonly prereleaseVersionNoLeadingHyphen: string;
  /** Up to three numbers of `version`. */
  readonly simpleVersion: string;
  /** The third number, or 0. */
  readonly buildNumber: number;
  /** The fourth number, or -1. */
  readonly versionRevision: number;
  /** The first two numbers. */
  readonly majorMinorVersion: string;
  /** The first number. */
  readonly versionMajor: number;
  /** The second number. */
  readonly versionMinor: number;
  /** The full id of the commit. */
  readonly gitCommitId: string;
  /** The id as it appears in versions. */
  readonly gitCommitIdShort: string;
  /** When it was committed, in ISO 8601. */
  readonly gitCommitDate: string;
  /** When it was authored, in ISO 8601. */
  readonly gitCommitAuthorDate: string;
  /** The number of commits counted since the version was set, without the offset. */
  readonly versionHeight: number;
  /** What is added to the height. */
  readonly versionHeightOffset: number;
  /** The ref that is being built, or the id of a detached HEAD. */
  readonly buildingRef: string | null;
  /** The full names of the tags at HEAD. */
  readonly tags: readonly string[];
  /** Two to four numbers, with the height in its place. */
  readonly version: string;
  /** Whether `version.json` asks for `cloudBuildAllVars` to be set. */
  readonly cloudBuildAllVarsEnabled: boolean;
  /** The plain fields as `NBGV_` variables. */
  readonly cloudBuildAllVars: Readonly<Record<string, string>>;
  /** Whether `version.json` asks for `cloudBuildVersionVars` to be set. */
  readonly cloudBuildVersionVarsEnabled: boolean;
  /** The three most used variables. */
  readonly cloudBuildVersionVars: Readonly<Record<string, string>>;
  /** The metadata identifiers that were asked for. */
  readonly buildMetadata: readonly string[];
  /** Always empty: only MSBuild fills it. */
  readonly extraPrereleaseIdentifiers: readonly string[];
  /** A plus sign and `buildMetadataWithCommitId`. */
  readonly buildMetadataFragment: string;
  /** The version for NuGet. */
  readonly nuGetPackageVersion: string;
  /** The version for Chocolatey. */
  readonly chocolateyPackageVersion: string;
  /** The version for npm, which is `semVer2`. */
  readonly npmPackageVersion: string;
  /** The version in SemVer 1. */
  readonly semVer1: string;
  /** The version in SemVer 2. */
  readonly semVer2: string;
  /** How many digits the numbers in a SemVer 1 prerelease are padded to. */
  readonly semVer1NumericIdentifierPadding: number;
}
