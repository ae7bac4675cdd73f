import type { Node } from "typescript/ast";
import { mergeDocs, NO_DOC, parseDoc, type Doc } from "../shape/doc.js";

const COMMENT = /\/\*[^]*?\*\/|\/\/[^\n]*/g;
const TRAILING_DOC = /[ \t]*[;,]?[ \t]*(\/\*\*(?:(?!\*\/)[^\n])*\*\/)[ \t]*(?=\r?\n|\}|$)/y;

/** The doc comments in the space before a declaration, nearest first, up to a blank line between two. */
function leadingComments(text: string, from: number, to: number): string[] {
  const trivia = text.slice(from, to);
  const opensLine = from === 0 || "{(=".includes(text.charAt(from - 1));
  const comments: string[] = [];
  let next: number | undefined;
  for (const { 0: comment, index } of [...trivia.matchAll(COMMENT)].reverse()) {
    const end = index + comment.length;
    if (next !== undefined && /\n\s*\n/.test(trivia.slice(end, next))) break;
    const trailsPrevious =
      !opensLine && !trivia.slice(0, index).includes("\n") && /^[ \t]*\r?\n/.test(trivia.slice(end));
    if (!comment.startsWith("/**") || comment === "/**/" || trailsPrevious) continue;
    comments.push(comment);
    next = index;
  }
  return comments;
}

/** The comment before a node, which begins at or after `from`; and one that ends the node's last line. */
export function docOfNode(node: Node, from = node.pos): Doc {
  const file = node.getSourceFile();
  const comments = leadingComments(file.text, from, node.getStart(file));
  TRAILING_DOC.lastIndex = node.end;
  const trailing = TRAILING_DOC.exec(file.text)?.[1];
  if (trailing !== undefined) comments.push(trailing);
  return comments.length === 0 ? NO_DOC : mergeDocs(comments.map(parseDoc));
}
