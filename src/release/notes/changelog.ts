import semver from "semver";
import { isPrerelease } from "../../api/sources/release-tags.js";
import { withLineFeeds } from "../../core/strings.js";
import { endMark, lettersOf, readChangelog, START_MARK, type Changelog, type Entry } from "./entries.js";
import { headingLines, retitled, titleLike, type Titling } from "./heading-style.js";
import { withLinkDefinition } from "./link-definitions.js";
import { COMPARISON_LINE, isStatedSection } from "./notes.js";
import { entryOf, placeFor, type Coming } from "./placement.js";
import { itemsOf, listOf, paragraphs, sectionsOf, withSections } from "./sections.js";
import { takeUnreleased } from "./unreleased.js";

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

const itemLetters = (text: string): string[] => sectionsOf(text).flatMap(({ body }) => itemsOf(body).map(lettersOf));

/** An entry that has lost its mark, or is another tool's, may tell of these very changes. Then it counts as edited notes. */
function asOwnIfItTells(entry: Entry | undefined, notes: string): Entry | undefined {
  if (entry === undefined || entry.own) return entry;
  const { byHand } = entry;
  const known = new Set(itemLetters(byHand));
  const ids = notes.match(/(?<=[([])[\da-f]{7}(?=[)\]])/g) ?? [];
  const tells = itemLetters(notes).some((item) => known.has(item)) || ids.some((id) => byHand.includes(id));
  return tells ? { ...entry, byHand: "", own: { notes: byHand, mark: "", since: undefined, isEdited: true } } : entry;
}

/** Notes that someone has edited stay, but the text of a changeset is added, as its file is about to go. */
function withEditsKept(edited: string, notes: string): string {
  const known = itemLetters(edited);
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
    const written = lines.slice(start, end).join("\n");
    return { level, text: written.replace(text, () => retitled(old.heading, entry)) };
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
  const isFinal = !isPrerelease(entry.version);
  const { rest: changelog, taken } = isFinal ? takeUnreleased(whole) : { rest: whole, taken: [] };
  const old = asOwnIfItTells(entryOf(changelog, entry), entry.notes);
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
