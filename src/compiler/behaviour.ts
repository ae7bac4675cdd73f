// Which object types are more than their data.
import { SymbolFlags, type Symbol, type Type } from "typescript/sync";
import { isComputed, isHidden, isRequiredMethod } from "./members.js";
import type { ProgramReader } from "./program-reader.js";

export function isCollection(symbol: Symbol | undefined): boolean {
  return /^(Readonly)?(Array|Set|Map)$/.test(symbol?.name ?? "");
}

/** The list, set or map that an interface only gives another name. */
export function collectionBehind({ checker }: ProgramReader, type: Type, symbol: Symbol): Type | undefined {
  if (symbol.flags & SymbolFlags.Class || !(symbol.flags & SymbolFlags.Interface)) return undefined;
  return type.getBaseTypes()?.find((base) => isCollection(base.getSymbol()) && checker.isTypeAssignableTo(base, type));
}

/** The project's own interfaces are always looked into, so that a finding can name the member at fault. */
export function hasBehaviour(reader: ProgramReader, type: Type, symbol: Symbol): boolean {
  const isClass = (symbol.flags & SymbolFlags.Class) !== 0;
  if (!isClass && !(symbol.flags & SymbolFlags.Interface && reader.isForeign(symbol))) return false;
  const members = type.getProperties();
  if (members.some(isRequiredMethod)) return true;
  return isClass
    ? members.some((member) => isHidden(reader, member) || isComputed(reader, member))
    : (symbol.flags & SymbolFlags.Variable) !== 0;
}
