import { escapeRegExp } from "../../core/strings.js";
import type { Heading, VersionHeading } from "./headings.js";

const MONTHS = "January February March April May June July August September October November December".split(" ");
const MONTH = String.raw`\b(?:${MONTHS.map((month) => month.slice(0, 3)).join("|")})[a-z]*\.?`;
const DAY = String.raw`\d\d?(?:st|nd|rd|th)?`;
const DATE = new RegExp(String.raw`\d{4}([-/.])\d\d\1\d\d|${MONTH} ${DAY},? \d{4}|${DAY} ${MONTH},? \d{4}`);

/** What stands where the date will. */
const NO_DATE_YET = /unreleased|\btb[ad]\b|yyyy-mm-dd|\d{4}-(?:xx|\?\?)-(?:xx|\?\?)/i;

/** Writes a day, given as `2031-05-06`, like another. */
function dateLike(sample: string, today: string): string {
  const separator = /^\d{4}(\D)/.exec(sample)?.[1];
  if (separator !== undefined) return today.replaceAll("-", separator);
  const [year = "", month = "", day = ""] = today.split("-");
  const name = MONTHS[Number(month) - 1] ?? "";
  return sample
    .replace(/\b\d\d?(?:st|nd|rd|th)?\b/, String(Number(day)))
    .replace(/[A-Z][a-z]+/, (old) => (MONTHS.includes(old) ? name : name.slice(0, 3)))
    .replace(/\d{4}/, year);
}

export interface Titling {
  readonly version: string;
  readonly today: string;
  /** The address of the comparison with the release before. */
  readonly comparison: string | undefined;
}

/** The text of a new heading, in the manner of an earlier one. */
export function titleLike({ lead, rest }: VersionHeading, { version, today, comparison }: Titling): string {
  const [, closing = "", link, tail = ""] = /^(\]|[*`]*(?:<\/\w+>)?)(\([^)]*\))?(.*)/.exec(rest) ?? [];
  const opening = lead.replace(/<a [^>]*><\/a> */, "").replace(DATE, (sample) => dateLike(sample, today));
  const date = DATE.exec(tail);
  const before = tail.slice(0, date?.index);
  const after = date ? (/^[)\]*_]*(<\/\w+>)?/.exec(tail.slice(date.index + date[0].length))?.[0] ?? "") : "";
  // Words before the date, such as a release's own name, are not repeated.
  const gap = /^\W*(released (on )?)?$/i.test(before) ? before : (/ \W*$/.exec(before)?.[0] ?? " ");
  const dated = date ? gap + dateLike(date[0], today) + after : "";
  if (link === undefined || closing !== "]") return opening + version + closing + dated;
  return comparison ? `${opening}${version}](${comparison})${dated}` : opening.replace("[", "") + version + dated;
}

/** An entry's own heading with another version, and all else that someone has written in it. */
export function retitled({ text, version: old }: VersionHeading, { version, today }: Titling): string {
  const pattern = new RegExp(String.raw`(?<![\d.])${escapeRegExp(old)}(?![\w-]|\.[\w.])`, "g");
  return text.replace(pattern, () => version).replace(NO_DATE_YET, today);
}

/** The lines of a heading, underlined if the sample is. */
export function headingLines(text: string, level: number, sample: Heading | undefined): string[] {
  const isUnderlined = sample !== undefined && sample.end - sample.start > 1 && level <= 2;
  return isUnderlined
    ? [text, (level === 1 ? "=" : "-").repeat(Math.max(text.length, 3))]
    : [`${"#".repeat(level)} ${text}`];
}
