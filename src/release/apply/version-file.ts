import { withMember, withoutMember } from "../../version/actions/json-members.js";
import { HEIGHT_MACRO, printDeclaredVersion, type DeclaredVersion } from "../../version/declared-version.js";
import { heightOffsetOf, type VersionOptions } from "../../version/options/options.js";
import { printNumbers, versionNumbers } from "../../version/version-numbers.js";
import type { Declared, VersionFile } from "../declared.js";
import { isLower, numbersOf } from "../plan/next-version.js";

const OFFSET_MEMBERS = ["versionHeightOffset", "buildNumberOffset", "versionHeightOffsetAppliesTo"];

/** An offset of -1 makes every version start at 0; any other was meant for the old one. */
const keepsOffset = ({ options }: VersionFile): boolean => options.versionHeightOffset === -1;

/** The declared version keeps its count of numbers and its prerelease. */
function raisedTo({ version }: VersionFile, next: string): DeclaredVersion {
  const wanted = numbersOf(next).split(".").map(Number);
  const count = wanted[2] === 0 ? version.numbers.length : Math.max(version.numbers.length, 3);
  return { ...version, numbers: [...wanted, 0].slice(0, count) };
}

/** The text of the file, so that it declares these numbers. */
export function withRaisedVersion(text: string, file: VersionFile, numbers: string): string {
  const version = raisedTo(file, numbers);
  if (/\.txt$/i.test(file.path)) return text.replace(/\d+(\.\d+)+/, version.numbers.join("."));
  return (keepsOffset(file) ? [] : OFFSET_MEMBERS).reduce(
    (edited, name) => withoutMember(edited, name),
    withMember(text, "version", printDeclaredVersion(version)),
  );
}

function versionAt(options: VersionOptions, height: number): string {
  const prerelease = options.version?.prerelease.replaceAll(HEIGHT_MACRO, String(height + heightOffsetOf(options)));
  return printNumbers(versionNumbers(options, height, "0"), 3) + (prerelease ?? "");
}

/**
 * The version that the release commit will get, for the numbers that are called for. That commit adds to the height,
 * if it changes a file that counts: one of `files`, or the version file.
 */
export function upcomingVersion(
  { highest, computed }: Declared,
  files: readonly string[],
): ((numbers: string) => string) | undefined {
  if (computed === undefined) return undefined;
  const { options, height, isEdited, counts } = computed;
  return (numbers) => {
    const isRaised = isLower(highest, numbers);
    const weight = Number([...files, ...(isRaised || isEdited ? [computed.path] : [])].some(counts));
    if (!isRaised) return versionAt(options, height + weight);
    const offset = keepsOffset(computed) ? {} : { versionHeightOffset: 0 };
    return versionAt({ ...options, ...offset, version: raisedTo(computed, numbers) }, weight);
  };
}
