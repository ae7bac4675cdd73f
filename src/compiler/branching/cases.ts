import { isPropertyAccessExpression, type CallExpression } from "typescript/ast";
import { TypeFlags, type Type } from "typescript/sync";
import { tellsApart } from "../../shape/discriminant.js";
import type { ProgramReader } from "../program-reader.js";
import { Answers } from "./answers.js";
import type { TaggedUnion, UnionValue } from "./tagged-unions.js";
import { membersOf, unitOf } from "./types.js";

/** A member of a union; one with several tags counts once for each. */
export interface UnionCase {
  readonly member: Type;
  readonly tag?: { readonly name: string; readonly type: Type };
}

const knownTags = new Answers<readonly Type[]>();
const knownDiscriminants = new Answers<string | undefined>();
const knownTexts = new Answers<string>();

/** The types that a member's property can have, if each is a single value. */
function tagsOf({ checker }: ProgramReader, member: Type, name: string): readonly Type[] {
  return knownTags.get(member, name, () => {
    const property = member.getProperty(name);
    const tags = property ? membersOf(checker.getTypeOfSymbol(property)) : [];
    return tags.every((tag) => unitOf(tag) !== undefined) ? tags : [];
  });
}

/** A property that tells a union's objects apart, a tested one first. A `switch` on any other is not about the union. */
function discriminantOf(reader: ProgramReader, union: TaggedUnion, tested: readonly string[]): string | undefined {
  const isDiscriminant = (name: string): boolean => {
    const tagged = union.members.map((member) => tagsOf(reader, member, name)).filter(({ length }) => length > 0);
    return tagged.length > 1 && tellsApart(tagged.map((tags) => tags.map((tag) => unitOf(tag)?.value)));
  };
  return knownDiscriminants.get(union, JSON.stringify([...new Set(tested)]), () => {
    const object = union.members.find((member) => member.isObjectType() && !reader.checker.isArrayLikeType(member));
    return [...tested, ...(object?.getProperties().map(({ name }) => name) ?? [])].find(isDiscriminant);
  });
}

export function casesOf(reader: ProgramReader, { union, members }: UnionValue, tested: readonly string[]): UnionCase[] {
  const name = discriminantOf(reader, union, tested);
  return members.flatMap((member): UnionCase[] => {
    const tags = name === undefined ? [] : tagsOf(reader, member, name);
    return name === undefined || tags.length === 0
      ? [{ member }]
      : tags.map((type) => ({ member, tag: { name, type } }));
  });
}

/** A case as the reader of the code knows it. */
export function describeCase({ checker }: ProgramReader, { member, tag }: UnionCase): string {
  const type = tag?.type ?? member;
  const text = knownTexts.get(type, "text", () => checker.typeToString(type));
  if (tag === undefined) return text;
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
