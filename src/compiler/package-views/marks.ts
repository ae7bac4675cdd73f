import { isVariableDeclaration, type Node, type SourceFile } from "typescript/ast";
import { docOfNode } from "../comments.js";

/** The tags that bear on compatibility. */
export type Mark = (typeof MARKS)[number];

const OF_PRIVACY = ["private", "hidden", "ignore"] as const;
const MARKS = ["deprecated", "internal", "alpha", "beta", "experimental", "sealed", "wire", ...OF_PRIVACY] as const;
const MENTIONS_MARK = new RegExp(`@(?:${MARKS.join("|")})\\b`, "g");

/** It keeps something out of the documentation, although consumers can reach it. */
export function isPrivacyMark(mark: Mark): boolean {
  return OF_PRIVACY.some((other) => other === mark);
}

/** The tag, if any, that withholds the promise of compatibility. */
export function unstableMark(marks: readonly Mark[]): Mark | undefined {
  return marks.find((mark) => mark === "alpha" || mark === "beta" || mark === "experimental");
}

/** The node that a declaration's comment stands before. */
export function commented(node: Node): Node {
  return isVariableDeclaration(node) ? node.parent.parent : node;
}

const mentionsByFile = new WeakMap<SourceFile, readonly number[]>();

/** Where the first mention of a mark at or after a position is. */
function nextMention(file: SourceFile, position: number): number {
  const mentions = mentionsByFile.get(file) ?? Array.from(file.text.matchAll(MENTIONS_MARK), ({ index }) => index);
  mentionsByFile.set(file, mentions);
  let [low, high] = [0, mentions.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((mentions[middle] ?? Infinity) < position) low = middle + 1;
    else high = middle;
  }
  return mentions[low] ?? Infinity;
}

export function marksOf(node: Node): Mark[] {
  const holder = commented(node);
  const file = holder.getSourceFile();
  // Finding where a node starts means scanning its comments, which most nodes can be spared.
  const mention = nextMention(file, holder.pos);
  if (mention >= holder.end || mention >= holder.getStart(file)) return [];
  const { tags } = docOfNode(holder);
  return MARKS.filter((mark) => tags.some(({ name }) => name === mark));
}
