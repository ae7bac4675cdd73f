import { codeLines } from "../../core/markdown.js";

export interface Heading {
  /** The index of its line. */
  readonly start: number;
  /** The index of the line after it, or after its underline. */
  readonly end: number;
  readonly level: number;
  readonly text: string;
}

/** A heading that starts the entry of a release. */
export interface VersionHeading extends Heading {
  readonly version: string;
  /** The text on each side of the version. */
  readonly lead: string;
  readonly rest: string;
}

/** The lines that are no prose: code, comments of several lines, and front matter. */
export function hiddenLines(lines: readonly string[]): Set<number> {
  const hidden = codeLines(lines);
  const hideFrom = (start: number, isLast: (line: string) => boolean): number => {
    const end = lines.findIndex((line, index) => index > start && isLast(line));
    for (let index = start; index <= end; index++) hidden.add(index);
    return end;
  };
  if (lines[0] === "---" && /^[\w-]+:/.test(lines[1] ?? "")) hideFrom(0, (line) => line === "---");
  for (const [index, line] of lines.entries()) {
    const opensComment = line.startsWith("<!--") && !line.includes("-->") && !hidden.has(index);
    if (opensComment && hideFrom(index, (later) => later.includes("-->")) < 0) break;
  }
  return hidden;
}

/** An indented heading belongs to an item of a list, and is left out. */
export function headingsOf(lines: readonly string[]): Heading[] {
  const hidden = hiddenLines(lines);
  return lines.flatMap((line, start): Heading[] => {
    if (hidden.has(start)) return [];
    const [, hashes, text = ""] = /^ ?(#{1,6})(?:[ \t]+|(?=[\d[]))(.*)/.exec(line) ?? [];
    if (hashes) return [{ start, end: start + 1, level: hashes.length, text: text.trim() }];
    const underline = /^(=|-)\1+[ \t]*$/.exec(lines[start + 1] ?? "")?.[1];
    if (underline === undefined || !/^(?![-*+] |[=-]+$|<!--)\S/.test(line)) return [];
    return [{ start, end: start + 2, level: underline === "=" ? 1 : 2, text: line.trim() }];
  });
}

const LABEL = String.raw`(?:-[\dA-Za-z][\w.-]*)?`;

/** The version comes first, but for marks, a date or the word "version". */
const BARE = new RegExp(
  String.raw`^((?:<[^>]*>|[^\p{L}\d<])*(?:\d{4}-\d\d-\d\d\W+)?(?:(?:version|release):? +)?[[*\x60]*v?)(\d+(?:\.\d+)+${LABEL})(.*)`,
  "iu",
);

/** It comes after a name, and then takes three numbers to be told from "the OAuth 2.0 client". */
const NAMED = new RegExp(String.raw`^(.*?(?<![\d.]))(\d+\.\d+\.\d+${LABEL})(.*)`);

const LONGEST_HEADING = 500;

function withVersion(heading: Heading, pattern: RegExp): VersionHeading | undefined {
  const [, lead = "", version, rest = ""] = pattern.exec(heading.text.slice(0, LONGEST_HEADING)) ?? [];
  return version === undefined ? undefined : { ...heading, lead, version, rest };
}

export function versionHeadings(headings: readonly Heading[]): VersionHeading[] {
  const bare = headings.map((heading) => withVersion(heading, BARE));
  const named = headings.map((heading, index) => bare[index] ?? withVersion(heading, NAMED));
  const levelsOf = (found: readonly (Heading | undefined)[]): number[] => [
    ...new Set(found.flatMap((heading) => heading?.level ?? [])),
  ];
  const [first] = headings;
  const later = levelsOf(named.slice(1));
  const isTitle =
    /change ?log|history|release notes/i.test(first?.text ?? "") ||
    (later.length > 0 && Math.min(...later) > (first?.level ?? 0));
  // Below that, as in "### Moving from 1.0.0", a heading is part of an entry.
  const entries = levelsOf(bare.some(Boolean) ? bare : named.slice(Number(isTitle)));
  const deepest = Math.min(...entries);
  return named.flatMap(
    (heading, index) =>
      bare[index] ?? (heading && heading.level <= deepest && !(index === 0 && isTitle) ? heading : []),
  );
}

export function isUnreleased({ text }: Heading): boolean {
  return /^\W*(unreleased|upcoming|v?next)( (changes|release|version))?(\W*$|\]|\W+(\d{4}|y{4}|tbd))/i.test(text);
}
