import { endOfLine, type Span } from "../../runtime/index.js";

export function lineStart(text: string, offset: number): number {
  return offset === 0 ? 0 : text.lastIndexOf("\n", offset - 1) + 1;
}

/** The start of the next line, or the end of the text. */
export function nextLine(text: string, offset: number): number {
  return text.indexOf("\n", offset) + 1 || text.length;
}

export function lineAt(text: string, offset: number): string {
  const start = lineStart(text, offset);
  return text.slice(start, endOfLine(text, start));
}

export function startsLine(text: string, offset: number): boolean {
  return text.slice(lineStart(text, offset), offset).trim() === "";
}

export function indentAt(text: string, offset: number): string {
  return /^[ \t]*/.exec(lineAt(text, offset))?.[0] ?? "";
}

export function lineEndOf(text: string): string {
  return /\r?\n/.exec(text)?.[0] ?? "\n";
}

/** Moves every line but the first from one indentation to another. */
export function reindent(text: string, from: string, to: string): string {
  return text.replace(/\n([ \t]*)(?=[^\r\n])/g, (whole, indent: string) =>
    indent.startsWith(from) ? `\n${to}${indent.slice(from.length)}` : whole,
  );
}

/** Lines that tell an editor about the whole file, such as its schema, and so stay at the top. */
const MODELINE = /^\s*#(:schema|\s*yaml-language-server:|!)/;

/** Where the comment lines directly above a line begin. `floor` is the end of whatever came before. */
export function commentsAbove(text: string, offset: number, floor: number, comment: RegExp): number {
  let start = lineStart(text, offset);
  while (start > 0 && lineStart(text, start - 1) >= floor) {
    const line = lineAt(text, start - 1);
    if (!comment.test(line) || MODELINE.test(line)) break;
    start = lineStart(text, start - 1);
  }
  return start;
}

/** Whole lines to remove, with one of the blank lines around them if that would be left doubled or at an edge. */
export function withSpareBlank(text: string, { start, end }: Span): Span {
  const isBlankAbove = start > 0 && lineAt(text, start - 1).trim() === "";
  const isBlankBelow = end < text.length && lineAt(text, end).trim() === "";
  if (isBlankBelow && (isBlankAbove || start === 0)) return { start, end: nextLine(text, end) };
  return isBlankAbove && end === text.length ? { start: lineStart(text, start - 1), end } : { start, end };
}
