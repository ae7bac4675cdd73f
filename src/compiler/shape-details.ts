// What a user's generator learns about a type beyond its data.
import { isComputedPropertyName, type TypeNode } from "typescript/ast";
import { SymbolFlags, type Symbol, type Type } from "typescript/sync";
import type { BrandShape, ObjectShape, PropertyShape, Shape, ShapeTraits } from "../shape/shape.js";
import { collectionBehind, hasBehaviour, isCollection } from "./behaviour.js";
import { genericUseOf, writtenArgumentsOf } from "./generic-use.js";
import { isBehaviour, isKeyedBySymbol, typeNodeOf, visibleMembers } from "./members.js";
import type { ProgramReader } from "./program-reader.js";
import { SignatureReader } from "./signatures.js";
import type { TypeWriter } from "./type-writer.js";
import type { WrittenType } from "./written-type.js";

/** Reads the types that details mention. */
export interface InnerReader {
  readonly shapeAt: (type: Type, node: TypeNode | undefined) => Shape;
  readonly propertyShape: (member: Symbol, type: Type | undefined) => PropertyShape;
}

/** The fields to add to a shape. */
type Details = ShapeTraits &
  Partial<Pick<ObjectShape, "properties" | "indexes" | "methods" | "symbolProperties">> & { constraint?: Shape };

export class DetailReader {
  private readonly reader: ProgramReader;
  private readonly writer: TypeWriter;
  private readonly inner: InnerReader;
  private readonly signatures: SignatureReader;

  constructor(reader: ProgramReader, writer: TypeWriter, inner: InnerReader) {
    this.reader = reader;
    this.writer = writer;
    this.inner = inner;
    this.signatures = new SignatureReader(reader, writer, inner.shapeAt);
  }

  /** For any shape but that of an object's definition. */
  ofInline({ kind }: Shape, type: Type, written: WrittenType | undefined): Details {
    if (type.isTypeParameter()) {
      const constraint = type.getConstraint();
      return constraint ? { constraint: this.inner.shapeAt(constraint, undefined) } : {};
    }
    const isList = kind === "array" || kind === "tuple" || kind === "set" || kind === "map";
    const isObjectLike = kind === "function" || kind === "instance";
    return {
      ...this.genericOf(type, written),
      ...(isList && this.isReadonlyList(type) && { isReadonly: true }),
      ...(type.isIntersectionType() && this.brandsOf(type.getTypes(), { isBySymbolOnly: isObjectLike })),
      ...(kind === "function" && this.callsOf(type)),
    };
  }

  ofObject(
    shape: ObjectShape,
    type: Type,
    written: WrittenType | undefined,
    { isDataOnly, isRoot }: { readonly isDataOnly: boolean; readonly isRoot: boolean },
  ): Details {
    const members = visibleMembers(this.reader, type);
    const byName = new Map(members.map((member) => [member.name, member]));
    const properties = shape.properties.map((property) =>
      this.withDetails(property, byName.get(property.name), isRoot),
    );
    const infos = type
      .getIndexInfos()
      .filter(({ keyType }) => this.inner.shapeAt(keyType, undefined).kind !== "symbol");
    const symbol = shape.class && type.getSymbol();
    const symbolProperties = type.getProperties().flatMap((member) => {
      const name = this.wellKnownKeyOf(member);
      return name === undefined ? [] : this.propertiesOf([member]).map((property) => ({ ...property, name }));
    });
    return {
      ...this.genericOf(type, written),
      ...this.brandsOf([type], { isBySymbolOnly: true }),
      properties,
      indexes: shape.indexes.map((index, at) => (infos[at]?.isReadonly ? { ...index, isReadonly: true } : index)),
      ...(isDataOnly && { methods: this.propertiesOf(members.filter(isBehaviour)) }),
      ...(symbolProperties.length > 0 && { symbolProperties }),
      ...(symbol && { constructors: this.signatures.constructorsOf(this.reader.typeOf(symbol)) }),
    };
  }

