import { heightSlotOf, type DeclaredVersion } from "./declared-version.js";
import { COMMIT_ID_PLACES, COMMIT_ID_TIMES, INCREMENTS, PRECISIONS, type VersionOptions } from "./options/options.js";

type Json = Readonly<Record<string, unknown>>;

const SCHEMA =
  "https://raw.githubusercontent.com/dotnet/Nerdbank.GitVersioning/main/src/NerdBank.GitVersioning/version.schema.json";
const SLOT_NUMBERS = { build: 2, revision: 3, prerelease: 4 } as const;

/** The fields under the names that nbgv's command line gives them. */
export function withNbgvNames(fields: object): Json {
  return Object.fromEntries(
    Object.entries(fields).map(([name, value]) => [name.charAt(0).toUpperCase() + name.slice(1), value]),
  );
}

/** A plain value as .NET prints it. */
export function dotnetText(value: unknown): string | undefined {
  if (typeof value === "boolean") return value ? "True" : "False";
  return typeof value === "string" || typeof value === "number" ? String(value) : undefined;
}

/** The `NBGV_` variables: every plain field but the switches, with dates to seven decimal places. */
export function nbgvVariables(fields: object): Record<string, string> {
  return Object.fromEntries(
    Object.entries(withNbgvNames(fields)).flatMap(([name, value]) => {
      const text = name.endsWith("Enabled") ? undefined : dotnetText(value);
      if (text === undefined) return [];
      return [[`NBGV_${name}`, name.endsWith("Date") ? `${text.slice(0, 19)}.0000000${text.slice(19)}` : text]];
    }),
  );
}

function whereSet(members: Json): Json {
  return Object.fromEntries(Object.entries(members).filter(([, value]) => value !== undefined));
}

function ordinal(choices: readonly string[], choice: string | undefined): number | undefined {
  return choice === undefined ? undefined : choices.indexOf(choice);
}

function versionJson(version: DeclaredVersion | undefined): Json | undefined {
  if (version === undefined) return undefined;
  const slot = heightSlotOf(version);
  return {
    Version: version.numbers.join("."),
    Prerelease: version.prerelease,
    BuildMetadata: version.metadata,
    VersionHeightPosition: slot ? SLOT_NUMBERS[slot] : null,
  };
}

function cloudBuildJson({ cloudBuild }: VersionOptions): Json | undefined {
  if (cloudBuild === undefined) return undefined;
  const { setAllVariables = null, setVersionVariables = null, buildNumber } = cloudBuild;
  const id = buildNumber?.includeCommitId;
  const idJson = id && {
    When: ordinal(COMMIT_ID_TIMES, id.when) ?? null,
    Where: ordinal(COMMIT_ID_PLACES, id.where) ?? null,
  };
  return whereSet({
    SetAllVariables: setAllVariables,
    SetVersionVariables: setVersionVariables,
    BuildNumber: buildNumber && { Enabled: buildNumber.enabled ?? null, IncludeCommitId: idJson ?? null },
  });
}

/** The settings as nbgv's serialiser prints them: enums as numbers, and `null` for only some unset members. */
export function optionsJson(options: VersionOptions): Json {
  const { assemblyVersion: assembly, nugetPackageVersion: nuget, release } = options;
  return whereSet({
    $schema: SCHEMA,
    Version: versionJson(options.version),
    AssemblyVersion:
      assembly &&
      whereSet({ Version: assembly.version?.join("."), Precision: ordinal(PRECISIONS, assembly.precision) }),
    GitCommitIdPrefix: options.gitCommitIdPrefix,
    BuildNumberOffset: options.versionHeightOffset,
    VersionHeightOffset: options.versionHeightOffset,
    VersionHeightOffsetAppliesTo: versionJson(options.versionHeightOffsetAppliesTo),
    SemVer1NumericIdentifierPadding: options.semVer1NumericIdentifierPadding,
    GitCommitIdShortFixedLength: options.gitCommitIdShortFixedLength,
    GitCommitIdShortAutoMinimum: options.gitCommitIdShortAutoMinimum,
    GitCommitIdIncludeDirty: options.gitCommitIdIncludeDirty || undefined,
    NuGetPackageVersion: nuget && whereSet({ SemVer: nuget.semVer, Precision: ordinal(PRECISIONS, nuget.precision) }),
    PublicReleaseRefSpec: options.publicReleaseRefSpec,
    CloudBuild: cloudBuildJson(options),
    Release:
      release &&
      whereSet({
        TagName: release.tagName,
        BranchName: release.branchName,
        VersionIncrement: ordinal(INCREMENTS, release.versionIncrement),
        FirstUnstableTag: release.firstUnstableTag,
      }),
    PathFilters: options.pathFilters?.map(({ path, isExclude }) => ({
      IsExclude: isExclude,
      IsInclude: !isExclude,
      RepoRelativePath: path,
      IsRoot: path === "",
    })),
    Prerelease: options.prerelease,
  });
}
