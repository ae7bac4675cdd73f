import * as ast from "typescript/ast";
import { SyntaxKind, type Node } from "typescript/ast";
import { isIdentifier } from "../../core/strings.js";
import { marksOf } from "./marks.js";

/** Where a name is written, and what it stands for once that is known. */
interface WrittenName {
  readonly start: number;
  readonly end: number;
  readonly target?: object;
}

/** How a declaration is made available is not part of what it declares. */
const IGNORED = new Set([SyntaxKind.ExportKeyword, SyntaxKind.DefaultKeyword, SyntaxKind.DeclareKeyword]);

/** What a node says that its kind and its children do not. */
function detailOf(node: Node): string {
  if (ast.isIdentifier(node) || ast.isPrivateIdentifier(node)) return node.text;
  if (
    ast.isLiteralExpression(node) ||
    ast.isTemplateHead(node) ||
    ast.isTemplateMiddle(node) ||
    ast.isTemplateTail(node)
  )
    return JSON.stringify(node.text);
  if (ast.isTypeOperatorNode(node) || ast.isPrefixUnaryExpression(node)) return String(node.operator);
  if (ast.isHeritageClause(node)) return String(node.token);
  if (ast.isTypeParameterDeclaration(node)) return node.constraint ? "extends" : "";
  return ast.isMappedTypeNode(node) && node.nameType ? "as" : "";
}

function isMemberName(node: Node): boolean {
  return "name" in node.parent && node.parent.name === node;
}

/** Writes out the tree of a declaration, which has no layout, comments, quotes or parentheses. */
export class Fingerprinter {
  private readonly references: readonly WrittenName[];
  private readonly parts: string[] = [];
  private nextReference = 0;

  /** The references are in source order. Those with a target are all written alike. */
  constructor(references: readonly WrittenName[]) {
    this.references = references;
  }

  /** Leaves out the children that start at or after `end`. */
  of(root: Node, end: number): string {
    this.branch(root, end);
    return this.parts.join("");
  }

  private branch(node: Node, end: number): void {
    this.parts.push(`(${node.kind} ${detailOf(node)}`);
    const hasMembers = node.kind === SyntaxKind.TypeLiteral;
    node.forEachChild((child) => {
      if (hasMembers || child.kind === SyntaxKind.Parameter) this.parts.push(...marksOf(child));
      if (child.pos < end && !IGNORED.has(child.kind)) this.visit(child, node.kind);
    });
    this.parts.push(")");
  }

  private visit(node: Node, outer: SyntaxKind): void {
    if (ast.isParenthesizedTypeNode(node)) return this.visit(node.type, outer);
    // A leading `|` or `&` makes a list of one, and a list within its like needs no parentheses.
    if (
      (ast.isUnionTypeNode(node) || ast.isIntersectionTypeNode(node)) &&
      (node.types.length === 1 || node.kind === outer)
    )
      return node.types.forEach((type) => this.visit(type, outer));
    if (ast.isTypeReferenceNode(node)) return this.named("", node, node.typeName.end, node.typeArguments);
    if (ast.isExpressionWithTypeArguments(node)) return this.named("", node, node.expression.end, node.typeArguments);
    if (ast.isTypeQueryNode(node)) return this.named("typeof", node, node.exprName.end, node.typeArguments);
    if (ast.isComputedPropertyName(node) && !ast.isStringLiteral(node.expression))
      return this.named("key", node, node.expression.end);
    if (ast.isImportTypeNode(node) && ast.isLiteralTypeNode(node.argument))
      return this.named(node.isTypeOf ? "typeof" : "", node, node.qualifier?.end, node.typeArguments);
    if (ast.isStringLiteral(node) && isMemberName(node) && isIdentifier(node.text))
      this.parts.push(`(${SyntaxKind.Identifier} ${node.text})`);
    else this.branch(node, Infinity);
  }

  private named(form: string, node: Node, nameEnd: number | undefined, typeArguments: readonly Node[] = []): void {
    while ((this.references[this.nextReference]?.start ?? Infinity) < node.pos) this.nextReference++;
    const reference = this.references[this.nextReference];
    const from = reference?.target ? reference.end : (reference?.start ?? node.pos);
    const rest = node.getSourceFile().text.slice(from, nameEnd ?? reference?.end ?? node.end);
    this.parts.push(`(${form} ${reference?.target ? "§" : ""}${rest.replace(/\s+/g, "")}`);
    for (const argument of typeArguments) this.visit(argument, node.kind);
    this.parts.push(")");
  }
}
