import * as ast from "typescript/ast";
import type { Node } from "typescript/ast";
import { SymbolFlags, type Symbol, type Type } from "typescript/sync";
import { identifiersIn } from "./identifiers.js";
import { originOf } from "./origin.js";
import type { PackageProgram } from "./package-program.js";

/** What some code uses, the nearest first. */
export interface Trail {
  /** The declarations, each named as by `originOf`. */
  readonly origins: readonly string[];
  /** The module that it imports, if it is the name of one. */
  readonly specifier: string | undefined;
}

const MOST_NAMES = 60;
const MOST_STEPS_OUT = 30;

function namesIn(node: Node | undefined): Node[] {
  return [...identifiersIn(node, ast.isBlock)];
}

/** What gives the code within a node the type that it must have. */
function contextOf(node: Node): Node[] {
  if (ast.isCallExpression(node) || ast.isNewExpression(node)) return namesIn(node.expression).reverse();
  if (ast.isPropertyAccessExpression(node)) return namesIn(node).reverse();
  if (ast.isVariableDeclaration(node)) return [...namesIn(node.type), ...namesIn(node.initializer).reverse()];
  if (ast.isParameterDeclaration(node) || ast.isFunctionDeclaration(node) || ast.isSatisfiesExpression(node))
    return namesIn(node.type);
  if (ast.isClassDeclaration(node)) return (node.heritageClauses ?? []).flatMap(namesIn);
  if (ast.isJsxOpeningElement(node) || ast.isJsxSelfClosingElement(node)) return namesIn(node.tagName);
  if (ast.isSwitchStatement(node) || ast.isReturnStatement(node) || ast.isForOfStatement(node))
    return namesIn(node.expression).reverse();
  const isSmall =
    ast.isBinaryExpression(node) ||
    ast.isTaggedTemplateExpression(node) ||
    ast.isElementAccessExpression(node) ||
    ast.isPropertyAssignment(node) ||
    ast.isTypeReferenceNode(node);
  return isSmall ? namesIn(node) : [];
}

function namesAround(start: Node): Node[] {
  const names = new Set(namesIn(start));
  for (let node = start, steps = 0; !ast.isSourceFile(node) && steps < MOST_STEPS_OUT; node = node.parent, steps++)
    for (const name of contextOf(node)) names.add(name);
  return [...names].slice(0, MOST_NAMES);
}

function symbolsOfType(type: Type | undefined): (Symbol | undefined)[] {
  return type ? [type.getAliasSymbol(), type.getSymbol()] : [];
}

/** The member that a key is for: in an object literal, or in a pattern that takes one apart. */
function memberFor({ checker }: PackageProgram, name: Node): Symbol | undefined {
  const holder = name.parent.parent;
  const ofPattern = ast.isObjectBindingPattern(holder) ? checker.getTypeAtLocation(holder) : undefined;
  const type = ast.isObjectLiteralExpression(holder) ? checker.getContextualType(holder) : ofPattern;
  return type && checker.getPropertyOfType(checker.getNonNullableType(type), name.getText());
}

/** Follows the names around a place, and from each that the file declares itself, those around its declaration. */
export function trailAt(program: PackageProgram, fileName: string, offset: number): Trail {
  const { checker, project } = program;
  const file = program.program.getSourceFile(fileName);
  if (file === undefined) return { origins: [], specifier: undefined };
  const token = ast.getTokenAtPosition(file, offset);
  const names = new Set(namesAround(token));
  const origins = new Set<string>();
  let count = 0;
  for (const name of names) {
    if (++count > MOST_NAMES) break;
    const named = checker.getSymbolAtLocation(name);
    const symbol = named && named.flags & SymbolFlags.Alias ? checker.getAliasedSymbol(named) : named;
    const symbols = [memberFor(program, name), symbol, ...symbolsOfType(checker.getTypeAtLocation(name))];
    for (const declaration of symbols.flatMap((one) => one?.declarations ?? [])) origins.add(originOf(declaration));
    const local = symbol?.declarations.find(({ path }) => path === file.path)?.resolve(project);
    for (const other of local ? namesAround(local) : []) names.add(other);
  }
  const isSpecifier = ast.isStringLiteral(token) && file.imports.includes(token);
  return { origins: [...origins], specifier: isSpecifier ? token.text : undefined };
}
