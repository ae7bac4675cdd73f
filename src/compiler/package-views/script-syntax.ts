import type { Node } from "typescript/ast";

export interface ScriptExports {
  readonly isCommonJs?: boolean;
  /** It may have more names than the script exports. */
  readonly names: readonly string[];
  /** The specifiers of the modules whose exports are all its own too. */
  readonly passedOn: readonly string[];
}

/** A node and all below it. Minified code nests too deeply for recursion. */
export function nodesIn(top: Node): Node[] {
  const nodes = [top];
  for (const node of nodes) node.forEachChild((child) => void nodes.push(child));
  return nodes;
}
