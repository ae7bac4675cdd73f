import {
  isPrivateIdentifier,
  isPropertyDeclaration,
  isVariableDeclaration,
  NodeFlags,
  SyntaxKind,
  type Node,
} from "typescript/ast";

export function hasModifier(node: Node, kind: SyntaxKind): boolean {
  return node.getModifiers()?.some((modifier) => modifier.kind === kind) ?? false;
}

export function isPrivate(node: Node): boolean {
  return (
    hasModifier(node, SyntaxKind.PrivateKeyword) || (isPropertyDeclaration(node) && isPrivateIdentifier(node.name))
  );
}

/** Whether it is declared with `let` or `var`. */
export function isReassignable(node: Node): boolean {
  return isVariableDeclaration(node) && !(node.parent.flags & NodeFlags.Const);
}

export type Visibility = "public" | "protected" | "private";

export function visibilityOf(nodes: readonly Node[]): Visibility {
  if (nodes.some(isPrivate)) return "private";
  return nodes.some((node) => hasModifier(node, SyntaxKind.ProtectedKeyword)) ? "protected" : "public";
}
