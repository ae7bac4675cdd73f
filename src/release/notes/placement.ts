import semver from "semver";
import { endOfEntries, pendingEntry, type Changelog, type Entry, type Past } from "./entries.js";
import { hiddenLines } from "./headings.js";

export interface Coming extends Past {
  readonly version: string;
  /** The version in `package.json` before the release. */
  readonly declared?: string | undefined;
}

/**
 * The entry that the coming release has already: from an earlier run, or written by hand. Whoever wrote one by hand may
 * have expected a smaller bump. One for the declared version may have been released without a tag, and stays.
 */
export function entryOf(changelog: Changelog, coming: Coming): Entry | undefined {
  const { version, baseline, released, declared } = coming;
  const [top] = changelog.entries;
  const guessed = top?.version ?? "";
  const isGuess =
    baseline !== undefined &&
    guessed !== "" &&
    !released.has(guessed) &&
    semver.gt(guessed, declared ?? baseline) &&
    semver.gt(guessed, baseline) &&
    semver.lt(guessed, version);
  return (
    pendingEntry(changelog, coming) ??
    changelog.entries.find((entry) => entry.version === version) ??
    (isGuess ? top : undefined)
  );
}

/** Entries that have no heading with a version: a date, or a version on a plain line. */
const OTHER_ENTRY = /^(#+ +\W*\d{4}-\d\d-\d\d|([-*] +)?\**(version )?v?\d+\.\d+\.\d+)/i;

/** The index of the line that a new entry goes before: above the older ones, and else after the introduction. */
export function placeFor({ lines, entries }: Changelog, version: string): number {
  const older = entries.find((entry) => entry.version !== undefined && semver.lt(entry.version, version)) ?? entries[0];
  if (older === undefined) {
    const hidden = hiddenLines(lines);
    const other = lines.findIndex((line, index) => !hidden.has(index) && OTHER_ENTRY.test(line));
    return other < 0 ? endOfEntries(lines) : other;
  }
  // An anchor on the line above belongs to the heading.
  const above = lines.findLastIndex((line, index) => index < older.heading.start && line.trim() !== "");
  return /^<a (name|id)=[^>]*><\/a>$/.test(lines[above] ?? "") ? above : older.heading.start;
}
