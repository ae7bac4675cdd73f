import {
  isClassDeclaration,
  isIdentifier,
  isInterfaceDeclaration,
  isParameterDeclaration,
  isPrivateIdentifier,
  isPropertyAccessExpression,
  isPropertyDeclaration,
  isPropertySignatureDeclaration,
  isVariableDeclaration,
  type Node,
  type TypeNode,
} from "typescript/ast";
import { SymbolFlags, type Symbol, type Type } from "typescript/sync";
import { withLineFeeds } from "../core/strings.js";
import { mergeDocs, type Doc } from "../shape/doc.js";
import { docOfNode } from "./comments.js";
import { visibilityOf } from "./modifiers.js";
import type { ProgramReader } from "./program-reader.js";

export function isKeyedBySymbol({ escapedName }: Symbol): boolean {
  return /^(__|\uFFFD|þ)@/.test(String(escapedName));
}

function hasPrivateName(node: Node): boolean {
  return [...node.childrenIter()].some(isPrivateIdentifier);
}

export function isHidden(reader: ProgramReader, member: Symbol): boolean {
  const nodes = reader.nodesOf(member);
  return visibilityOf(nodes) !== "public" || (member.name.includes("#") && nodes.some(hasPrivateName));
}

/** The members of a type that any code can reach by name. */
export function visibleMembers(reader: ProgramReader, type: Type): Symbol[] {
  const isClass = ((type.getSymbol()?.flags ?? 0) & SymbolFlags.Class) !== 0;
  return type.getProperties().filter((member) => !isKeyedBySymbol(member) && !(isClass && isHidden(reader, member)));
}

export function isBehaviour({ flags }: Symbol): boolean {
  return (flags & (SymbolFlags.Method | SymbolFlags.Accessor)) !== 0;
}

export function isPrivateField(reader: ProgramReader, member: Symbol): boolean {
  return reader.nodesOf(member).some((node) => isPropertyDeclaration(node) && isPrivateIdentifier(node.name));
}

/** The names of all that a class or interface extends, nearest first. */
export function ancestorsOf(reader: ProgramReader, symbol: Symbol): string[] {
  const line = new Set([symbol]);
  for (const heir of line) {
    if (!(heir.flags & (SymbolFlags.Class | SymbolFlags.Interface))) continue;
    const bases = reader.declaredTypeOf(heir).getBaseTypes() ?? [];
    for (const base of bases.flatMap((type) => type.getSymbol() ?? [])) line.add(base);
  }
  return [...line].slice(1).map(({ name }) => name);
}

export function isComputed(reader: ProgramReader, member: Symbol): boolean {
  return (
    (member.flags & SymbolFlags.Accessor) !== 0 &&
    reader.nodesOf(member).some(({ parent }) => isClassDeclaration(parent))
  );
}

export function isRequiredMethod({ flags }: Symbol): boolean {
  return (flags & SymbolFlags.Method) !== 0 && (flags & SymbolFlags.Optional) === 0;
}

export function typeNodeOf(node: Node | undefined): TypeNode | undefined {
  const isTyped =
    node &&
    (isPropertySignatureDeclaration(node) ||
      isPropertyDeclaration(node) ||
      isParameterDeclaration(node) ||
      isVariableDeclaration(node));
  return isTyped ? node.type : undefined;
}

/** The text of a class member's initial value, with a named constant replaced by its value. */
export function initializerOf(reader: ProgramReader, node: Node | undefined): string | undefined {
  const initializer =
    node && (isPropertyDeclaration(node) || isParameterDeclaration(node)) ? node.initializer : undefined;
  if (initializer === undefined) return undefined;
  const isNamed = isIdentifier(initializer) || isPropertyAccessExpression(initializer);
  const type = isNamed ? reader.checker.getTypeAtLocation(initializer) : undefined;
  if (!type?.isLiteralType()) return withLineFeeds(initializer.getText());
  return typeof type.value === "string" ? JSON.stringify(type.value) : String(type.value);
}

/** A member that is declared again keeps what its base says, `@secret` above all, unless it says otherwise. */
export function docOfMember(reader: ProgramReader, member: Symbol, seen = new Set<Symbol>()): Doc {
  seen.add(member);
  const nodes = reader.nodesOf(member);
  const owners = nodes
    .map(({ parent }) => parent)
    .filter((owner) => isInterfaceDeclaration(owner) || isClassDeclaration(owner));
  const inherited = owners
    .flatMap(({ heritageClauses = [] }) => heritageClauses.flatMap(({ types }) => [...types]))
    .flatMap((base) => reader.checker.getTypeAtLocation(base).getProperty(member.name) ?? [])
    .filter((base) => !seen.has(base));
  return mergeDocs([
    ...nodes.map((node) => docOfNode(node)),
    ...inherited.map((base) => docOfMember(reader, base, seen)),
  ]);
}
