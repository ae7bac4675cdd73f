import {
  isArrayTypeNode,
  isNamedTupleMember,
  isOptionalTypeNode,
  isParenthesizedTypeNode,
  isTupleTypeNode,
  isTypeAliasDeclaration,
  isTypeOperatorNode,
  isTypeReferenceNode,
  isUnionTypeNode,
  SyntaxKind,
  type TypeNode,
} from "typescript/ast";
import { SymbolFlags } from "typescript/sync";
import { isEmptyDoc, mergeDocs, type Doc } from "../shape/doc.js";
import type { ShapeTraits } from "../shape/shape.js";
import { docOfNode } from "./comments.js";
import type { ProgramReader } from "./program-reader.js";

// The checker forgets how a type was written: the order of a union, and an alias of a primitive with its tags.

/** A type as the source spells it, with aliases followed. */
export interface WrittenType {
  readonly node: TypeNode;
  /** The first reference with type arguments on the way to `node`. */
  readonly use: TypeNode | undefined;
  readonly name: string | undefined;
  readonly docs: readonly Doc[];
}

const LONGEST_ALIAS_CHAIN = 16;

function unwrap(node: TypeNode): TypeNode {
  const isReadonly = isTypeOperatorNode(node) && node.operator === SyntaxKind.ReadonlyKeyword;
  const isWrapper = isReadonly || isParenthesizedTypeNode(node) || isNamedTupleMember(node) || isOptionalTypeNode(node);
  return isWrapper ? unwrap(node.type) : node;
}

export function followAliases(reader: ProgramReader, start: TypeNode, ownDocs: readonly Doc[] = []): WrittenType {
  let node = unwrap(start);
  let name: string | undefined;
  let use: TypeNode | undefined;
  const docs = [...ownDocs];
  for (let steps = 0; steps < LONGEST_ALIAS_CHAIN && isTypeReferenceNode(node); steps++) {
    const named = reader.symbolAt(node.typeName);
    const symbol = named && reader.target(named);
    if (symbol === undefined || symbol.flags & SymbolFlags.TypeParameter) break;
    // `Record`, `Partial` and their like say nothing about the data.
    if (node.typeArguments && reader.isForeign(symbol)) break;
    name ??= symbol.declarations.length > 0 ? symbol.name : node.typeName.getText();
    if (!(symbol.flags & (SymbolFlags.TypeAlias | SymbolFlags.Enum))) break;
    docs.push(reader.docOf(symbol));
    const alias = reader.nodesOf(symbol).find(isTypeAliasDeclaration);
    if (alias?.type === undefined) break;
    if (node.typeArguments) use ??= node;
    node = unwrap(alias.type);
  }
  return { node, use, name, docs };
}

export function traitsOf(written: WrittenType | undefined): ShapeTraits {
  if (written === undefined) return {};
  const doc = mergeDocs(written.docs);
  return { ...(written.name === undefined ? {} : { name: written.name }), ...(isEmptyDoc(doc) ? {} : { doc }) };
}

/** The members of a written union, those of unions inside it too, in source order. */
export function writtenMembers(reader: ProgramReader, written: WrittenType, depth = 0): WrittenType[] {
  const { node } = written;
  if (!isUnionTypeNode(node) || depth > LONGEST_ALIAS_CHAIN) return [written];
  // What describes the outer union is not repeated on its members; the tags of an inner one hold for each of them.
  const inherited = depth === 0 ? [] : written.docs.map(({ tags }): Doc => ({ description: "", tags }));
  return node.types.flatMap((member, index) => {
    const doc = docOfNode(member, node.types[index - 1]?.end ?? node.pos);
    const inner = followAliases(reader, member, [doc]);
    return writtenMembers(reader, { ...inner, docs: [...inner.docs, ...inherited] }, depth + 1);
  });
}

/** How the types inside a list, set, map or record were written. */
export function writtenArguments(written: WrittenType | undefined): readonly TypeNode[] {
  const node = written?.node;
  if (node === undefined) return [];
  if (isArrayTypeNode(node)) return [node.elementType];
  if (isTupleTypeNode(node)) return node.elements;
  if (!isTypeReferenceNode(node)) return [];
  return /^(Record|(Readonly)?(Array|Set|Map))$/.test(node.typeName.getText()) ? (node.typeArguments ?? []) : [];
}
