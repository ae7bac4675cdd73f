import * as ast from "typescript/ast";
import type { Node, SourceFile } from "typescript/ast";
import { declaredName } from "./documentation.js";

/** One statement at the top of a piece of code. */
export interface Statement {
  readonly text: string;
  readonly start: number;
  readonly declares: readonly string[];
  /** The names that it uses, other than those of members. */
  readonly uses: ReadonlySet<string>;
}

function boundIn(name: Node | undefined): string[] {
  if (name === undefined) return [];
  if (ast.isIdentifier(name)) return [name.text];
  const isPattern = ast.isObjectBindingPattern(name) || ast.isArrayBindingPattern(name);
  return isPattern ? name.elements.flatMap((element) => boundIn(element.name)) : [];
}

function declaredBy(node: Node): string[] {
  if (ast.isVariableStatement(node)) return node.declarationList.declarations.flatMap(({ name }) => boundIn(name));
  if (ast.isImportEqualsDeclaration(node)) return [node.name.text];
  if (!ast.isImportDeclaration(node)) return boundIn(declaredName(node));
  const { name, namedBindings: inner } = node.importClause ?? {};
  const others = inner && ast.isNamedImports(inner) ? [...inner.elements] : [inner];
  return [name, ...others.map((one) => one?.name)].flatMap(boundIn);
}

function usedIn(node: Node): string[] {
  if (ast.isImportDeclaration(node)) return [];
  if (!ast.isIdentifier(node)) return [...node.childrenIter()].flatMap(usedIn);
  const { parent } = node;
  const isOwnName = "name" in parent && parent.name === node && !ast.isShorthandPropertyAssignment(parent);
  return isOwnName || (ast.isQualifiedName(parent) && parent.right === node) ? [] : [node.text];
}

export function statementsOf(file: SourceFile): Statement[] {
  return file.statements.map((node) => ({
    text: node.getText(),
    start: node.getStart(file),
    declares: declaredBy(node),
    uses: new Set(usedIn(node)),
  }));
}
