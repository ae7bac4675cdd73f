import {
  isArrayBindingPattern,
  isIdentifier,
  isObjectBindingPattern,
  type Identifier,
  type Node,
} from "typescript/ast";

/** The identifiers within a node, in order. It does not recur, as a consumer's code may nest to any depth. */
export function* identifiersIn(root: Node | undefined, skips: (node: Node) => boolean): Generator<Identifier> {
  const pending = root ? [root] : [];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (isIdentifier(node)) yield node;
    else if (!skips(node)) for (const child of [...node.childrenIter()].reverse()) pending.push(child);
  }
}

/** The names that a declaration's name binds, which are several if it is a pattern. */
export function boundNames(name: Node | undefined): string[] {
  if (name === undefined) return [];
  if (isIdentifier(name)) return [name.text];
  const isPattern = isObjectBindingPattern(name) || isArrayBindingPattern(name);
  return isPattern ? [...name.elements].flatMap((element) => boundNames(element.name)) : [];
}
