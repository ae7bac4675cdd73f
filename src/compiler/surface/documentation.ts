import * as ast from "typescript/ast";
import { SyntaxKind, type Node, type SourceFile } from "typescript/ast";
import type { Doc } from "../../shape/doc.js";
import { docOfNode } from "../comments.js";
import type { Consumer } from "./consumer.js";
import type { Entity } from "./entity.js";
import { isVisible, nameNodeOf } from "./type-text.js";
import { hasModifier } from "./syntax.js";

/** One declaration or member, as a place for a doc comment. */
export interface Documentable {
  /** Empty for a declaration itself. */
  readonly name: string;
  readonly isStatic: boolean;
  readonly node: Node;
  readonly doc: Doc;
  readonly members: readonly Documentable[];
}

/** A position in a file with an absolute path. */
export interface SourcePlace {
  readonly file: string;
  readonly line?: number;
  readonly column?: number;
}

const UNNAMED = new Map([
  [SyntaxKind.Constructor, "constructor"],
  [SyntaxKind.ConstructSignature, "new()"],
  [SyntaxKind.CallSignature, "()"],
  [SyntaxKind.IndexSignature, "[]"],
]);

function declaredName(node: Node): Node | undefined {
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

function nameOf(node: Node): string {
  return (
    declaredName(node)
      ?.getText()
      .replace(/^["']|["']$/g, "") ??
    UNNAMED.get(node.kind) ??
    ""
  );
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

/** The names that lead to a node, which are the same in a source file and in the declarations made from it. */
function routeTo(node: Node): string {
  if (ast.isSourceFile(node)) return "";
  // A constructor's parameter may declare a property of the class.
  const isProperty = ast.isParameterDeclaration(node) && node.getModifiers()?.length;
  const name = nameOf(node);
  return routeTo(isProperty ? node.parent.parent : node.parent) + (name && `/${name}`);
}

function nodesByRoute(file: SourceFile): Map<string, Node> {
  const nodes = new Map<string, Node>();
  const visit = (node: Node): void => {
    const route = nameOf(node) && routeTo(node);
    if (route !== "" && !nodes.has(route)) nodes.set(route, node);
    if (node.kind !== SyntaxKind.Block) node.forEachChild(visit);
  };
  visit(file);
  return nodes;
}

function placeOf(node: Node): SourcePlace {
  const file = node.getSourceFile();
  const { line, character } = file.getLineAndCharacterOfPosition((declaredName(node) ?? node).getStart(file));
  return { file: file.fileName, line: line + 1, column: character + 1 };
}

/** Where each was written: in the source file, if its declaration file was made from one. */
export function writtenPlaces(
  items: readonly Documentable[],
  consumer: Consumer,
  sourceOf: (declarationFile: string) => string | undefined,
): SourcePlace[] {
  const sources = items.map(({ node }) => sourceOf(node.getSourceFile().fileName));
  const names = [...new Set(sources.flatMap((source) => source ?? []))];
  const program = names.length > 0 ? consumer.open(names).program : undefined;
  const routes = new Map(
    names.map((name) => {
      const file = program?.getSourceFile(name);
      return [name, file && nodesByRoute(file)];
    }),
  );
  return items.map(({ node }, index) => {
    const file = sources[index];
    const written = file === undefined ? node : routes.get(file)?.get(routeTo(node));
    return written ? placeOf(written) : { file: file ?? "" };
  });
}
