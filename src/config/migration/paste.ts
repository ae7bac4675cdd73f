import { commaAfter, endOfMember, extentOf, removeMember, restOfLine, type Piece } from "./cut.js";
import { insertAt, type Edit } from "./edits.js";
import { onOneLine } from "./flow.js";
import { indentAt, lineAt, lineEndOf, lineStart, nextLine, reindent, startsLine } from "./lines.js";
import { membersUnder, type DocumentFormat, type Group, type Member } from "./outline.js";
import { spellKey } from "./spelling.js";

/** How a key of several names may be written in a TOML or INI section: as `a.b = 1`, or under a header of its own. */
export type TableStyle = "dotted" | "header" | "either";

/** A piece on its way from one member to a group. */
export interface Move {
  readonly text: string;
  readonly format: DocumentFormat;
  readonly root: Group;
  readonly piece: Piece;
  /** The member that goes. */
  readonly leaving: Member;
  readonly group: Group;
  /** The piece's key within the group. */
  readonly names: readonly string[];
  readonly tableStyle: TableStyle;
}

/** One level of indentation, as the file has it. */
function indentUnit({ text, root }: Move): string {
  const steps = membersUnder(root).map(({ key, parent: { owner } }) => {
    return owner?.kind === "pair" && startsLine(text, owner.key.start)
      ? indentAt(text, key.start).slice(indentAt(text, owner.key.start).length)
      : "";
  });
  return steps.find(Boolean) ?? (indentAt(text, root.members[0]?.key.start ?? 0) || "  ");
}

/** The piece under its names, as lines without the indentation of the first. `comma` goes before any remark. */
function nestedLines(move: Move, names: readonly string[], comma: string): string[] {
  const { piece, format, group } = move;
  const [name = "", ...rest] = names;
  const isDotted = format === "toml" || format === "ini";
  const key = spellKey(isDotted ? names : [name], format, piece.like);
  if (isDotted || rest.length === 0) return [...piece.comments, `${key}${piece.tail}${comma}${piece.remark}`];
  const unit = indentUnit(move);
  const inner = nestedLines(move, rest, "").map((line) => unit + reindent(line, "", unit));
  return group.layout === "braces" ? [`${key}: {`, ...inner, `}${comma}`] : [`${key}:`, ...inner];
}

function render({ text, format }: Move, lines: readonly string[], indent: string): string {
  return lines
    .map((line) => (line && indent + (format === "toml" ? line : reindent(line, "", indent))) + lineEndOf(text))
    .join("");
}

/** Inserts whole lines, also after a last line that has no line end. */
function insertLines(text: string, offset: number, lines: string): Edit {
  const isUnterminated = offset === text.length && text !== "" && !text.endsWith("\n");
  return insertAt(offset, isUnterminated ? lineEndOf(text) + lines.replace(/\r?\n$/, "") : lines);
}

/** Puts lines where the leaving member was, if that is in the group, so that the order stays; else after `last`. */
function placeLines(move: Move, last: Member | undefined, lines: string): Edit[] {
  const { text, format, leaving, group } = move;
  const extent = extentOf(text, leaving, format);
  if (leaving.parent === group && leaving.kind === "pair") {
    const ended = text[extent.end - 1] === "\n" ? lines : lines.replace(/\r?\n$/, "");
    return [{ ...extent, text: extent.isWholeLines ? ended : ended.trimStart() }];
  }
  return [
    ...removeMember(text, leaving, format),
    insertLines(text, last ? nextLine(text, endOfMember(text, last)) : group.start, lines),
  ];
}

function pasteInBlock(move: Move): Edit[] {
  const { text, format, group, names, leaving } = move;
  const last = group.members.findLast(({ isAliased }) => !isAliased);
  const isBlank = group.start === group.end;
  const { start } = (isBlank ? group.owner : last)?.key ?? group;
  const indent = " ".repeat(start - lineStart(text, start)) + (isBlank ? indentUnit(move) : "");
  const lines = render(move, nestedLines(move, names, ""), indent);
  if (last || isBlank) return placeLines(move, last, lines);
  // All that the group has is a `<<`.
  return [...removeMember(text, leaving, format), insertLines(text, nextLine(text, start), lines)];
}

/** Starts a section for the piece: after the group's, or at the top level after that of `holder`, which it leaves. */
function pasteUnderNewHeader(move: Move, holder: Member): Edit[] {
  const { text, format, group, names, leaving, piece } = move;
  const anchor = group.owner ?? holder;
  const written = text.slice(anchor.key.start, anchor.key.end);
  const key = spellKey(names.slice(0, -1), format, group.owner ? "" : written);
  const pair = nestedLines({ ...move, piece: { ...piece, like: "" } }, names.slice(-1), "");
  const section = render(move, [group.owner ? `[${written}.${key}]` : `[${key}]`, ...pair], "");
  const extent = extentOf(text, leaving, format);
  const isLastAfterBlank = leaving === anchor.group?.members.at(-1) && lineAt(text, extent.start - 1).trim() === "";
  if (leaving === anchor || isLastAfterBlank) return [{ ...extent, text: section }];
  return [
    ...removeMember(text, leaving, format),
    insertLines(text, nextLine(text, endOfMember(text, anchor)), lineEndOf(text) + section),
  ];
}

