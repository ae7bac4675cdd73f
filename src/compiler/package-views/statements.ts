import * as ast from "typescript/ast";
import type { Node, SourceFile } from "typescript/ast";
import { declaredName } from "./documentation.js";
import { boundNames, identifiersIn } from "./identifiers.js";

/** One statement at the top of a piece of code. */
export interface Statement {
  readonly text: string;
  readonly start: number;
  readonly declares: readonly string[];
  /** The names that it uses, other than those of members. */
  readonly uses: ReadonlySet<string>;
}

/** No example goes deeper, and the compiler takes minutes over one that goes much deeper. */
const DEEPEST = 100;

function declaredBy(node: Node): string[] {
  if (ast.isVariableStatement(node)) return node.declarationList.declarations.flatMap(({ name }) => boundNames(name));
  if (ast.isImportEqualsDeclaration(node)) return [node.name.text];
  if (!ast.isImportDeclaration(node)) return boundNames(declaredName(node));
  const { name, namedBindings: inner } = node.importClause ?? {};
  const others = inner && ast.isNamedImports(inner) ? [...inner.elements] : [inner];
  return [name, ...others.map((one) => one?.name)].flatMap(boundNames);
}

function isUse(name: ast.Identifier): boolean {
  const { parent } = name;
  const isOwnName = "name" in parent && parent.name === name && !ast.isShorthandPropertyAssignment(parent);
  return !isOwnName && !(ast.isQualifiedName(parent) && parent.right === name);
}

function usedIn(node: Node): string[] {
  return [...identifiersIn(node, ast.isImportDeclaration)].filter(isUse).map(({ text }) => text);
}

function isTooDeep(file: SourceFile): boolean {
  let level: Node[] = [file];
  for (let depth = 0; depth < DEEPEST && level.length > 0; depth++)
    level = level.flatMap((node) => [...node.childrenIter()]);
  return level.length > 0;
}

/** None for a text that nests too deep. */
export function statementsOf(file: SourceFile): Statement[] {
  if (isTooDeep(file)) return [];
  return file.statements.map((node) => ({
    text: node.getText(),
    start: node.getStart(file),
    declares: declaredBy(node),
    uses: new Set(usedIn(node)),
  }));
}
