// The checker sorts the members of a union its own way. This puts them back in the order of the source.
import {
  isEnumMember,
  isIdentifier,
  isInterfaceDeclaration,
  isNumericLiteral,
  isPropertyAssignment,
  isPropertySignatureDeclaration,
  isStringLiteral,
  isTypeAliasDeclaration,
  isTypeQueryNode,
  isTypeReferenceNode,
  isVariableDeclaration,
  type Node,
} from "typescript/ast";
import { TypeFlags, type Symbol, type Type, type UnionType } from "typescript/sync";
import type { ProgramReader } from "./program-reader.js";
import { writtenMembers, type WrittenType } from "./written-type.js";

/** A member of a union, with its spelling if the source has one. */
export interface OrderedMember {
  readonly member: Type;
  readonly written: WrittenType | undefined;
}

/** How many declarations are searched for the words that a computed union is made of. */
const MOST_FOLLOWED = 64;

/** The position of an enum member in its file. */
function enumOrder(reader: ProgramReader, type: Type): number {
  const symbol = type.flags & TypeFlags.EnumLiteral ? type.getSymbol() : undefined;
  return (symbol && reader.nodesOf(symbol).find(isEnumMember)?.pos) ?? 0;
}

/** What the members of a generic union keep when it is given arguments. */
function declarationKey(type: Type): string | undefined {
  const parts = type.isIntersectionType() ? type.getTypes() : [type];
  const ids = parts.map((part) => (part.isObjectType() ? part.getSymbol()?.id : undefined));
  return ids.some((id) => id !== undefined) ? ids.join() : undefined;
}

/** Which of the written members each type comes from. */
function rankerOf(reader: ProgramReader, spelled: readonly WrittenType[]): (member: Type) => number {
  const ranks = new Map<Type | string | undefined, number>();
  spelled.forEach(({ node, use }, rank) => {
    // `Case<"a">` and `Case<"b">` lead to one node, so only their uses tell them apart.
    const type = reader.typeOfNode(use ?? node);
    for (const member of type.isUnionType() ? type.getTypes() : [type]) {
      for (const identity of [member, declarationKey(member)])
        if (identity !== undefined && !ranks.has(identity)) ranks.set(identity, rank);
    }
  });
  return (member) => ranks.get(member) ?? ranks.get(declarationKey(member)) ?? spelled.length;
}

/** The literals and the property names in a type, and in the declarations that it names, as they come. */
function wordsIn(reader: ProgramReader, start: Node): { readonly literals: string[]; readonly names: string[] } {
  const literals: string[] = [];
  const names: string[] = [];
  const followed = new Set<Symbol>();
  const follow = (name: Node): void => {
    const named = followed.size < MOST_FOLLOWED ? reader.symbolAt(name) : undefined;
    const symbol = named && reader.target(named);
    if (symbol === undefined || followed.has(symbol) || reader.isForeign(symbol)) return;
    followed.add(symbol);
    for (const node of reader.nodesOf(symbol))
      if (isTypeAliasDeclaration(node) || isInterfaceDeclaration(node) || isVariableDeclaration(node)) visit(node);
  };
  const visit = (node: Node): void => {
    if (isStringLiteral(node) || isNumericLiteral(node)) literals.push(node.text);
    if (isPropertySignatureDeclaration(node) || isPropertyAssignment(node)) {
      const { name } = node;
      if (isIdentifier(name) || isStringLiteral(name) || isNumericLiteral(name)) names.push(name.text);
    }
    if (isTypeReferenceNode(node)) follow(node.typeName);
    if (isTypeQueryNode(node)) follow(node.exprName);
    node.forEachChild(visit);
  };
  visit(start);
  return { literals, names };
}

/** A literal's value, or those of an object's literal properties. */
function wordsOf({ checker }: ProgramReader, member: Type): string[] {
  const properties = member.isObjectType() || member.isIntersectionType() ? member.getProperties() : [];
  const types = properties.length > 0 ? checker.getTypeOfSymbol(properties) : [member];
  return types.flatMap((type) => (type?.isLiteralType() ? [String(type.value)] : []));
}

/** The members of `keyof Events` or `(typeof list)[number]` go by where their own words stand, if all have one. */
function byWords(reader: ProgramReader, members: readonly Type[], node: Node): readonly Type[] {
  const words = members.map((member) => wordsOf(reader, member));
  const all = words.flat();
  const telling = words.map((own) => own.find((word) => all.indexOf(word) === all.lastIndexOf(word)));
  if (telling.includes(undefined)) return members;
  const { literals, names } = wordsIn(reader, node);
  const places = [literals, names]
    .map((list) => telling.map((word) => list.indexOf(word ?? "")))
    .find((found) => !found.includes(-1));
  if (places === undefined) return members;
  const placed = members.map((member, at) => ({ member, place: places[at] ?? 0 }));
  return placed.sort((a, b) => a.place - b.place).map(({ member }) => member);
}

/** The members of a union in source order. A search of what a computed one is made of is asked for, as it costs. */
export function orderedMembers(
  reader: ProgramReader,
  type: UnionType,
  written: WrittenType | undefined,
  isThorough: boolean,
): OrderedMember[] {
  const spelled = written ? writtenMembers(reader, written) : [];
  const rankOf = rankerOf(reader, spelled);
  const groups = Array.from({ length: spelled.length + 1 }, (): { member: Type; order: number }[] => []);
  for (const member of type.getTypes()) groups[rankOf(member)]?.push({ member, order: enumOrder(reader, member) });
  return groups.flatMap((group, rank) => {
    const own = spelled[rank];
    const members = group.sort((a, b) => a.order - b.order).map(({ member }) => member);
    const isComputed = isThorough && own && members.length > 1 && group.every(({ order }) => order === 0);
    return (isComputed ? byWords(reader, members, own.use ?? own.node) : members).map((member) => ({
      member,
      // When nothing was written as a union, the name and comment are the whole's and not each member's.
      written: own && own === written ? { ...own, name: undefined, docs: [] } : own,
    }));
  });
}
