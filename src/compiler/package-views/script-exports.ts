import * as ast from "typescript/ast";
import { NodeFlags, SyntaxKind, type Node, type SourceFile } from "typescript/ast";
import { hasModifier } from "../modifiers.js";
import { commonJsExports } from "./commonjs-exports.js";
import { boundNames } from "./identifiers.js";
import { nodesIn, type ScriptExports } from "./script-syntax.js";

function namesExportedBy(statement: Node): string[] {
  if (ast.isExportAssignment(statement) || hasModifier(statement, SyntaxKind.DefaultKeyword)) return ["default"];
  if (ast.isExportDeclaration(statement)) {
    const clause = statement.exportClause;
    if (clause === undefined) return [];
    return ast.isNamespaceExport(clause) ? [clause.name.text] : Array.from(clause.elements, ({ name }) => name.text);
  }
  if (!hasModifier(statement, SyntaxKind.ExportKeyword)) return [];
  if (ast.isVariableStatement(statement))
    return [...statement.declarationList.declarations].flatMap(({ name }) => boundNames(name));
  return ast.isFunctionDeclaration(statement) || ast.isClassDeclaration(statement) ? boundNames(statement.name) : [];
}

function passedOnBy(statement: Node): string[] {
  const isStar = ast.isExportDeclaration(statement) && statement.exportClause === undefined;
  const specifier = isStar ? statement.moduleSpecifier : undefined;
  return specifier && ast.isStringLiteral(specifier) ? [specifier.text] : [];
}

/** What a JavaScript file may export; nothing if only running it would tell. */
export function scriptExportsIn(file: SourceFile): ScriptExports | undefined {
  const nodes = nodesIn(file);
  // Flow, for one. What follows an error may have been misread.
  if (nodes.some(({ flags }) => flags & NodeFlags.ThisNodeHasError)) return undefined;
  const statements = [...file.statements];
  const isModule = statements.some(
    (one) => ast.isExportDeclaration(one) || ast.isExportAssignment(one) || hasModifier(one, SyntaxKind.ExportKeyword),
  );
  if (!isModule) return commonJsExports(nodes);
  const names = statements.flatMap(namesExportedBy);
  // `require` gets that value in place of the module.
  return names.includes("module.exports") ? undefined : { names, passedOn: statements.flatMap(passedOnBy) };
}
