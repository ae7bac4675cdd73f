import { SymbolFlags, TypeFlags, type Checker, type Symbol, type Type } from "typescript/sync";

/** The one value that a literal type, `null` or `undefined` has. */
export interface Unit {
  readonly value: unknown;
}

export function membersOf(type: Type): readonly Type[] {
  if (type.flags & TypeFlags.Never) return [];
  return type.isUnionType() ? type.getTypes() : [type];
}

export function unitOf(type: Type): Unit | undefined {
  if (type.flags & TypeFlags.Null) return { value: null };
  if (type.flags & TypeFlags.Undefined) return { value: undefined };
  return type.isLiteralType() ? { value: type.value } : undefined;
}

export function isNullish(type: Type): boolean {
  return (type.flags & (TypeFlags.Null | TypeFlags.Undefined)) !== 0;
}

/** A type about whose values nothing is known. */
export function isOpen(type: Type): boolean {
  return (
    (type.flags & (TypeFlags.Any | TypeFlags.Unknown | TypeFlags.Instantiable)) !== 0 &&
    !(type.flags & TypeFlags.StringLike)
  );
}

export function withoutParameters(checker: Checker, type: Type): Type {
  return type.isTypeParameter() || type.isIntersectionType() ? (checker.getBaseConstraintOfType(type) ?? type) : type;
}

const PRIMITIVES: readonly (readonly [TypeFlags, string])[] = [
  [TypeFlags.StringLike, "string"],
  [TypeFlags.NumberLike, "number"],
  [TypeFlags.BigIntLike, "bigint"],
  [TypeFlags.BooleanLike, "boolean"],
  [TypeFlags.ESSymbolLike, "symbol"],
  [TypeFlags.VoidLike, "undefined"],
  [TypeFlags.Null, "object"],
];

/** What `typeof` gives for the values of a type. */
export function typeofOf(type: Type): string {
  const parts = type.isIntersectionType() ? type.getTypes() : [type];
  const primitive = PRIMITIVES.find(([flags]) => parts.some((part) => part.flags & flags));
  if (primitive) return primitive[1];
  return type.getCallSignatures().length + type.getConstructSignatures().length > 0 ? "function" : "object";
}

export function classOf(type: Type): Symbol | undefined {
  const symbol = type.getSymbol();
  return symbol && symbol.flags & SymbolFlags.Class ? symbol : undefined;
}

export function descendsFrom(checker: Checker, symbol: Symbol, ancestor: Symbol): boolean {
  if (symbol === ancestor) return true;
  const bases = checker.getDeclaredTypeOfSymbol(symbol).getBaseTypes() ?? [];
  return bases
    .flatMap((base) => (base.isIntersectionType() ? base.getTypes() : [base]))
    .flatMap((base) => classOf(base) ?? [])
    .some((base) => descendsFrom(checker, base, ancestor));
}
