import * as ast from "typescript/ast";
import { SyntaxKind, type Node } from "typescript/ast";
import type { Doc } from "../../shape/doc.js";
import { docOfNode } from "../comments.js";
import { nameOfKey } from "../key-name.js";
import { hasModifier } from "../modifiers.js";
import type { Entity } from "./entity.js";
import { isVisible, nameNodeOf } from "./member-nodes.js";

/** One declaration or member, as a place for a doc comment. */
export interface Documentable {
  /** Empty for a declaration itself. */
  readonly name: string;
  readonly isStatic: boolean;
  readonly node: Node;
  readonly doc: Doc;
  readonly members: readonly Documentable[];
}

const UNNAMED = new Map([
  [SyntaxKind.Constructor, "constructor"],
  [SyntaxKind.ConstructSignature, "new()"],
  [SyntaxKind.CallSignature, "()"],
  [SyntaxKind.IndexSignature, "[]"],
]);

export function declaredName(node: Node): Node | undefined {
  const isDeclaration =
    ast.isClassDeclaration(node) ||
    ast.isInterfaceDeclaration(node) ||
    ast.isEnumDeclaration(node) ||
    ast.isTypeAliasDeclaration(node) ||
    ast.isFunctionDeclaration(node) ||
    ast.isVariableDeclaration(node) ||
    ast.isModuleDeclaration(node) ||
    ast.isParameterDeclaration(node) ||
    ast.isPropertyAssignment(node);
  return isDeclaration ? node.name : nameNodeOf(node);
}

export function nameOf(node: Node): string {
  const name = declaredName(node);
  return name ? nameOfKey(name) : (UNNAMED.get(node.kind) ?? "");
}

function membersOf(node: Node): readonly Node[] {
  if (
    ast.isClassDeclaration(node) ||
    ast.isInterfaceDeclaration(node) ||
    ast.isEnumDeclaration(node) ||
    ast.isTypeLiteralNode(node)
  )
    return Array.from<Node>(node.members);
  if (ast.isUnionTypeNode(node) || ast.isIntersectionTypeNode(node)) return node.types.flatMap(membersOf);
  return ast.isTypeAliasDeclaration(node) || ast.isParenthesizedTypeNode(node) ? membersOf(node.type) : [];
}

function documentable(node: Node, name: string): Documentable {
  return {
    name,
    isStatic: hasModifier(node, SyntaxKind.StaticKeyword),
    node,
    doc: docOfNode(ast.isVariableDeclaration(node) ? node.parent.parent : node),
    members: membersOf(node)
      .filter(isVisible)
      .map((member) => documentable(member, nameOf(member))),
  };
}

/** An entity's declarations. A module has none. */
export function documentablesOf({ nodes }: Entity): Documentable[] {
  return nodes.filter((node) => !ast.isSourceFile(node) && isVisible(node)).map((node) => documentable(node, ""));
}
