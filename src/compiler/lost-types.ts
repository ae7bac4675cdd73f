import * as ast from "typescript/ast";
import { SyntaxKind, type Node } from "typescript/ast";
import { ObjectFlags, TypeFormatFlags, type Checker, type Program, type Type } from "typescript/sync";

/** How far into an inferred type a lost part is looked for. */
const DEEPEST = 5;

/** Something whose type is inferred, within a declaration of this name. */
interface Inference {
  readonly name: string;
  readonly node: Node;
}

function isInferred(node: Node): boolean {
  const mayBe =
    ast.isVariableDeclaration(node) ||
    ast.isFunctionDeclaration(node) ||
    ast.isMethodDeclaration(node) ||
    ast.isGetAccessorDeclaration(node) ||
    ast.isPropertyDeclaration(node);
  return mayBe
    ? node.type === undefined
    : ast.isParameterDeclaration(node) && !node.type && node.initializer !== undefined;
}

function inferencesIn(node: Node, owner?: string): Inference[] {
  if (ast.isExportAssignment(node)) return [{ name: "default", node: node.expression }];
  const isNamed =
    ast.isVariableDeclaration(node) ||
    ast.isBindingElement(node) ||
    ast.isFunctionDeclaration(node) ||
    ast.isClassDeclaration(node);
  const isPattern = isNamed && node.name !== undefined && !ast.isIdentifier(node.name);
  const name = owner ?? (isNamed && !isPattern ? (node.name?.getText() ?? "default") : undefined);
  const found = name !== undefined && (isInferred(node) || ast.isBindingElement(node)) ? [{ name, node }] : [];
  if (ast.isTypeNode(node) || ast.isInterfaceDeclaration(node) || node.kind === SyntaxKind.Block) return [];
  // The type of a value holds all that is inferred within it.
  const value = "initializer" in node ? node.initializer : undefined;
  return [...found, ...[...node.childrenIter()].flatMap((child) => (child === value ? [] : inferencesIn(child, name)))];
}

function partsOf(checker: Checker, type: Type): readonly Type[] {
  if (type.isUnionType() || type.isIntersectionType()) return type.getTypes();
  if (type.isTypeReference()) return checker.getTypeArguments(type);
  const named = type.getAliasTypeArguments();
  if (named.length > 0 || !type.isObjectType() || !(type.objectFlags & ObjectFlags.Anonymous)) return named;
  const signatures = [...type.getCallSignatures(), ...type.getConstructSignatures()];
  const symbols = [...type.getProperties(), ...signatures.flatMap((signature) => signature.getParameters())];
  return [
    ...symbols.map((symbol) => checker.getTypeOfSymbol(symbol)),
    ...signatures.map((signature) => checker.getReturnTypeOfSignature(signature)),
  ];
}

/** The compiler writes an error as `any`, but knows it from an `any` that someone meant. */
function holdsError(checker: Checker, type: Type): boolean {
  const seen = new Set([type]);
  let level = [type];
  for (let depth = 0; depth <= DEEPEST && level.length > 0; depth++) {
    // A name that is written and not found keeps its text.
    if (level.some((part) => part.isErrorType() && checker.typeToString(part) === "any")) return true;
    level = level.flatMap((part) => partsOf(checker, part)).filter((part) => !seen.has(part) && seen.add(part));
  }
  return false;
}

/** The names of a file's declarations in whose inferred type something became `any`, for lack of a type. */
export function declarationsWithLostTypes(program: Program, file: string): string[] {
  const source = program.getSourceFile(file);
  const inferences = source ? inferencesIn(source) : [];
  if (inferences.length === 0) return [];
  const { checker } = program.getProject();
  const types = checker.getTypeAtLocation(inferences.map(({ node }) => node));
  const isLost = (type: Type | undefined): boolean =>
    type !== undefined &&
    /\bany\b/.test(checker.typeToString(type, undefined, TypeFormatFlags.NoTruncation)) &&
    holdsError(checker, type);
  return [...new Set(inferences.filter((_, index) => isLost(types[index])).map(({ name }) => name))];
}
