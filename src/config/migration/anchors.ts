import { isAlias, isCollection, isScalar, parseDocument, visit } from "yaml";
import type { Span } from "../../runtime/index.js";
import type { Edit } from "./edits.js";

/** YAML wants an anchor before its aliases. Where a move reversed the two, a value on one line trades places. */
export function anchorsFirst(text: string): Edit[] {
  if (!text.includes("&")) return [];
  const defined = new Set<string>();
  const early = new Map<string, Span>();
  const edits: Edit[] = [];
  visit(parseDocument(text), (_, node) => {
    if (isAlias(node) && node.range && !defined.has(node.source) && !early.has(node.source))
      early.set(node.source, { start: node.range[0], end: node.range[1] });
    if (!(isScalar(node) || isCollection(node)) || !node.anchor || !node.range || defined.has(node.anchor)) return;
    defined.add(node.anchor);
    const alias = early.get(node.anchor);
    const [start, end] = [text.lastIndexOf(`&${node.anchor}`, node.range[0]), node.range[1]];
    const written = text.slice(start, end);
    if (alias && !written.includes("\n"))
      edits.push({ ...alias, text: written }, { start, end, text: `*${node.anchor}` });
  });
  return edits;
}

export function hasAliases(text: string): boolean {
  let isFound = false;
  visit(parseDocument(text), {
    Alias() {
      isFound = true;
    },
  });
  return isFound;
}
