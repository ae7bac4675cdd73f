import { isParameterDeclaration, isSourceFile, SyntaxKind, type Node, type SourceFile } from "typescript/ast";
import type { Place } from "../../core/finding.js";
import { relativePath } from "../../core/paths.js";
import type { Consumer, InstalledPackage } from "./consumer.js";
import { declaredName, nameOf } from "./documentation.js";

/** A declaration or member in a declaration file, or the path of a whole such file. */
export type Site = Node | string;

type Position = Omit<Place, "file">;

/** The names that lead to a node, which are the same in a source file and in the declarations made from it. */
function routeTo(node: Node): string {
  if (isSourceFile(node)) return "";
  // A constructor's parameter may declare a property of the class.
  const isProperty = isParameterDeclaration(node) && node.getModifiers()?.length;
  const name = nameOf(node);
  return routeTo(isProperty ? node.parent.parent : node.parent) + (name && `/${name}`);
}

function positionOf(node: Node): Position {
  const file = node.getSourceFile();
  const { line, character } = file.getLineAndCharacterOfPosition((declaredName(node) ?? node).getStart(file));
  return { line: line + 1, column: character + 1 };
}

function positionsByRoute(file: SourceFile): Map<string, Position> {
  const positions = new Map<string, Position>();
  const visit = (node: Node): void => {
    const route = nameOf(node) && routeTo(node);
    if (route !== "" && !positions.has(route)) positions.set(route, positionOf(node));
    if (node.kind !== SyntaxKind.Block) node.forEachChild(visit);
  };
  visit(file);
  return positions;
}

/** Finds where things were written: in the source file, if their declaration file was made from one. */
export function placeFinder(consumer: Consumer, installed: InstalledPackage): (site: Site) => Place {
  const parsed = new Map<string, ReadonlyMap<string, Position>>();
  const positionsIn = (source: string): ReadonlyMap<string, Position> => {
    const positions = parsed.get(source) ?? consumer.withParsed(source, positionsByRoute);
    parsed.set(source, positions);
    return positions;
  };
  return (site) => {
    const declarations = typeof site === "string" ? site : site.getSourceFile().fileName;
    const source = installed.sourceOf?.(declarations);
    const file = installed.shownPath?.(source ?? declarations) ?? relativePath(installed.root, source ?? declarations);
    if (typeof site === "string") return { file };
    return { file, ...(source === undefined ? positionOf(site) : positionsIn(source).get(routeTo(site))) };
  };
}
