import { listWords } from "../../core/strings.js";
import { parseDeclaredVersion, printDeclaredVersion, withHyphen, type DeclaredVersion } from "../declared-version.js";
import { VersionError } from "../errors.js";
import { INCREMENTS, type VersionIncrement } from "../options/options.js";
import { compareNumbers, parseNumbers } from "./numbers.js";

/** The next version's numbers, or which of the present ones to raise. */
export type NextStep = readonly number[] | VersionIncrement;

export interface NextFlags {
  readonly nextVersion?: string;
  readonly versionIncrement?: string;
}

export function parseNextStep({ nextVersion, versionIncrement }: NextFlags): NextStep | undefined {
  if (nextVersion && versionIncrement)
    throw new VersionError(
      "conflictingOptions",
      "--nextVersion and --versionIncrement both choose the next version; give one",
    );
  if (nextVersion) {
    const numbers = parseNumbers(nextVersion);
    if (numbers) return numbers;
    throw new VersionError(
      "badVersion",
      `--nextVersion is ${JSON.stringify(nextVersion)}; give two to four numbers alone, such as 2.0`,
    );
  }
  if (!versionIncrement) return undefined;
  const increment = INCREMENTS.find((name) => name === versionIncrement.toLowerCase());
  if (increment) return increment;
  throw new VersionError(
    "badIncrement",
    `--versionIncrement is ${JSON.stringify(versionIncrement)}; give ${listWords(INCREMENTS, "or")}`,
  );
}

/** Later identifiers stay, so `beta.{height}` becomes `rc.{height}`. */
function withFirstIdentifier(version: DeclaredVersion, identifier: string): DeclaredVersion {
  const prerelease = withHyphen(identifier + version.prerelease.replace(/^[^.]*/, ""));
  const text = printDeclaredVersion({ ...version, prerelease });
  const parsed = parseDeclaredVersion(text);
  if (parsed) return parsed;
  throw new VersionError(
    "badVersion",
    `the prerelease ${JSON.stringify(identifier)} gives ${JSON.stringify(text)}, which is not a version; use letters, digits and hyphens`,
  );
}

function raise(numbers: readonly number[], increment: VersionIncrement): number[] {
  const place = INCREMENTS.indexOf(increment);
  if (place >= numbers.length)
    throw new VersionError(
      "incrementDoesNotFit",
      `the increment "${increment}" raises the third number, which ${numbers.join(".")} lacks; use major or minor`,
    );
  // nbgv drops a fourth number that is zero.
  const kept = numbers[3] === 0 ? numbers.slice(0, 3) : numbers;
  return kept.map((number, index) => (index > place ? 0 : number + Number(index === place)));
}

/** The version of the release branch. */
export function releaseVersion(current: DeclaredVersion, prerelease: string | undefined): DeclaredVersion {
  if (!prerelease) return { ...current, prerelease: "" };
  const version = withFirstIdentifier(current, prerelease);
  if (current.prerelease !== "") return version;
  throw new VersionError(
    "badVersion",
    `${printDeclaredVersion(version)} would come before the present version, ${printDeclaredVersion(current)}; leave out the prerelease`,
  );
}

/** The version that development goes on with. */
export function developmentVersion(current: DeclaredVersion, step: NextStep, identifier: string): DeclaredVersion {
  const numbers = typeof step === "string" ? raise(current.numbers, step) : step;
  if (compareNumbers(numbers, current.numbers) > 0) return withFirstIdentifier({ ...current, numbers }, identifier);
  throw new VersionError(
    "badVersion",
    `the next version, ${numbers.join(".")}, is not above the present ${current.numbers.join(".")}; give a higher one`,
  );
}
