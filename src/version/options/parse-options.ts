import { parseDeclaredVersion, VERSION_FORM, withHyphen, type DeclaredVersion } from "../declared-version.js";
import { VersionError } from "../errors.js";
import { Fields } from "./fields.js";
import { parseLenientJson } from "./lenient-json.js";
import {
  COMMIT_ID_PLACES,
  COMMIT_ID_TIMES,
  INCREMENTS,
  PRECISIONS,
  type AssemblyOptions,
  type CloudBuildOptions,
  type VersionOptions,
} from "./options.js";
import { parsePathFilter } from "./path-filters.js";

export interface ParsedOptions {
  readonly options: VersionOptions;
  readonly inherits: boolean;
}

function badValue(file: string, name: string, value: unknown, form: string): VersionError {
  return new VersionError("badSettings", `${file}: ${name} is ${JSON.stringify(value)}; write ${form}`);
}

export function requireVersion(value: unknown, name: string, file: string): DeclaredVersion {
  const version = typeof value === "string" ? parseDeclaredVersion(value) : undefined;
  if (version === undefined) throw badValue(file, name, value, VERSION_FORM);
  return version;
}

function readVersion(fields: Fields, name: string, file: string): DeclaredVersion | undefined {
  const value = fields.raw(name);
  return value === undefined ? undefined : requireVersion(value, name, file);
}

function readAssembly(fields: Fields, file: string): AssemblyOptions | undefined {
  const numbersIn = (text: string | undefined): number[] | undefined => {
    if (text === undefined || /^\s*\d+(\.\d+){1,3}\s*$/.test(text)) return text?.split(".").map(Number);
    throw badValue(file, "assemblyVersion", text, 'two to four numbers, such as "1.2"');
  };
  if (typeof fields.raw("assemblyVersion") === "string") return { version: numbersIn(fields.text("assemblyVersion")) };
  return fields.section("assemblyVersion", (assembly) => ({
    version: numbersIn(assembly.text("version")),
    precision: assembly.choice("precision", PRECISIONS),
  }));
}

function readPrefix(fields: Fields, file: string): string | undefined {
  const prefix = fields.text("gitCommitIdPrefix");
  if (prefix === undefined || /^[\p{L}_]/u.test(prefix)) return prefix;
  throw badValue(file, "gitCommitIdPrefix", prefix, 'text that begins with a letter or "_"');
}

function readCloudBuild(cloud: Fields): CloudBuildOptions {
  return {
    setAllVariables: cloud.boolean("setAllVariables"),
    setVersionVariables: cloud.boolean("setVersionVariables"),
    buildNumber: cloud.section("buildNumber", (number) => ({
      enabled: number.boolean("enabled"),
      includeCommitId: number.section("includeCommitId", (id) => ({
        when: id.choice("when", COMMIT_ID_TIMES),
        where: id.choice("where", COMMIT_ID_PLACES),
      })),
    })),
  };
}

/**
 * Reads one `version.json`, whose filters are relative to `dir`.
 * It throws `UnreadableJson` where nbgv skips the file, and `VersionError` where nbgv stops.
 */
export function parseVersionJson(text: string, dir: string, file: string): ParsedOptions {
  const fields = new Fields(parseLenientJson(text), "the content");
  const options: VersionOptions = {
    version: readVersion(fields, "version", file),
    assemblyVersion: readAssembly(fields, file),
    gitCommitIdPrefix: readPrefix(fields, file),
    versionHeightOffset: fields.integer("versionHeightOffset") ?? fields.integer("buildNumberOffset"),
    versionHeightOffsetAppliesTo: readVersion(fields, "versionHeightOffsetAppliesTo", file),
    semVer1NumericIdentifierPadding: fields.integer("semVer1NumericIdentifierPadding"),
    gitCommitIdShortFixedLength: fields.integer("gitCommitIdShortFixedLength"),
    gitCommitIdShortAutoMinimum: fields.integer("gitCommitIdShortAutoMinimum"),
    gitCommitIdIncludeDirty: fields.boolean("gitCommitIdIncludeDirty"),
    nugetPackageVersion: fields.section("nugetPackageVersion", (nuget) => ({
      semVer: nuget.number("semVer"),
      precision: nuget.choice("precision", PRECISIONS),
    })),
    publicReleaseRefSpec: fields.texts("publicReleaseRefSpec"),
    cloudBuild: fields.section("cloudBuild", readCloudBuild),
    release: fields.section("release", (release) => ({
      tagName: release.text("tagName"),
      branchName: release.text("branchName"),
      versionIncrement: release.choice("versionIncrement", INCREMENTS),
      firstUnstableTag: release.text("firstUnstableTag"),
    })),
    pathFilters: fields.texts("pathFilters")?.map((filter) => parsePathFilter(filter, dir, file)),
    prerelease: fields.text("prerelease"),
  };
  return { options, inherits: fields.boolean("inherit") ?? false };
}

/** Reads `version.txt`: the version, and perhaps a prerelease on the next line. */
export function parseVersionText(text: string, file: string): ParsedOptions {
  const [numbers = "", prerelease = ""] = text.split(/\r\n?|\n/);
  const version = requireVersion(numbers + withHyphen(prerelease), "the version", file);
  return { options: { version }, inherits: false };
}