function pasteInSection(move: Move): Edit[] {
  const { text, group, names, leaving, tableStyle } = move;
  const pairs = group.members.filter(({ kind }) => kind === "pair");
  const holder = leaving.kind === "pair" ? leaving.parent.owner : leaving;
  const leavesHeader = holder !== undefined && holder.kind !== "pair";
  if (names.length > 1 && tableStyle !== "dotted") {
    if (group.owner && tableStyle === "header") return pasteUnderNewHeader(move, group.owner);
    if (!group.owner && leavesHeader) return pasteUnderNewHeader(move, holder);
  }
  const last = pairs.at(-1);
  const lines = render(move, nestedLines(move, names, ""), last ? indentAt(text, last.key.start) : "");
  return placeLines(move, last, last || group.owner ? lines : lines + lineEndOf(text));
}

function commentsOf({ comments, remark }: Piece): string[] {
  return [...comments, remark.trim()].filter(Boolean);
}

/** The start of the line at an offset, or of an earlier one if that is in the middle of a text of several lines. */
function lineOutsideValues(move: Move, offset: number): number {
  const start = lineStart(move.text, offset);
  const around = membersUnder(move.root).find(
    ({ value }) => value?.kind === "scalar" && value.start < start && start < value.end,
  );
  return around?.value ? lineOutsideValues(move, around.value.start) : start;
}

/** YAML and TOML have no room for a comment between braces on one line, so it goes above that line. */
function hoistedComments(move: Move): Edit[] {
  const { text, format, group, piece } = move;
  const start = lineOutsideValues(move, group.start);
  const lines = format === "json" ? "" : render(move, commentsOf(piece), indentAt(text, start));
  return lines === "" ? [] : [insertAt(start, lines)];
}

/** The piece as one run of text, for braces that are on one line. */
function inlineText({ text, piece, names, format }: Move, indent: string): string {
  const comments = format === "json" ? commentsOf(piece) : [];
  const keys =
    format === "toml" ? [spellKey(names, format, "")] : names.map((name) => spellKey([name], format, piece.like));
  const member = keys.reduceRight(
    (inner, key, index) => (index === keys.length - 1 ? key + inner : `${key}: { ${inner} }`),
    format === "toml" ? piece.tail : reindent(piece.tail, "", indent),
  );
  return (
    comments.map((comment) => lineEndOf(text) + indent + comment).join("") +
    (comments.length > 0 ? lineEndOf(text) + indent : "") +
    member
  );
}

function pasteInBraces(move: Move): Edit[] {
  const { text, format, group, leaving, names } = move;
  const last = leaving.parent === group ? leaving : group.members.findLast(({ isAliased }) => !isAliased);
  const removal = leaving.parent === group ? [] : removeMember(text, leaving, format);
  const outerIndent = indentAt(text, group.start);
  if (last === undefined) {
    const isSpread = format === "json" && text.trim().includes("\n");
    if (!isSpread)
      return [...removal, ...hoistedComments(move), insertAt(group.start + 1, ` ${inlineText(move, outerIndent)} `)];
    const lines = render(move, nestedLines(move, names, ""), outerIndent + indentUnit(move));
    const closer = group.end - 1;
    return [
      ...removal,
      startsLine(text, closer)
        ? insertAt(lineStart(text, closer), lines)
        : insertAt(closer, lineEndOf(text) + lines + outerIndent),
    ];
  }
  const end = endOfMember(text, last);
  const comma = commaAfter(text, end, format);
  const extent = extentOf(text, last, format);
  if (!extent.isWholeLines || (comma !== undefined && comma >= extent.end)) {
    const inline = inlineText(move, outerIndent + indentUnit(move));
    // The piece has taken the remark with it.
    const remark = commaAfter(text, end, format) === undefined ? (restOfLine(text, end)?.length ?? 0) : 0;
    if (last === leaving)
      return [
        ...hoistedComments(move),
        { start: extent.isWholeLines ? last.key.start : extent.start, end: end + remark, text: inline },
      ];
    return [
      ...removal,
      ...hoistedComments(move),
      insertAt(end, inline.startsWith(lineEndOf(text)) ? `,${inline}` : `, ${inline}`),
    ];
  }
  const lines = render(move, nestedLines(move, names, comma === undefined ? "" : ","), indentAt(text, last.key.start));
  if (last === leaving) return [{ ...extent, text: lines }];
  return [...removal, ...(comma === undefined ? [insertAt(end, ",")] : []), insertAt(extent.end, lines)];
}

/** The edits that take a member away and put its piece into a group. */
export function moveEdits(move: Move): Edit[] {
  if (move.group.layout === "braces")
    return pasteInBraces(move.format === "yaml" ? { ...move, piece: onOneLine(move.piece) } : move);
  return move.group.layout === "block" ? pasteInBlock(move) : pasteInSection(move);
}
