import { Entity } from "../../compiler/package-views/entity.js";
import type { TypeKind, TypeView } from "../../compiler/package-views/type-view.js";
import type { Counterparts } from "./counterparts.js";
import { fitsTemplate } from "./templates.js";

const COMPOSITE: ReadonlySet<TypeKind> = new Set([
  "union",
  "intersection",
  "array",
  "tuple",
  "structure",
  "parameter",
  "operator",
]);

export function isPrimitive({ kind }: TypeView): boolean {
  return !COMPOSITE.has(kind);
}

/** Every value is one. */
export function isTop({ kind }: TypeView): boolean {
  return kind === "any" || kind === "unknown";
}

export function isNullish({ kind }: TypeView): boolean {
  return kind === "undefined" || kind === "null" || kind === "void";
}

export function isList({ kind }: TypeView): boolean {
  return kind === "array" || kind === "tuple";
}

export function isObjectLike(type: TypeView): boolean {
  return isList(type) || type.kind === "structure";
}

export function isCallable({ calls, constructs }: TypeView): boolean {
  return calls.length + constructs.length > 0;
}

/** The class, interface or alias that a type is written as. */
export function entityOf(type: TypeView): Entity | undefined {
  return (type.reference ?? type.alias)?.entity;
}

/** What a dictionary holds. To say that of a type which is still to be computed, the compiler can take seconds. */
export function stringIndexOf(type: TypeView): TypeView | undefined {
  if (type.kind === "operator" || type.kind === "union") return undefined;
  return type.indexes.find(({ key }) => key.kind === "string")?.value;
}

/** It has no member, signature or index signature. */
export function isBare(type: TypeView): boolean {
  return type.members.size + type.indexes.length === 0 && !isCallable(type);
}

/** Equal for primitives that may be the same. */
export function primitiveKey(type: TypeView): string {
  if (type.kind === "literal")
    return type.enumMember ? `.${type.enumMember.name}` : `${typeof type.value} ${type.value}`;
  return type.kind === "unresolved" ? `? ${type.text}` : type.kind;
}

export function isSamePrimitive(before: TypeView, after: TypeView, counterparts: Counterparts): boolean {
  if (primitiveKey(before) !== primitiveKey(after)) return false;
  if (before.kind === "template") return before.text === after.text;
  const [old, current] = [before, after].map((type) =>
    type.kind === "unique symbol" ? type.entityBehind : type.enumMember?.owner,
  );
  if (old === undefined || current === undefined) return old === current;
  // A new value in an exported enum is reported at the enum.
  return counterparts.isNamesake(old, current) && (counterparts.survives(old) || before.value === after.value);
}

/** The kind that a literal, a template or a unique symbol is one of. */
function baseKindOf({ kind, value }: TypeView): string | undefined {
  // Only a computed member of an enum has no value, and it is a number.
  if (kind === "literal") return typeof (value ?? 0);
  if (kind === "template") return "string";
  return kind === "unique symbol" ? "symbol" : undefined;
}

/** Whether one primitive is assignable to another that is not the same. */
export function isNarrowerPrimitive(source: TypeView, target: TypeView): boolean {
  if (target.kind === baseKindOf(source) || (source.kind === "undefined" && target.kind === "void")) return true;
  if (target.kind === "template") return fitsTemplate(source, target);
  if (target.kind !== "literal") return false;
  if (target.enumMember === undefined) return source.kind === "literal" && source.value === target.value;
  return (
    typeof target.value === "number" &&
    (source.kind === "number" || (source.enumMember === undefined && source.value === target.value))
  );
}
