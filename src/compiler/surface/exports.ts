import {
  isExportDeclaration,
  isExportSpecifier,
  isImportClause,
  isImportSpecifier,
  isSourceFile,
  SyntaxKind,
  type Node,
} from "typescript/ast";
import { SymbolFlags, type Symbol } from "typescript/sync";
import type { Entity } from "./entity.js";
import type { PackageProgram } from "./package-program.js";
import { marksOf } from "./syntax.js";

/** One name that a module or namespace offers. */
export interface Export {
  readonly entity: Entity;
  /** Set by `export type`, which hides a value. */
  readonly isTypeOnly: boolean;
  /** Set when the export, rather than what it exports, is `@deprecated`. */
  readonly isDeprecated: boolean;
}

function isTypeOnlyNode(node: Node): boolean {
  if (isSourceFile(node)) return false;
  if (isImportClause(node)) return node.phaseModifier === SyntaxKind.TypeKeyword;
  return (
    ((isExportSpecifier(node) || isImportSpecifier(node) || isExportDeclaration(node)) && node.isTypeOnly) ||
    isTypeOnlyNode(node.parent)
  );
}

function aliasNodes(program: PackageProgram, alias: Symbol): Node[] {
  return alias.flags & SymbolFlags.Alias
    ? alias.declarations.flatMap((handle) => handle.resolve(program.project) ?? [])
    : [];
}

function isTypeOnlyAlias(program: PackageProgram, alias: Symbol): boolean {
  const seen = new Set<Symbol>();
  for (
    let link: Symbol | undefined = alias;
    link && link.flags & SymbolFlags.Alias && !seen.has(link);
    link = program.checker.getImmediateAliasedSymbol(link)
  ) {
    seen.add(link);
    if (aliasNodes(program, link).some(isTypeOnlyNode)) return true;
  }
  return false;
}

/** What `export =` assigns, if the module has one. */
export function assignedEntity({ program, symbol }: Entity): Entity | undefined {
  const assigned = [...(symbol?.getExports().values() ?? [])].find(({ name }) => name === "export=");
  return assigned && program.entityOf(assigned);
}

export function readExports(container: Entity): Map<string, Export> {
  const { program, symbol } = container;
  const exports = new Map<string, Export>();
  if (symbol === undefined) return exports;
  const symbols = program.checker
    .getExportsOfModule(symbol)
    .filter(
      ({ name, flags }) =>
        name !== "export=" && !(flags & SymbolFlags.ClassMember) && !(flags & SymbolFlags.EnumMember),
    );
  program.resolveAliases(symbols);
  // The checker knows what `export type *` hides, but says so only when asked for one value by name.
  const isFile = container.nodes.some(isSourceFile);
  const values = isFile && program.hasTypeOnlyStar() ? program.checker.getTypeOfSymbol(symbol) : undefined;
  for (const exported of symbols) {
    const entity = program.entityOf(exported);
    const marks = aliasNodes(program, exported).flatMap((node) => [
      ...marksOf(node),
      ...(isExportSpecifier(node) ? marksOf(node.parent.parent) : []),
    ]);
    if (
      marks.includes("internal") ||
      entity.marks.includes("internal") ||
      (container.isAugmented && entity.origin !== "own")
    )
      continue;
    const isHiddenByStar =
      values !== undefined &&
      entity.isValue &&
      !assignedEntity(container) &&
      values.getProperty(exported.name) === undefined;
    const isTypeOnly = entity.isValue && (isHiddenByStar || isTypeOnlyAlias(program, exported));
    exports.set(exported.name, { entity, isTypeOnly, isDeprecated: marks.includes("deprecated") });
  }
  return exports;
}