  private callsOf(type: Type): Details {
    const statics = visibleMembers(this.reader, type).filter(
      (member) => !(member.flags & SymbolFlags.Prototype) && !this.isOfDependency(member),
    );
    return {
      signatures: this.signatures.callsOf(type),
      ...(type.getConstructSignatures().length > 0 && { constructors: this.signatures.constructorsOf(type) }),
      ...(statics.length > 0 && { statics: this.propertiesOf(statics) }),
    };
  }

  private isOfDependency(member: Symbol): boolean {
    return member.declarations.length === 0 || this.reader.isForeign(member);
  }

  private propertiesOf(members: readonly Symbol[]): PropertyShape[] {
    return members.map((member) => {
      const property = this.inner.propertyShape(member, this.reader.typeOf(member));
      return this.withDetails(property, member, false);
    });
  }

  private withDetails(property: PropertyShape, member: Symbol | undefined, isOfRoot: boolean): PropertyShape {
    if (member === undefined) return property;
    const { flags } = member;
    const isMethod = (flags & SymbolFlags.Method) !== 0;
    const accessors = (["get", "set"] as const).filter(
      (side) => flags & (side === "get" ? SymbolFlags.GetAccessor : SymbolFlags.SetAccessor),
    );
    const hasText = !isMethod && (isOfRoot || !this.reader.isForeign(member));
    return {
      ...property,
      ...(this.reader.isReadonly(member) && { isReadonly: true }),
      ...(isMethod && { isMethod }),
      ...(accessors.length > 0 && { accessors }),
      ...(hasText && { type: this.writer.at(this.reader.nodesOf(member)[0]).textOf(this.reader.typeOf(member)) }),
    };
  }

  private genericOf(type: Type, written: WrittenType | undefined): Details {
    const use = genericUseOf(this.reader, type);
    // The shape of a list, set or map has its arguments already.
    if (use === undefined || (isCollection(use.symbol) && this.reader.isForeign(use.symbol))) return {};
    const nodes = writtenArgumentsOf(use, written);
    return {
      generic: this.reader.originOf(use.symbol),
      typeArguments: use.typeArguments.map((argument, at) => this.inner.shapeAt(argument, nodes[at])),
    };
  }

  private isReadonlyList(type: Type): boolean {
    if (type.isIntersectionType()) return type.getTypes().some((part) => this.isReadonlyList(part));
    if (type.isTupleType()) return type.getTarget().readonly;
    const symbol = type.getSymbol();
    const list = symbol && !isCollection(symbol) ? collectionBehind(this.reader, type, symbol)?.getSymbol() : symbol;
    return list?.name.startsWith("Readonly") ?? false;
  }

  /** Beside a primitive or a list every member is a brand. In an object that is so only for one with a symbol as key. */
  private brandsOf(parts: readonly Type[], { isBySymbolOnly }: { readonly isBySymbolOnly: boolean }): Details {
    const { reader } = this;
    const isMark = (part: Type): boolean => {
      const symbol = part.getSymbol();
      return part.isObjectType() && !part.isTupleType() && !(symbol && hasBehaviour(reader, part, symbol));
    };
    const brands = (isBySymbolOnly ? parts : parts.filter(isMark))
      .flatMap((part) => part.getProperties())
      .filter((member) => !isBehaviour(member) && (isKeyedBySymbol(member) || !isBySymbolOnly))
      .flatMap((member) => this.brandOf(member));
    return brands.length > 0 ? { brands } : {};
  }

  private wellKnownKeyOf(member: Symbol): string | undefined {
    const [node] = isKeyedBySymbol(member) ? this.reader.nodesOf(member) : [];
    const written = node && [...node.childrenIter()].find(isComputedPropertyName)?.expression.getText();
    return written?.startsWith("Symbol.") ? written : undefined;
  }

  private brandOf(member: Symbol): BrandShape[] {
    if (this.wellKnownKeyOf(member) !== undefined) return [];
    const [node] = this.reader.nodesOf(member);
    const isSymbol = isKeyedBySymbol(member);
    const key = isSymbol ? (String(member.escapedName).split("@")[1] ?? "") : member.name;
    return [{ key, isSymbol, shape: this.inner.shapeAt(this.reader.typeOf(member), typeNodeOf(node)) }];
  }
}
