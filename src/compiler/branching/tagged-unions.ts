import {
  isEnumDeclaration,
  isIdentifier,
  isImportTypeNode,
  isObjectBindingPattern,
  isParenthesizedTypeNode,
  isPropertyAccessExpression,
  isTypeAliasDeclaration,
  isTypeReferenceNode,
  isUnionTypeNode,
  SyntaxKind,
  type Node,
  type TypeNode,
} from "typescript/ast";
import { TypeFlags, type Symbol, type Type } from "typescript/sync";
import { firstLine, hasTag, tagTexts } from "../../shape/doc.js";
import { docOfNode } from "../comments.js";
import type { ProgramReader } from "../program-reader.js";
import { isNullish, membersOf, withoutParameters } from "./types.js";

/** A type that carries the tag. */
export interface TaggedUnion {
  readonly name: string;
  /** What follows `@union`, which may name the property that tells its cases apart. */
  readonly words: readonly string[];
  /** In source order. */
  readonly members: readonly Type[];
}

/** A value of a tagged union, at one point in the code. */
export interface UnionValue {
  readonly union: TaggedUnion;
  /** What narrowing has left of it. */
  readonly members: readonly Type[];
}

/** Two uses of a generic union have different types for a case, but one declaration of it. */
function isSameCase(a: Type, b: Type): boolean {
  return a === b || (a.isObjectType() && b.isObjectType() && a.getSymbol() === b.getSymbol());
}

function writtenMembers(node: TypeNode): TypeNode[] {
  if (isParenthesizedTypeNode(node)) return writtenMembers(node.type);
  return isUnionTypeNode(node) ? node.types.flatMap(writtenMembers) : [node];
}

/** Finds the tagged union behind an expression. */
export class TaggedUnions {
  private readonly reader: ProgramReader;
  private readonly tag: string;
  private readonly taggedFiles: readonly string[];
  private aliases: ReadonlyMap<Type, Symbol> | undefined;
  private readonly bySymbol = new Map<Symbol, TaggedUnion | undefined>();

  constructor(reader: ProgramReader, tag: string, taggedFiles: readonly string[]) {
    this.reader = reader;
    this.taggedFiles = taggedFiles;
    this.tag = tag;
  }

  valueOf(subject: Node): UnionValue | undefined {
    const { checker } = this.reader;
    const named = isIdentifier(subject) || isPropertyAccessExpression(subject) ? subject : undefined;
    const symbol = named && checker.getSymbolAtLocation(named);
    const here = (): Type => withoutParameters(checker, checker.getTypeAtLocation(subject));
    // Narrowing loses the name of a union, which the type of the variable still has.
    const declared = symbol ? withoutParameters(checker, checker.getTypeOfSymbol(symbol)) : here();
    if (!declared.isUnionType()) return undefined;
    const present = declared.getNonNullableType();
    const byName =
      this.named(declared) ??
      this.named(present) ??
      this.annotated(symbol, subject) ??
      this.aliased(declared) ??
      this.aliased(present);
    const union = byName ?? this.enclosing(declared);
    if (union === undefined) return undefined;
    const position = (member: Type): number => union.members.findIndex((own) => isSameCase(own, member));
    const members = membersOf(here()).filter((member) => position(member) >= 0 || (byName && !isNullish(member)));
    return { union, members: members.toSorted((a, b) => position(a) - position(b)) };
  }

  private named(type: Type): TaggedUnion | undefined {
    const symbol = type.flags & TypeFlags.EnumLike ? type.getSymbol() : undefined;
    const alias = type.getAliasSymbol();
    // It is applied to each case and leaves their tags as they are.
    const [inner] = alias?.name === "Readonly" ? type.getAliasTypeArguments() : [];
    return inner ? this.named(inner) : (this.declaredAs(symbol) ?? this.declaredAs(alias));
  }

  /** After `type Node = EstreeNode`, the compiler knows the union only by its first name, which has no tag. */
  private aliased(type: Type): TaggedUnion | undefined {
    this.aliases ??= new Map(this.taggedFiles.flatMap((file) => this.taggedAliasesIn(file)));
    return this.declaredAs(this.aliases.get(type));
  }

