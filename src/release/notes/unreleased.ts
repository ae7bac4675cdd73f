import { endOfEntries, readChangelog, type Changelog } from "./entries.js";
import { placeFor } from "./placement.js";
import { paragraphs, printSections, sectionsOf, type Section } from "./sections.js";

const ABOVE_ALL = `${Number.MAX_SAFE_INTEGER}.0.0`;

/** A template may hold the place with a dash, a comment or "Nothing yet". */
function isBlank({ body }: Section): boolean {
  const words = body.replace(/<!--[^]*?-->/g, "").replace(/[\s*_.-]+/g, " ");
  return /^((none|nothing|n\/a|no changes)( yet)?)?$/i.test(words.trim());
}

/** Empties the Unreleased section, but for its heading and those that have nothing under them yet. */
export function takeUnreleased(changelog: Changelog): { readonly rest: Changelog; readonly taken: Section[] } {
  const { lines, headings, entries, unreleased } = changelog;
  if (unreleased === undefined) return { rest: changelog, taken: [] };
  const next = headings.find(({ start, level }) => start > unreleased.start && level <= unreleased.level);
  const end = Math.min(next?.start ?? Infinity, placeFor(changelog, ABOVE_ALL), endOfEntries(lines));
  const sections = sectionsOf(lines.slice(unreleased.end, Math.max(end, unreleased.end)).join("\n"));
  if (sections.every(isBlank) || (entries[0]?.heading.start ?? Infinity) < end) return { rest: changelog, taken: [] };
  const text = paragraphs(
    lines.slice(0, unreleased.end).join("\n"),
    printSections(sections.filter(isBlank)),
    lines.slice(end).join("\n"),
  );
  return { rest: readChangelog(text), taken: sections.filter((section) => !isBlank(section)) };
}
