import { endOfLine, matchAt, type Span } from "../../runtime/index.js";
import { insertAt, type Edit } from "./edits.js";
import {
  commentsAbove,
  indentAt,
  lineAt,
  lineEndOf,
  lineStart,
  nextLine,
  reindent,
  startsLine,
  withSpareBlank,
} from "./lines.js";
import { isBlank, type DocumentFormat, type Member } from "./outline.js";

/** A key's value and comments, lifted out of a file. Lines after the first have lost the key's indentation. */
export interface Piece {
  readonly comments: readonly string[];
  /** All from the end of the key to the end of the value, such as `: 5`. */
  readonly tail: string;
  /** The comment after the value, with the space before it. */
  readonly remark: string;
  /** The old key, whose quoting the new one follows. */
  readonly like: string;
}

const HASH_COMMENTS = { line: /^\s*#/, anywhere: /"(?:[^"\\\n]|\\.)*"|'[^'\n]*'|((?<!\S)#.*)/g };
const COMMENTS: Readonly<Record<DocumentFormat, { readonly line: RegExp; readonly anywhere: RegExp }>> = {
  json: { line: /^\s*(\/\/|\/\*|\*|.*\*\/\s*$)/, anywhere: /"(?:[^"\\\n]|\\.)*"|(\/\/.*|\/\*[^]*?\*\/)/g },
  yaml: HASH_COMMENTS,
  toml: { ...HASH_COMMENTS, anywhere: /"(?:[^"\\\n]|\\.)*"|'[^'\n]*'|(#.*)/g },
  ini: { line: /^\s*([;#]|\/\/)/, anywhere: /((?:(?<![^\s\]])[;#]|^\s*\/\/).*)/gm },
};

const JSON_TRIVIA = /(?:\s|\/\/.*|\/\*[^]*?\*\/)*/y;
const HASH_TRIVIA = /(?:\s|#.*)*/y;
const ALIAS_AFTER_KEY = /\s*:\s*\*[^\s,[\]{}]+/y;
const REST_OF_LINE = /(?:[ \t,]|\/\*.*?\*\/)*(?:(?:\/\/|#).*)?(?=\r?\n|$)/y;

export function commentsIn(text: string, format: DocumentFormat): string[] {
  return [...text.matchAll(COMMENTS[format].anywhere)].flatMap(
    ([, comment]) =>
      comment
        ?.trim()
        .split(/\r?\n[ \t]*/)
        .map((line) => line.replace(/^\*/, " *")) ?? [],
  );
}

/** The offset of the comma after a value, if there is one. */
export function commaAfter(text: string, offset: number, format: DocumentFormat): number | undefined {
  const at = offset + (matchAt(format === "json" ? JSON_TRIVIA : HASH_TRIVIA, text, offset)?.[0].length ?? 0);
  return text[at] === "," ? at : undefined;
}

/** What follows a value on its line, if that is only a comma and comments. */
export function restOfLine(text: string, offset: number): string | undefined {
  return matchAt(REST_OF_LINE, text, offset)?.[0];
}

/** After `|+` or `>+`, the blank lines that follow are part of the value. */
function keepsBlankLines(text: string, { value, group }: Member): boolean {
  const last = group?.members.at(-1);
  return last ? keepsBlankLines(text, last) : value !== undefined && matchAt(/[|>]\d?\+/y, text, value.start) !== null;
}

/** A YAML value runs over the lines that are indented past its key, and over a list that is level with it. */
function endOfBlock(text: string, member: Member): number {
  const { key, value } = member;
  const column = key.start - lineStart(text, key.start);
  const last = value && value.start > key.end ? key.start + text.slice(key.start, value.end).trimEnd().length : key.end;
  let end = endOfLine(text, key.end);
  for (let at = nextLine(text, end); at < text.length; at = nextLine(text, at)) {
    const line = lineAt(text, at);
    const indent = line.search(/\S/);
    if (indent === -1 || (indent <= column && line[indent] === "#")) continue;
    if (indent <= column && at >= last) break;
    end = at + line.length;
  }
  const blanks = keepsBlankLines(text, member) ? matchAt(/(?:\r?\n *(?=\r?\n))*/y, text, end) : null;
  return end + (blanks?.[0].length ?? 0);
}

/** The value of a YAML alias has the place of its anchor, so its own end is read from the text. */
function endOfValue(text: string, { key, value }: Member): number {
  if (value !== undefined && value.start >= key.end) return value.end;
  return key.end + (matchAt(ALIAS_AFTER_KEY, text, key.end)?.[0].length ?? 0);
}

/** Where a member's value ends; in a block or section, where its last line does. */
export function endOfMember(text: string, member: Member): number {
  const { parent, key, value, group } = member;
  if (parent.layout === "block") return endOfBlock(text, member);
  if (parent.layout === "braces") return endOfValue(text, member);
  const last = value === undefined ? group?.members.at(-1) : undefined;
  return last ? endOfMember(text, last) : endOfLine(text, value?.end ?? key.end);
}

/** The text that goes when a member does: its comments, and whole lines where it has them to itself. */
export function extentOf(
  text: string,
  member: Member,
  format: DocumentFormat,
): Span & { readonly isWholeLines: boolean } {
  const { parent, key, kind } = member;
  const previous = parent.members[parent.members.indexOf(member) - 1];
  const floor = previous
    ? endOfMember(text, previous)
    : (parent.owner?.key.end ?? (parent.layout === "braces" ? parent.start : 0));
  const end = endOfMember(text, member);
  const isWholeLines =
    (kind !== "pair" || startsLine(text, key.start)) &&
    (parent.layout !== "braces" || restOfLine(text, end) !== undefined);
  if (!isWholeLines) return { start: key.start, end, isWholeLines };
  const above = commentsAbove(text, key.start, floor, COMMENTS[format].line);
  // Only whole comments travel: the lines must not start in the middle of one.
  const isBalanced = format !== "json" || matchAt(JSON_TRIVIA, text, above)?.[0].length === key.start - above;
  return { start: isBalanced ? above : lineStart(text, key.start), end: nextLine(text, end), isWholeLines };
}

/** Lifts a member out, with the comments of `outermost`: the sections around it that hold nothing else. */
export function pieceOf(text: string, member: Member, outermost: Member, format: DocumentFormat): Piece {
  const { key, parent } = member;
  const outer = extentOf(text, outermost, format);
  const indent =
    parent.layout === "block" ? " ".repeat(key.start - lineStart(text, key.start)) : indentAt(text, key.start);
  const last = endOfMember(text, member);
  const isInBlock = parent.layout === "block" && text.slice(key.end, last).includes("\n");
  const end = isInBlock ? last : Math.max(endOfValue(text, member), key.end + 1);
  const rest = parent.layout === "braces" ? (restOfLine(text, end) ?? "") : text.slice(end, last);
  const after = Math.min(end + rest.length, outer.end);
  return {
    comments: [
      ...commentsIn(text.slice(outer.start, key.start), format),
      ...commentsIn(text.slice(after, outer.end), format),
    ],
    tail: format === "toml" ? text.slice(key.end, end) : reindent(text.slice(key.end, end), indent, ""),
    remark: parent.layout === "braces" ? rest.replace(/^([ \t]*(?:\/\*.*?\*\/[ \t]*)*),/, "$1").trimEnd() : rest,
    like: text.slice(key.start, key.end),
  };
}

function removeFromBraces(
  text: string,
  member: Member,
  extent: ReturnType<typeof extentOf>,
  format: DocumentFormat,
): Edit[] {
  const { members } = member.parent;
  const previous = members[members.indexOf(member) - 1];
  const own = commaAfter(text, endOfMember(text, member), format);
  const comma = own ?? (previous && commaAfter(text, endOfMember(text, previous), format));
  const edits = [{ ...(extent.isWholeLines ? withSpareBlank(text, extent) : extent), text: "" }];
  if (comma === undefined) return edits;
  const spaces = extent.isWholeLines ? 0 : (matchAt(/[ \t]*(?=[^\s/#])/y, text, comma + 1)?.[0].length ?? 0);
  return [...edits, { start: comma, end: comma + 1 + spaces, text: "" }];
}

export function removeMember(text: string, member: Member, format: DocumentFormat): Edit[] {
  const extent = extentOf(text, member, format);
  if (member.parent.layout === "braces") return removeFromBraces(text, member, extent, format);
  if (extent.isWholeLines) return [{ ...withSpareBlank(text, extent), text: "" }];
  // The first key of a YAML list item shares its line with the dash, which the next key takes over.
  const next = member.parent.members[1];
  const isAdjacent = next !== undefined && text.slice(extent.end, next.key.start).trim() === "";
  return [{ start: extent.start, end: isAdjacent ? next.key.start : extent.end, text: next ? "" : "{}" }];
}

/** An empty section goes; its comments stay. */
export function dropEmpty(text: string, member: Member, format: DocumentFormat): Edit[] {
  const extent = extentOf(text, member, format);
  const indent = indentAt(text, member.key.start);
  const comments = commentsIn(text.slice(extent.start, extent.end), format)
    .map((comment) => indent + comment + lineEndOf(text))
    .join("");
  const [removal, ...commas] = removeMember(text, member, format);
  if (removal === undefined) return [];
  if (comments === "") return [removal, ...commas];
  if (extent.isWholeLines) return [{ ...extent, text: comments }, ...commas];
  return [insertAt(lineStart(text, extent.start), comments), removal, ...commas];
}

/** Writes an emptied object as `{}`. A YAML key with nothing after it would be unset. */
export function spellEmpty(text: string, member: Member): Edit[] {
  if (isBlank(member)) return [insertAt(text.indexOf(":", member.key.end) + 1, " {}")];
  const { start = 0, end = 0 } = member.value ?? {};
  return /^\{\s+\}$/.test(text.slice(start, end)) ? [{ start, end, text: "{}" }] : [];
}
