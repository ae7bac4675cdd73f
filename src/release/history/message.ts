// conventional-commits-parser knows no squashes, stops at a line of dashes, and ends a footer at any issue number.
import { codeLines } from "../../core/markdown.js";
import { plainText } from "../plain-text.js";
import { readFooters, type BodyLine, type Footers } from "./footers.js";
import { readHeader, revertedHeader, type Header } from "./header.js";

/** What one commit says: the whole of a plain message, or the title or a part of a squashed one. */
export interface Statement extends Header, Footers {
  /** The first line. */
  readonly header: string;
  /** The commits that it says it reverts, by the start of their ids. */
  readonly revertedIds: readonly string[];
  /** The pull request that it says it reverts. */
  readonly revertedPull: string | undefined;
}

const USUAL_TYPE = /^(?:feat|fix|perf|revert|docs|refactor|style|test|build|ci|chore|deps)[(!:]/;

/** Without a template's hints, and the notes of another project that a bot quotes. */
function withoutQuotes(body: string): string {
  // Past the last end, each start would be followed to the end of the text in vain.
  const without = (text: string, start: string, end: string): string => {
    const limit = text.includes(end) ? text.lastIndexOf(end) + end.length : 0;
    return text.slice(0, limit).replace(new RegExp(`${start}[^]*?${end}`, "g"), "") + text.slice(limit);
  };
  return without(without(body, "<!--", "-->"), "<details>", "</details>");
}

/** Gives the commits that `git merge --squash` lists the form that GitHub gives them. */
function asBullets(body: string): string {
  const [lead = "", ...commits] = body.split(/^commit [\da-f]{40,}.*\n(?:\w+: .*\n)+\n/m);
  return [lead, ...commits.reverse().map((message) => `\n* ${message.replace(/^ {4}/gm, "")}`)].join("");
}

function isHeaderLike(line: string): boolean {
  const { type, isMarked, subject } = readHeader(line);
  // "fix: #12" and "docs: https://..." are footers.
  if (/^(#\d+|https?:\S+)$/.test(subject)) return false;
  return isMarked || (type !== "" && (USUAL_TYPE.test(line) || /^(Revert|Reapply) "/.test(line)));
}

/** The first line of the commit that starts here, if one does. */
function partAt(lines: readonly BodyLine[], index: number, isSquash: boolean): string | undefined {
  const { text = "", isCode } = lines[index] ?? {};
  const startsParagraph = !lines[index - 1]?.text;
  const item = /^[*-] +(.+)/.exec(text)?.[1];
  if (isCode || item?.startsWith("BREAKING")) return undefined;
  if (item === undefined) return startsParagraph && isHeaderLike(text) ? text : undefined;
  return isHeaderLike(item) || (isSquash && startsParagraph && text.startsWith("*")) ? item : undefined;
}

function statementOf(header: string, body: readonly BodyLine[]): Statement {
  const text = body.map((line) => (line.isCode ? "" : line.text)).join("\n");
  const references = revertedHeader(header) === undefined ? "" : /^Refs: .*/im.exec(text)?.[0];
  const named = [
    ...(text.match(/^This reverts commits?\s+[\da-f]{7,}(?:(?:,|,? and)\s+[\da-f]{7,})*/gm) ?? []),
    references,
  ];
  return {
    header,
    ...readHeader(header),
    ...readFooters(/^BREAKING[ -]CHANGES?:/.test(header) ? [{ text: header, isCode: false }, ...body] : body),
    revertedIds: named.join(" ").match(/\b[\da-f]{7,}\b/g) ?? [],
    revertedPull: /^(?:Reverts [\w./-]*#|This reverts merge request !)(\d+)/m.exec(text)?.[1],
  };
}

/** The title of a message, and then each commit that its body lists. */
export function readMessage(message: string): [Statement, ...Statement[]] {
  const [title = "", ...rest] = plainText(message).trim().split("\n");
  const texts = asBullets(withoutQuotes(rest.join("\n")))
    .trim()
    .split("\n");
  const code = codeLines(texts);
  const lines = texts.map((text, index) => ({ text: text.trimEnd(), isCode: code.has(index) }));
  const isSquash = texts[0]?.startsWith("* ") ?? false;
  const starts = lines.flatMap((_, index) => {
    const header = partAt(lines, index, isSquash);
    return header === undefined ? [] : [{ header, index }];
  });
  return [
    statementOf(title.trim() || "(no message)", lines.slice(0, starts[0]?.index)),
    ...starts.map(({ header, index }, place) => statementOf(header, lines.slice(index + 1, starts[place + 1]?.index))),
  ];
}

/** The number of the pull or merge request that a merge or a squash names. */
export function pullOf(message: string): string | undefined {
  const title = /.*/.exec(message.trim())?.[0] ?? "";
  const named =
    /^Merge pull request #(\d+) | \([#!](\d+)\)$/.exec(title) ?? /^See merge request \S*!(\d+)$/m.exec(message);
  return named?.[1] ?? named?.[2];
}
