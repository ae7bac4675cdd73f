import { isPropertyAccessExpression, type CallExpression } from "typescript/ast";
import { TypeFlags, type Type } from "typescript/sync";
import type { ProgramReader } from "../program-reader.js";
import { isDiscriminant, tagsOf, type UnionValue } from "./tagged-unions.js";
import { membersOf, unitOf } from "./types.js";

/** A member of a union; one with several tags counts once for each. */
export interface UnionCase {
  readonly member: Type;
  readonly tag?: { readonly name: string; readonly type: Type };
}

/** The cases of a value, split by the property that the code tests, or else by any that tells them apart. */
export function casesOf(reader: ProgramReader, { union, members }: UnionValue, tested: readonly string[]): UnionCase[] {
  const object = union.members.find((member) => member.isObjectType() && !reader.checker.isArrayLikeType(member));
  const names = [...tested, ...(object?.getProperties().map((property) => property.name) ?? [])];
  const name = names.find((candidate) => isDiscriminant(reader, union, candidate));
  return members.flatMap((member): UnionCase[] => {
    const tags = name === undefined ? [] : tagsOf(reader, member, name);
    return name === undefined || tags.length === 0
      ? [{ member }]
      : tags.map((type) => ({ member, tag: { name, type } }));
  });
}

/** A case as the reader of the code knows it. */
export function describeCase({ checker }: ProgramReader, { member, tag }: UnionCase): string {
  if (tag === undefined) return checker.typeToString(member);
  const text = checker.typeToString(tag.type);
  return tag.type.flags & (TypeFlags.StringLiteral | TypeFlags.EnumLiteral) ? text : `${tag.name}: ${text}`;
}

function fold(name: unknown): string {
  return String(name)
    .replace(/[^\p{L}\p{N}]/gu, "")
    .toLowerCase();
}

/** What `caseOf` gives for a case. An `@alias` can make that anything, so the guard of each name is asked first. */
export function caseNameOf(reader: ProgramReader, call: CallExpression, { member, tag }: UnionCase): Type | undefined {
  const { checker } = reader;
  const names = membersOf(checker.getTypeAtLocation(call)).filter((name) => name.isStringLiteralType());
  const owner = isPropertyAccessExpression(call.expression) ? call.expression.expression : undefined;
  const guards = owner ? checker.getTypeAtLocation(owner).getProperties() : [];
  const guarded = names.filter(({ value }) => {
    const guard = guards.find(({ name }) => fold(name) === `is${fold(value)}`);
    const [signature] = guard ? checker.getTypeOfSymbol(guard).getCallSignatures() : [];
    const type = signature && checker.getTypePredicateOfSignature(signature)?.type;
    return type !== undefined && checker.isTypeAssignableTo(member, type);
  });
  if (guarded.length === 1) return guarded[0];
  const unit = unitOf(tag?.type ?? member);
  const spellings = [...(unit ? [unit.value] : []), checker.typeToString(member).replace(/<.*/, "")].map(fold);
  return names.find(({ value }) => spellings.includes(fold(value)));
}
