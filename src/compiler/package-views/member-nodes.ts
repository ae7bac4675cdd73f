import * as ast from "typescript/ast";
import { SyntaxKind, type Node } from "typescript/ast";
import { isPrivate } from "../modifiers.js";
import { marksOf } from "./marks.js";

/** The name of a member that has one. */
export function nameNodeOf(node: Node): Node | undefined {
  const isNamed =
    ast.isPropertySignatureDeclaration(node) ||
    ast.isPropertyDeclaration(node) ||
    ast.isMethodSignatureDeclaration(node) ||
    ast.isMethodDeclaration(node) ||
    ast.isGetAccessorDeclaration(node) ||
    ast.isSetAccessorDeclaration(node) ||
    ast.isEnumMember(node);
  return isNamed ? node.name : undefined;
}

/** Whether consumers can see a member. */
export function isVisible(node: Node): boolean {
  const name = nameNodeOf(node);
  const isHidden = isPrivate(node) || (name !== undefined && ast.isPrivateIdentifier(name));
  return !isHidden && node.kind !== SyntaxKind.SemicolonClassElement && !marksOf(node).includes("internal");
}
