import semver from "semver";
import { withLineFeeds } from "../../core/strings.js";
import { endMark, endOfEntries, lettersOf, readChangelog, START_MARK, type Changelog, type Entry } from "./entries.js";
import { headingLines, retitled, titleLike, type Titling } from "./heading-style.js";
import { withLinkDefinition } from "./link-definitions.js";
import { COMPARISON_LINE, isStatedSection } from "./notes.js";
import { entryOf, placeFor, type Coming } from "./placement.js";
import { itemsOf, listOf, paragraphs, printSections, sectionsOf, withSections, type Section } from "./sections.js";

export interface NewEntry extends Coming, Titling {
  /** The release or prerelease that it follows; none for the first. */
  readonly since: string | undefined;
  /** With headings of the third level. */
  readonly notes: string;
  readonly tag: string;
  readonly formerTag: string | undefined;
}

export interface UpdatedChangelog {
  readonly text: string;
  /** Set when the notes were there already and had been edited, so that they were kept. */
  readonly isEdited: boolean;
}

/** Older ones may be in a style that was given up. */
const RECENT_ENTRIES = 10;

/** Empties the Unreleased section, but for its heading and those that have nothing under them yet. */
function takeUnreleased(changelog: Changelog): { readonly rest: Changelog; readonly taken: Section[] } {
  const { lines, headings, entries, unreleased } = changelog;
  if (unreleased === undefined) return { rest: changelog, taken: [] };
  const next = headings.find(({ start, level }) => start > unreleased.start && level <= unreleased.level);
  const end = Math.min(next?.start ?? Infinity, placeFor(changelog, "999999.0.0"), endOfEntries(lines));
  const sections = sectionsOf(lines.slice(unreleased.end, Math.max(end, unreleased.end)).join("\n"));
  const isBlank = ({ body }: Section): boolean =>
    /^[\s*_-]*((none|nothing|n\/a|no changes)( yet)?)?[\s*_.]*$/i.test(body.replace(/<!--[^]*?-->/g, ""));
  if (sections.every(isBlank) || (entries[0]?.heading.start ?? Infinity) < end) return { rest: changelog, taken: [] };
  const text = paragraphs(
    lines.slice(0, unreleased.end).join("\n"),
    printSections(sections.filter(isBlank)),
    lines.slice(end).join("\n"),
  );
  return { rest: readChangelog(text), taken: sections.filter((section) => !isBlank(section)) };
}

/** Notes that someone has edited stay, but the text of a changeset is added, as its file is about to go. */
function withEditsKept(edited: string, notes: string): string {
  const known = lettersOf(edited);
  const added = sectionsOf(notes)
    .filter(isStatedSection)
    .map((section) => ({
      ...section,
      body: listOf(itemsOf(section.body).filter((item) => !known.includes(lettersOf(item)))),
    }));
  const comparison = COMPARISON_LINE.exec(notes)?.[0];
  const relinked = comparison === undefined ? edited : edited.replace(COMPARISON_LINE, () => comparison);
  return added.some(({ body }) => body !== "") ? withSections(relinked, added) : relinked;
}

function headingOf(
  { lines, entries, unreleased }: Changelog,
  old: Entry | undefined,
  entry: NewEntry,
): { level: number; text: string } {
  if (old) {
    const { start, end, level, text } = old.heading;
    return {
      level,
      text: lines
        .slice(start, end)
        .join("\n")
        .replace(text, () => retitled(old.heading, entry)),
    };
  }
  const sample = entries[0]?.heading;
  // conventional-changelog puts a patch one level below the other releases.
  const isPatch = (version = ""): boolean => semver.parse(version)?.patch !== 0;
  const alike = entries.slice(0, RECENT_ENTRIES).find(({ version }) => isPatch(version) === isPatch(entry.version));
  const level = (alike?.heading ?? sample ?? unreleased)?.level ?? 2;
  const first = unreleased?.text.startsWith("[") ? `[${entry.version}] - ${entry.today}` : entry.version;
  return { level, text: headingLines(sample ? titleLike(sample, entry) : first, level, sample).join("\n") };
}

/** The label of a heading's link, where that is defined elsewhere. */
const labelIn = (heading: string): string | undefined => /\[([^\]]*\d[^\]]*)\](?![([])/.exec(heading)?.[1];

/** Puts in the entry of a release, or brings it up to date. Nothing that a person has written is lost. */
export function withEntry(before: string | undefined, entry: NewEntry): UpdatedChangelog {
  const whole = readChangelog(
    withLineFeeds(before ?? "").trim() === "" ? "# Changelog\n" : withLineFeeds(before ?? ""),
  );
  // What is noted as unreleased waits for the release that the prereleases lead to.
  const isFinal = semver.prerelease(entry.version) === null;
  const { rest: changelog, taken } = isFinal ? takeUnreleased(whole) : { rest: whole, taken: [] };
  const old = entryOf(changelog, entry);
  const heading = headingOf(changelog, old, entry);
  const notes = entry.notes.replace(/^###(?= )/gm, "#".repeat(Math.min(Math.max(heading.level + 1, 3), 6)));
  const byHand = taken.length > 0 ? withSections(old?.byHand ?? "", taken) : (old?.byHand ?? "");
  const isEdited = old?.own?.isEdited ?? false;
  // Notes that a formatter has gone over are left as it wants them.
  const kept = old?.own && (isEdited || lettersOf(old.own.notes) === lettersOf(notes)) ? old.own : undefined;

  const start = old?.heading.start ?? placeFor(changelog, entry.version);
  const written = paragraphs(
    changelog.lines.slice(0, start).join("\n"),
    heading.text,
    byHand,
    byHand.trim() === "" ? "" : START_MARK,
    kept ? withEditsKept(kept.notes, notes) : notes,
    kept && isEdited ? kept.mark : endMark(entry.since, notes),
    changelog.lines.slice(old?.end ?? start).join("\n"),
  );
  const label = labelIn(heading.text);
  const formerLabel = old && labelIn(old.heading.text);
  const text =
    label === undefined ? `${written}\n` : withLinkDefinition(`${written}\n`, { ...entry, label, formerLabel });
  return { text: inLineEndsOf(before ?? "", text), isEdited };
}

function inLineEndsOf(before: string, text: string): string {
  const returns = before.split("\r\n").length - 1;
  return returns * 2 >= before.split("\n").length ? text.replaceAll("\n", "\r\n") : text;
}