  private taggedAliasesIn(file: string): [Type, Symbol][] {
    const { checker, program } = this.reader;
    return (program.getSourceFile(file)?.statements ?? []).flatMap((node): [Type, Symbol][] => {
      if (!isTypeAliasDeclaration(node) || !(isTypeReferenceNode(node.type) || isImportTypeNode(node.type))) return [];
      const symbol = hasTag(docOfNode(node), this.tag) ? checker.getSymbolAtLocation(node.name) : undefined;
      const type = symbol && checker.getDeclaredTypeOfSymbol(symbol);
      // A union without a name is the same type as any other with those members.
      return type && (type.getAliasSymbol() || type.flags & TypeFlags.EnumLike) ? [[type, symbol]] : [];
    });
  }

  /** `Json | undefined`, where `Json` has `null`, has lost that name everywhere but in the source. */
  private annotated(symbol: Symbol | undefined, subject: Node): TaggedUnion | undefined {
    const isOwn = symbol !== undefined && !this.reader.isForeign(symbol);
    const declaration = isObjectBindingPattern(subject) ? subject.parent : isOwn && this.reader.nodesOf(symbol)[0];
    const written = declaration
      ? declaration.forEachChild((child) => (isAnnotation(child) ? child : undefined))
      : undefined;
    return written && this.referredTo(written);
  }

  /** What is left of a union after `Exclude`, or in a copy of a narrowed value, has cases that are written inside it. */
  private enclosing(type: Type): TaggedUnion | undefined {
    const [handle] = membersOf(type).flatMap(
      (member) => (member.isObjectType() && member.getSymbol()?.declarations) || [],
    );
    if (handle?.kind !== SyntaxKind.TypeLiteral || handle.path.startsWith("bundled:")) return undefined;
    let holder = handle.resolve(this.reader.program.getProject())?.parent;
    while (holder && (isUnionTypeNode(holder) || isParenthesizedTypeNode(holder))) holder = holder.parent;
    if (holder === undefined || !isTypeAliasDeclaration(holder)) return undefined;
    return this.declaredAs(this.reader.checker.getSymbolAtLocation(holder.name));
  }

  /** The union that a type is another name for, with or without `null` and `undefined`. */
  private referredTo(node: TypeNode): TaggedUnion | undefined {
    const { checker } = this.reader;
    const [only, other] = writtenMembers(node).filter((member) => !/^(null|undefined)$/.test(member.getText()));
    if (only === undefined || other !== undefined) return undefined;
    const name = isTypeReferenceNode(only) ? only.typeName : isImportTypeNode(only) ? only.qualifier : undefined;
    const symbol = name && checker.getSymbolAtLocation(name);
    return this.declaredAs(symbol && this.reader.target(symbol));
  }

  private declaredAs(symbol: Symbol | undefined): TaggedUnion | undefined {
    if (symbol === undefined || symbol.declarations.some(({ path }) => path.startsWith("bundled:"))) return undefined;
    if (!this.bySymbol.has(symbol)) {
      // An alias that refers to itself ends here.
      this.bySymbol.set(symbol, undefined);
      this.bySymbol.set(symbol, this.read(symbol));
    }
    return this.bySymbol.get(symbol);
  }

  private read(symbol: Symbol): TaggedUnion | undefined {
    const { checker } = this.reader;
    const node = this.reader.nodesOf(symbol).find((found) => isTypeAliasDeclaration(found) || isEnumDeclaration(found));
    if (node === undefined) return undefined;
    const written = isTypeAliasDeclaration(node) ? node.type : undefined;
    const [text] = tagTexts(docOfNode(node), this.tag);
    if (text === undefined) return written && this.referredTo(written);
    const types = written
      ? writtenMembers(written).map((member) => checker.getTypeFromTypeNode(member))
      : [checker.getDeclaredTypeOfSymbol(symbol)];
    return {
      name: symbol.name,
      words: firstLine(text).split(/[\s"']+|\btag=/),
      members: [...new Set(types.flatMap(membersOf))],
    };
  }
}

function isAnnotation(node: Node): node is TypeNode {
  return isUnionTypeNode(node) || isTypeReferenceNode(node);
}
