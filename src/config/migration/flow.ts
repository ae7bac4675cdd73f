import { isAlias, isMap, isScalar, Lexer, parseDocument, type ParsedNode } from "yaml";
import type { Piece } from "./cut.js";

/** Plain text ends at these between braces, though not in a block. */
const FLOW_INDICATORS = /[,[\]{}]/;

function flowText(source: string, node: ParsedNode | null): string {
  if (node === null) return "";
  if (isAlias(node)) return `*${node.source}`;
  const anchor = node.anchor === undefined ? "" : `&${node.anchor} `;
  if (isScalar(node)) {
    const written = source.slice(node.range[0], node.range[1]);
    const fits = !written.includes("\n") && !(node.type === "PLAIN" && FLOW_INDICATORS.test(written));
    return anchor + (fits ? written : JSON.stringify(node.source));
  }
  if (!isMap(node)) return `${anchor}[${node.items.map((item) => flowText(source, item) || "null").join(", ")}]`;
  const pairs = node.items.map(({ key, value }) => `${flowText(source, key)}: ${flowText(source, value)}`);
  return anchor + (pairs.length === 0 ? "{}" : `{ ${pairs.join(", ")} }`);
}

/** The lexer puts this before the text of a plain or block scalar, which may start with `#`. */
const SCALAR_MARK = "\u001F";

function commentsOf(source: string): string[] {
  const lexemes = [...new Lexer().lex(source)];
  return lexemes.filter((lexeme, index) => lexeme.startsWith("#") && lexemes[index - 1] !== SCALAR_MARK);
}

/** A YAML piece with its value on one line, as it can stand between braces. The comments from inside go above it. */
export function onOneLine(piece: Piece): Piece {
  const source = `key${piece.tail.replaceAll("\r\n", "\n")}\n`;
  const { contents } = parseDocument(source, { uniqueKeys: false });
  const value = isMap(contents) ? (contents.items[0]?.value ?? null) : null;
  return { ...piece, comments: [...piece.comments, ...commentsOf(source)], tail: `: ${flowText(source, value)}` };
}
