import { isTypeReferenceNode, type TypeNode } from "typescript/ast";
import { SymbolFlags, type Symbol, type Type } from "typescript/sync";
import type { ProgramReader } from "./program-reader.js";
import type { WrittenType } from "./written-type.js";

/** A generic alias, interface or class with its arguments. */
export interface GenericUse {
  readonly symbol: Symbol;
  readonly typeArguments: readonly Type[];
}

export function genericUseOf(reader: ProgramReader, type: Type): GenericUse | undefined {
  const alias = type.getAliasSymbol();
  const given = alias ? type.getAliasTypeArguments() : [];
  if (alias && given.length > 0) return { symbol: alias, typeArguments: given };
  const symbol = type.getSymbol();
  if (symbol === undefined || !type.isTypeReference()) return undefined;
  // The arguments may end with one for `this`.
  const { length } = type.getTarget().getTypeParameters();
  return length > 0 ? { symbol, typeArguments: reader.typeArgumentsOf(type).slice(0, length) } : undefined;
}

/** Whether a type has a name and no arguments, so that there is only one of it. */
export function isPlainNamedType(reader: ProgramReader, type: Type): boolean {
  const isDeclared = ((type.getSymbol()?.flags ?? 0) & (SymbolFlags.Class | SymbolFlags.Interface)) !== 0;
  return (isDeclared || type.getAliasSymbol() !== undefined) && genericUseOf(reader, type) === undefined;
}

/** How the arguments were written, if the source names this very generic type. */
export function writtenArgumentsOf({ symbol }: GenericUse, written: WrittenType | undefined): readonly TypeNode[] {
  const references = [written?.use, written?.node].filter((node) => node !== undefined).filter(isTypeReferenceNode);
  return references.find(({ typeName }) => typeName.getText().split(".").at(-1) === symbol.name)?.typeArguments ?? [];
}
