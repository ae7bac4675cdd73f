/** A line of a commit's body. One in a block of code says nothing about the commit. */
export interface BodyLine {
  readonly text: string;
  readonly isCode: boolean;
}

export interface Footers {
  /** The text of each `BREAKING CHANGE`, which may be empty. */
  readonly breaks: readonly string[];
  /** What `Release-As:` says. */
  readonly releaseAs: string | undefined;
}

/** In capitals only, as the words also occur in the middle of a wrapped sentence. */
const BREAKING = /^[\s*-]*BREAKING[ -]CHANGES?\**(?::\**\s*|\s*$)(.*)/;

/** As the template of a pull request is filled in. */
const NO_BREAK = /^(none|no|n\/a)\.?$/i;

const OTHER_FOOTERS: readonly RegExp[] = [
  // A lone word in lower case is more likely the end of a wrapped sentence, as in "for\nexample: this".
  /^(?:[A-Z][\w-]*|[a-z]+-[\w-]+|refs?|closes|fixes|resolves|cc)[ \t]*: +\S/,
  /^[A-Za-z][\w-]* (?:[\w./-]*[#!]\d+(?:,? +(?:and +)?)?)+\.?$/,
  /^\(cherry picked from commit \w+\)$/,
  /^See merge request \S+$/,
  /^-{3,}$/,
];

function breakAt(lines: readonly BodyLine[], start: number, opening: string): string {
  const endsIt = ({ text, isCode }: BodyLine): boolean =>
    !isCode && (BREAKING.test(text) || OTHER_FOOTERS.some((footer) => footer.test(text)));
  const end = lines.findIndex((line, index) => index > start && endsIt(line));
  const rest = lines.slice(start + 1, end < 0 ? undefined : end).map(({ text }) => text);
  return [opening, ...rest].join("\n").trim();
}

/** Footers count wherever they stand, as a squash or a line of dashes leaves them in the middle of a message. */
export function readFooters(lines: readonly BodyLine[]): Footers {
  const breaks: string[] = [];
  let releaseAs: string | undefined;
  for (const [index, { text, isCode }] of lines.entries()) {
    if (isCode) continue;
    const opening = BREAKING.exec(text)?.[1];
    const said = opening === undefined ? undefined : breakAt(lines, index, opening);
    if (said !== undefined && !NO_BREAK.test(said.split("\n\n")[0] ?? "")) breaks.push(said);
    releaseAs = /^Release-As[ \t]*:[ \t]*(.+)$/i.exec(text)?.[1] ?? releaseAs;
  }
  return { breaks, releaseAs };
}
