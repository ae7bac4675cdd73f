import {
  isComputedPropertyName,
  isConditionalTypeNode,
  isExpressionWithTypeArguments,
  isHeritageClause,
  isIdentifier,
  isImportTypeNode,
  isLiteralTypeNode,
  isSourceFile,
  isTypeParameterDeclaration,
  isTypeQueryNode,
  isTypeReferenceNode,
  SyntaxKind,
  type Node,
} from "typescript/ast";
import type { Entity } from "./entity.js";

/** Which way values pass a place, relative to the declaration around it: with it, against it, or not at all. */
export type Polarity = 1 | -1 | 0;

/** A name in a declaration that stands for another declaration, or for a type parameter. */
export interface Reference {
  /** The name to look up. */
  node: Node;
  readonly start: number;
  end: number;
  readonly polarity: Polarity;
  /** For a type argument, the generic that it is given to. */
  readonly argumentOf: { readonly generic: Reference; readonly index: number } | undefined;
  readonly isValue: boolean;
  /** The name of the type parameter that it stands for. */
  readonly parameter: string | undefined;
  /** Filled in once names are resolved. It stays empty for a local name, such as a parameter's. */
  target?: Entity;
}

function flipped(polarity: Polarity): Polarity {
  return polarity === 0 ? 0 : polarity === 1 ? -1 : 1;
}

export function typeParameterNames(node: Node): string[] {
  const names: string[] = [];
  node.forEachChild((child) => {
    if (isTypeParameterDeclaration(child)) names.push(child.name.text);
  });
  return names;
}

/** The references in some nodes of one declaration, in source order. */
export function findReferences(nodes: readonly Node[]): Reference[] {
  const [first] = nodes;
  if (first === undefined) return [];
  const file = first.getSourceFile();
  const references: Reference[] = [];
  const scope: string[] = [];
  for (let outer = first.parent; !isSourceFile(outer) && outer.kind !== SyntaxKind.ModuleBlock; outer = outer.parent) {
    scope.push(...typeParameterNames(outer));
  }

  const visit = (node: Node, polarity: Polarity, argumentOf: Reference["argumentOf"]): void => {
    const refer = (
      name: Node,
      isValue: boolean,
      typeArguments: readonly Node[] = [],
      start = name.getStart(file),
      end = name.end,
    ): void => {
      const parameter = !isValue && isIdentifier(name) && scope.includes(name.text) ? name.text : undefined;
      const generic: Reference = { node: name, start, end, polarity, argumentOf, isValue, parameter };
      references.push(generic);
      typeArguments.forEach((argument, index) => visit(argument, 1, { generic, index }));
    };
    if (isTypeReferenceNode(node)) return refer(node.typeName, false, node.typeArguments);
    if (isExpressionWithTypeArguments(node)) return refer(node.expression, true, node.typeArguments);
    if (isTypeQueryNode(node)) return refer(node.exprName, true, node.typeArguments);
    if (isComputedPropertyName(node) && node.expression.kind !== SyntaxKind.StringLiteral)
      return refer(node.expression, true);
    if (isImportTypeNode(node) && isLiteralTypeNode(node.argument)) {
      const end = node.qualifier?.end ?? file.text.indexOf(")", (node.attributes ?? node.argument).end) + 1;
      return refer(
        node.qualifier ?? node.argument.literal,
        true,
        node.typeArguments,
        file.text.lastIndexOf("import", node.argument.pos),
        end,
      );
    }
    if (isTypeParameterDeclaration(node)) {
      // An `infer` or a mapped key joins the scope of the type around it.
      if (!scope.includes(node.name.text)) scope.push(node.name.text);
      const isKey = node.parent.kind === SyntaxKind.MappedType;
      return node.forEachChild((child) =>
        visit(child, child === node.constraint && !isKey ? flipped(polarity) : polarity, argumentOf),
      );
    }
    const depth = scope.length;
    if (HAS_TYPE_PARAMETERS.has(node.kind)) scope.push(...typeParameterNames(node));
    const isImplements = isHeritageClause(node) && node.token === SyntaxKind.ImplementsKeyword;
    const inner = isImplements ? 0 : node.kind === SyntaxKind.Parameter ? flipped(polarity) : polarity;
    const tested = isConditionalTypeNode(node) ? node.extendsType : undefined;
    node.forEachChild((child) => visit(child, child === tested ? 0 : inner, argumentOf));
    if (tested || node.kind === SyntaxKind.MappedType || HAS_TYPE_PARAMETERS.has(node.kind)) scope.length = depth;
  };
  for (const node of nodes) visit(node, 1, undefined);
  // A list that grew has room for many more, and a large package has these by the hundred thousand.
  return references.slice();
}

const HAS_TYPE_PARAMETERS = new Set([
  SyntaxKind.CallSignature,
  SyntaxKind.ConstructorType,
  SyntaxKind.ConstructSignature,
  SyntaxKind.FunctionDeclaration,
  SyntaxKind.FunctionType,
  SyntaxKind.MethodDeclaration,
  SyntaxKind.MethodSignature,
  SyntaxKind.TypeAliasDeclaration,
]);
