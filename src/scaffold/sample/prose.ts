const RULE = /^[^\p{L}\p{N}]{3,}$/u;
const ORNAMENT = String.raw`[-=*#~_+/<>\u2010-\u2015\u2500-\u259F]`;
const FRAMED_TITLE = new RegExp(
  String.raw`^${ORNAMENT}{2}.*${ORNAMENT}{2}$|^(?![#*/])${ORNAMENT}{3,}\s|\s${ORNAMENT}{3,}$|^#.*\s#+$|^\[+[^\]]*\]+$`,
  "u",
);
const FOR_A_TOOL = /^(?:!\/|:schema |yaml-language-server:|yamllint |prettier-ignore|shellcheck |vim?: |-\*- )/;

/** A run of comment lines, parted at its last banner. */
export interface Prose {
  /** The words of the banner, if there is one. */
  readonly title: string | undefined;
  readonly text: string;
}

function isBanner(line: string): boolean {
  return (RULE.test(line) && !/^(```|\.\.\.)$/.test(line)) || FRAMED_TITLE.test(line);
}

export function proseOf(comments: readonly string[]): Prose {
  const lines = comments.map((line) => line.trim()).filter((line) => !FOR_A_TOOL.test(line));
  const last = lines.findLastIndex(isBanner);
  const text = lines.slice(last + 1).map((line) => line.replace(/^#+(\s+|$)/, ""));
  // A rule that only closes a description leaves it one.
  const isClosingRule = last === lines.length - 1 && lines[last - 1]?.endsWith(".") === true;
  if (isClosingRule && RULE.test(lines[last] ?? "")) return proseOf(lines.slice(0, last));
  return { title: last === -1 ? undefined : lines.slice(0, last + 1).join(" "), text: text.join("\n").trim() };
}

/** The description of a key, from the comment above it and the one that ends its line. */
export function joinComments(above: string, trailing: string | undefined): string {
  return [above, proseOf([trailing ?? ""]).text].filter((text) => text !== "").join("\n");
}
