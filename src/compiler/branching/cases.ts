import { TypeFlags, type Type } from "typescript/sync";
import { tellsApart } from "../../shape/discriminant.js";
import type { ProgramReader } from "../program-reader.js";
import { Answers } from "./answers.js";
import type { TaggedUnion, UnionValue } from "./tagged-unions.js";
import { membersOf, unitOf } from "./types.js";

/** A member of a union; one with several tags counts once for each. */
export interface UnionCase {
  readonly member: Type;
  readonly tag?: { readonly name: string; readonly type: Type; readonly isShared: boolean; readonly isTested: boolean };
}

const knownTags = new Answers<readonly Type[]>();
const knownMainTags = new Answers<readonly string[]>();
const knownTexts = new Answers<string>();

/** The types that a member's property can have, if each is a single value. */
function tagsOf({ checker }: ProgramReader, member: Type, name: string): readonly Type[] {
  return knownTags.get(member, name, () => {
    const property = member.getProperty(name);
    const tags = property ? membersOf(checker.getTypeOfSymbol(property)) : [];
    return tags.every((tag) => unitOf(tag) !== undefined) ? tags : [];
  });
}

/** The values of a property in each of the members that have it as a tag. */
function valuesOf(reader: ProgramReader, members: readonly Type[], name: string): unknown[][] {
  return members
    .map((member) => tagsOf(reader, member, name).map((tag) => unitOf(tag)?.value))
    .filter(({ length }) => length > 0);
}

function tellsAllApart(values: readonly (readonly unknown[])[]): boolean {
  return values.length > 1 && tellsApart(values);
}

/** The properties that tell cases apart, and that the most cases have. Cases share a value only if nothing is better. */
function mainTagsOf(reader: ProgramReader, union: TaggedUnion): readonly string[] {
  return knownMainTags.get(union, "tags", () => {
    const object = union.members.find((member) => member.isObjectType() && !reader.checker.isArrayLikeType(member));
    const candidates = (object?.getProperties() ?? [])
      .filter(({ name }) => object && tagsOf(reader, object, name).length > 0)
      .map(({ name }) => ({ name, values: valuesOf(reader, union.members, name) }))
      .filter(({ values }) => values.some((one) => values.some((other) => tellsApart([one, other]))));
    const most = Math.max(...candidates.map(({ values }) => values.length));
    const common = candidates.filter(({ values }) => values.length === most);
    const named = common.filter(({ name }) => union.words.includes(name));
    const unshared = common.filter(({ values }) => tellsApart(values));
    return ([named, unshared].find(({ length }) => length > 0) ?? common).map(({ name }) => name);
  });
}

/** A property that tells a union's objects apart, a tested one first. A `switch` on any other is not about the union. */
function discriminantOf(reader: ProgramReader, value: UnionValue, tested: readonly string[]): string | undefined {
  const { union, members } = value;
  const main = mainTagsOf(reader, union);
  const sharesTag = (name: string): boolean => new Set(valuesOf(reader, members, name).flat()).size === 1;
  const isSecondTag = (name: string): boolean => main.some(sharesTag) && tellsAllApart(valuesOf(reader, members, name));
  const isOnlyTag = (name: string): boolean => tellsAllApart(valuesOf(reader, union.members, name));
  return tested.find((name) => main.includes(name) || isOnlyTag(name) || isSecondTag(name)) ?? main[0];
}

export function casesOf(reader: ProgramReader, value: UnionValue, tested: readonly string[]): UnionCase[] {
  const name = discriminantOf(reader, value, [...new Set(tested)]);
  const values = name === undefined ? [] : valuesOf(reader, value.members, name).flat();
  const isShared = (type: Type): boolean => values.filter((one) => one === unitOf(type)?.value).length > 1;
  return value.members.flatMap((member): UnionCase[] => {
    const tags = name === undefined ? [] : tagsOf(reader, member, name);
    return name === undefined || tags.length === 0
      ? [{ member }]
      : tags.map((type) => ({
          member,
          tag: { name, type, isShared: isShared(type), isTested: tested.includes(name) },
        }));
  });
}

/** The value of a case's tag; or of a second tag, where cases share the first and the statement tests both. */
export function tagNamed(reader: ProgramReader, { member, tag }: UnionCase, name: string): Type | undefined {
  if (tag?.name === name) return tag.type;
  const [only, other] = tag?.isShared && tag.isTested ? tagsOf(reader, member, name) : [];
  return other === undefined ? only : undefined;
}

/** A case as the reader of the code knows it. */
export function describeCase({ checker }: ProgramReader, { member, tag }: UnionCase): string {
  const type = tag?.type ?? member;
  const text = knownTexts.get(type, "text", () => checker.typeToString(type));
  if (tag === undefined) return text;
  return tag.type.flags & (TypeFlags.StringLiteral | TypeFlags.EnumLiteral) ? text : `${tag.name}: ${text}`;
}
