import { createHash } from "node:crypto";
import semver from "semver";
import { isPrerelease } from "../../api/sources/release-tags.js";
import { headingsOf, isUnreleased, versionHeadings, type Heading, type VersionHeading } from "./headings.js";

/** Parts what someone wrote under a heading from what typepact wrote below that. */
export const START_MARK = "<!-- typepact:notes:start -->";

const END_MARK = /^<!-- typepact:notes:after:(\S+) (\w*)/;

/** Blind to what a formatter changes. */
export function lettersOf(text: string): string {
  return text.replace(/[^\p{L}\p{N}]/gu, "");
}

function digestOf(notes: string): string {
  return createHash("sha256").update(lettersOf(notes)).digest("hex").slice(0, 8);
}

/** It names the release that the notes follow, and holds a digest, by which a later run sees that they were edited. */
export function endMark(since: string | undefined, notes: string): string {
  return `<!-- typepact:notes:after:${since ?? "nothing"} ${digestOf(notes)} -->`;
}

/** The entry of one release. */
export interface Entry {
  readonly heading: VersionHeading;
  /** As SemVer, where it can be read so. */
  readonly version: string | undefined;
  /** The index of the line after it: after its mark, if it has one. */
  readonly end: number;
  readonly byHand: string;
  /** The part that typepact wrote. */
  readonly own?: {
    readonly notes: string;
    readonly mark: string;
    readonly since: string | undefined;
    readonly isEdited: boolean;
  };
}

export interface Changelog {
  readonly lines: readonly string[];
  readonly headings: readonly Heading[];
  readonly entries: readonly Entry[];
  /** The heading of the work that waits for a release, if that comes before the entries. */
  readonly unreleased: Heading | undefined;
}

function entryAt(lines: readonly string[], heading: VersionHeading, limit: number): Entry {
  const version = semver.valid(heading.version) ?? semver.coerce(heading.version, { includePrerelease: true })?.version;
  const body = lines.slice(heading.end, limit);
  const end = body.findIndex((line) => END_MARK.test(line));
  const [, since, digest] = END_MARK.exec(body[end] ?? "") ?? [];
  if (since === undefined) return { heading, version, end: limit, byHand: body.join("\n") };
  const start = body.slice(0, end).findIndex((line) => line.trimEnd() === START_MARK);
  const notes = body.slice(start + 1, end).join("\n");
  return {
    heading,
    version,
    end: heading.end + end + 1,
    byHand: body.slice(0, Math.max(start, 0)).join("\n"),
    own: {
      notes,
      mark: body[end] ?? "",
      since: since === "nothing" ? undefined : since,
      isEdited: digest !== digestOf(notes),
    },
  };
}

export const isLinkDefinition = (line: string): boolean => /^\[[^\]]+\]: *\S/.test(line);

/** Where the last entry ends: before the definitions of links, and the comments among them, that close the file. */
export function endOfEntries(lines: readonly string[]): number {
  const isClosing = (line: string): boolean =>
    line.trim() === "" || isLinkDefinition(line) || /^<!--(?! typepact:).*-->$/.test(line);
  return lines.findLastIndex((line) => !isClosing(line)) + 1;
}

/** `text` has line feeds. */
export function readChangelog(text: string): Changelog {
  const lines = text.split("\n");
  const headings = headingsOf(lines);
  const versioned = versionHeadings(headings.filter((heading) => !isUnreleased(heading)));
  const last = endOfEntries(lines);
  return {
    lines,
    headings,
    entries: versioned.map((heading, index) => entryAt(lines, heading, versioned[index + 1]?.start ?? last)),
    unreleased: headings.find((heading) => isUnreleased(heading) && heading.start < (versioned[0]?.start ?? Infinity)),
  };
}

/** What has been released, which tells the entries of the past from one that a run wrote ahead of its release. */
export interface Past {
  /** The last release that is no prerelease. */
  readonly baseline: string | undefined;
  /** Every version that HEAD descends from, prereleases too. */
  readonly released: ReadonlySet<string>;
}

/** The entries that typepact has written since the baseline, released as prereleases or not. */
export function entriesSince({ entries }: Changelog, { baseline, released }: Past): Entry[] {
  return entries.filter(({ own, version = "0.0.0" }) => {
    if (own === undefined || (released.has(version) && !isPrerelease(version))) return false;
    if (baseline !== undefined) return own.since === baseline || semver.gt(version, baseline);
    return own.since === undefined || isPrerelease(own.since);
  });
}

/** The entry of the coming release, from an earlier run. */
export function pendingEntry(changelog: Changelog, past: Past): Entry | undefined {
  return entriesSince(changelog, past).find(({ version = "" }) => !past.released.has(version));
}
