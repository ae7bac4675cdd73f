import type { FileFormat, Span } from "../../runtime/index.js";

/** A line of a file, split where its comment starts. */
export interface Line {
  readonly start: number;
  /** What is no comment, with the characters of keys and values blotted out. */
  readonly code: string;
  /** The text after the comment's mark. */
  readonly comment: string | undefined;
  /** Where the comment starts, from 0. */
  readonly column: number;
}

/** No file that decodes holds this character. */
const BLOT = "\0";

const HASH_COMMENT = /(?<![^\s\0])#[^\n]*/g;

const COMMENTS: Readonly<Record<FileFormat, RegExp>> = {
  dotenv: HASH_COMMENT,
  yaml: HASH_COMMENT,
  toml: HASH_COMMENT,
  ini: /(?:(?<![^\s\0])[#;]|(?<=^[ \t]*)\/\/)[^\n]*/gm,
  json: /\/\/[^\n]*|\/\*[^]*?\*\//g,
};

function withoutMark(comment: string, isBlock: boolean): string {
  const text = isBlock ? comment.replace(/\*+\/$/, "").replace(/^\s*\/?\*+/, "") : comment.replace(/^(\/\/+|[#;])/, "");
  return text.trimEnd();
}

/** The parsers drop comments, but they tell where keys and values are: a mark anywhere else starts a comment. */
export function linesOf(text: string, format: FileFormat, keysAndValues: readonly Span[]): Line[] {
  const units = text.split("");
  for (const { start, end } of keysAndValues)
    for (let at = start; at < end; at++) if (units[at] !== "\n") units[at] = BLOT;
  const commentsByOffset = new Map<number, string>();
  const code = units.join("").replace(COMMENTS[format], (comment: string, offset: number) => {
    for (const { 0: line, index } of comment.matchAll(/(?<=^|\n)[^\n]*/g))
      commentsByOffset.set(offset + index, withoutMark(line, comment.startsWith("/*")));
    return comment.replace(/[^\n]/g, " ");
  });
  return [...code.matchAll(/(?<=^|\n)[^\n]*/g)].map(({ 0: line, index: start }): Line => {
    let column = 0;
    while (column < line.length - 1 && !commentsByOffset.has(start + column)) column++;
    return { start, code: line.trimEnd(), comment: commentsByOffset.get(start + column), column };
  });
}

export function isCommentLine(line: Line | undefined): line is Line & { readonly comment: string } {
  return line?.comment !== undefined && line.code === "";
}
