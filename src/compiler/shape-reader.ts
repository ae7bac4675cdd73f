import { isIndexSignatureDeclaration, isUnionTypeNode, type TypeNode } from "typescript/ast";
import { ElementFlags, SymbolFlags, TypeFlags, type Symbol, type Type, type UnionType } from "typescript/sync";
import { UniqueNames } from "../core/strings.js";
import { isEmptyDoc, mergeDocs, NO_DOC } from "../shape/doc.js";
import type { ObjectShape, PropertyShape, Shape, ShapeDefinitions, TupleElement } from "../shape/shape.js";
import { collectionBehind, hasBehaviour, isCollection } from "./behaviour.js";
import { isPlainNamedType } from "./generic-use.js";
import { leafShape } from "./leaf-shapes.js";
import { orderedMembers } from "./member-order.js";
import {
  ancestorsOf,
  docOfMember,
  initializerOf,
  isBehaviour,
  isComputed,
  isPrivateField,
  typeNodeOf,
  visibleMembers,
} from "./members.js";
import type { ProgramReader } from "./program-reader.js";
import { DetailReader } from "./shape-details.js";
import type { TypeWriter } from "./type-writer.js";
import { followAliases, traitsOf, writtenArguments, type WrittenType } from "./written-type.js";

/**
 * A generic type can grow without end, as `Nest<T> = { next: Nest<T[]> }` does. One that also branches would fill
 * memory long before the depth is reached, so after `plenty` types a generic may lie in itself only `repeats` times.
 */
const SHAPE_LIMITS = { depth: 48, objects: 20_000, plenty: 1000, repeats: 5 } as const;

/**
 * Details lead to this many more objects, and types of any kind, the nearest first. Each `map<U>(): Box<U>` makes a
 * new type, so that repeats only so often.
 */
const DETAIL_LIMITS = { objects: 1000, types: 10_000, repeats: 2 } as const;

const ANY_OBJECT: ObjectShape = {
  kind: "object",
  properties: [],
  indexes: [{ key: { kind: "string" }, value: { kind: "unknown" } }],
  isAnyObject: true,
};

interface PendingObject {
  readonly id: string;
  readonly type: Type;
  readonly written: WrittenType | undefined;
  readonly lineage: readonly Type[];
  /** Leaves out methods and getters. */
  readonly isDataOnly?: boolean;
}

/** Adds the details to a shape that is handed out already. */
interface PendingDetails {
  readonly lineage: readonly Type[];
  readonly enclosing: readonly Type[];
  readonly fill: () => void;
}

function declarationOf(type: Type): Symbol | undefined {
  return type.getAliasSymbol() ?? type.getSymbol();
}

/** Turns one type, and all that it refers to, into shapes. Details come last, so the data is the same without them. */
export class ShapeReader {
  private readonly reader: ProgramReader;
  private readonly definitions = new Map<string, Shape>();
  private readonly ids = new Map<Type, string>();
  private readonly unions = new Map<Type, { readonly node: TypeNode; readonly shape: Shape }>();
  private readonly memberIds = new Map<Type, string>();
  private readonly names = new UniqueNames("~");
  private readonly open = new Set<Type>();
  /** Objects are read breadth first, so that a limit cuts off only the deepest. */
  private readonly pending: PendingObject[] = [];
  private root: Type | undefined;
  /** The types from the root down to the one being read. */
  private lineage: Type[] = [];
  private count = 0;
  private mostObjects: number = SHAPE_LIMITS.objects;
  private readonly details: DetailReader | undefined;
  private readonly pendingDetails: PendingDetails[] = [];
  /** The types that hold the details being read, up to the nearest definition. */
  private enclosing: readonly Type[] = [];
  private readonly functions = new Set<Type>();
  private isPastData = false;
  private detailCount = 0;

  /** With a `writer`, shapes get their details. */
  constructor(reader: ProgramReader, writer?: TypeWriter) {
    this.reader = reader;
    this.details =
      writer &&
      new DetailReader(reader, writer, {
        shapeAt: (type, node) => this.shapeAt(type, node),
        propertyShape: (member, type) => this.propertyShape(member, type),
      });
  }

  /** A declared type is looked into even if it has behaviour; the type of a value is not. */
  read(
    type: Type,
    node: TypeNode | undefined,
    { isOfValue = false }: { readonly isOfValue?: boolean } = {},
  ): { readonly shape: Shape; readonly definitions: ShapeDefinitions } {
    this.root = isOfValue ? undefined : type;
    const shape = this.shapeAt(type, node);
    let done = this.readObjectsFrom(0);
    this.isPastData = true;
    this.mostObjects = done + DETAIL_LIMITS.objects;
    while (this.pendingDetails.length > 0) {
      for (const { lineage, enclosing, fill } of this.pendingDetails) {
        [this.lineage, this.enclosing] = [[...lineage], enclosing];
        fill();
      }
      this.pendingDetails.length = 0;
      done = this.readObjectsFrom(done);
    }
    return { shape, definitions: Object.fromEntries(this.definitions) };
  }

  private readObjectsFrom(start: number): number {
    this.enclosing = [];
    for (let at = start, object = this.pending[at]; object; object = this.pending[++at]) {
      const { id, type, written, lineage, isDataOnly = false } = object;
      this.lineage = [...lineage];
      const shape = this.objectShape(object);
      const { details } = this;
      const role = { isDataOnly, isRoot: type === this.root };
      const fill = (): void => void Object.assign(shape, details?.ofObject(shape, type, written, role));
      if (details) this.pendingDetails.push({ lineage, enclosing: [], fill });
      this.definitions.set(id, shape);
    }
    return this.pending.length;
  }

  private addDetailsLater(shape: Shape, type: Type, written: WrittenType | undefined): void {
    const { details } = this;
    if (details === undefined || shape.kind === "ref") return;
    if (shape.kind === "function") this.functions.add(type);
    this.pendingDetails.push({
      lineage: [...this.lineage, type],
      enclosing: [...this.enclosing, ...this.open, type],
      fill: () => void Object.assign(shape, details.ofInline(shape, type, written)),
    });
  }

  private shapeAt(type: Type, node: TypeNode | undefined): Shape {
    return this.shapeAsWritten(type, node && followAliases(this.reader, node));
  }

  private shapeAsWritten(type: Type, written: WrittenType | undefined): Shape {
    const leaf = leafShape(this.reader, type);
    const shape = leaf ?? this.compositeShape(type, written);
    const traits = traitsOf(written);
    const doc = shape.doc && traits.doc ? { doc: mergeDocs([traits.doc, shape.doc]) } : {};
    const whole = { ...shape, ...traits, ...doc };
    if (leaf === undefined && shape.kind !== "opaque") this.addDetailsLater(whole, type, written);
    return whole;
  }

  private idFor(type: Type): string {
    const name = declarationOf(type)?.name ?? "";
    const id = this.ids.get(type) ?? this.names.claim(/^[\p{L}$]/u.test(name) ? name : "Anonymous");
    this.ids.set(type, id);
    return id;
  }

  private compositeShape(type: Type, written: WrittenType | undefined): Shape {
    if (this.ids.has(type) || this.open.has(type)) return { kind: "ref", id: this.idFor(type) };
    if (this.lineage.length >= SHAPE_LIMITS.depth)
      return { kind: "opaque", reason: `its type nests past the limit of ${SHAPE_LIMITS.depth} levels` };
    if (++this.count > SHAPE_LIMITS.plenty && this.isRepeating(type))
      return {
        kind: "opaque",
        reason: `its generic type nests in itself past the limit of ${SHAPE_LIMITS.repeats} times`,
      };
    if (this.isPastData && ++this.detailCount > DETAIL_LIMITS.types)
      return { kind: "opaque", reason: `its type is past the limit of ${DETAIL_LIMITS.types} types in signatures` };
    if (this.isPastData && this.growsThroughSignatures(type)) {
      const text = this.reader.checker.typeToString(type);
      return { kind: "opaque", reason: `its type, ${text}, is made anew by each signature that it lies in` };
    }
    // A type that its own details lead back to needs a definition. So does a function whose members lead to one
    // another, as in `test.skip.only`, or it would be read once for each way to it.
    const isSharedFunction = this.isPastData && this.functions.has(type) && type.getProperties().length > 0;
    if (this.enclosing.includes(type) || isSharedFunction) this.idFor(type);
    this.open.add(type);
    this.lineage.push(type);
    const shape = this.inlineShape(type, written) ?? this.deferObject(type, written);
    this.lineage.pop();
    this.open.delete(type);
    const id = this.ids.get(type);
    if (id === undefined || shape.kind === "ref") return shape;
    const definition = { ...shape };
    this.definitions.set(id, definition);
    this.addDetailsLater(definition, type, written);
    return { kind: "ref", id };
  }

  /** `Page<User>` may lead to `Page<Order>` by way of `User`; only what grows without such a stop is cut off. */
  private growsThroughSignatures(type: Type): boolean {
    const symbol = declarationOf(type);
    if (symbol === undefined || isCollection(symbol)) return false;
    const { lineage, functions } = this;
    const isStop = (above: Type): boolean => !functions.has(above) && isPlainNamedType(this.reader, above);
    const stretch = lineage.slice(
      lineage.findLastIndex(isStop) + 1,
      lineage.findLastIndex((one) => functions.has(one)) + 1,
    );
    const repeats = stretch.filter((above) => declarationOf(above) === symbol).length;
    // A wrapper such as `Promise` lasts longer, so that the cut falls on what grows inside it.
    return repeats >= DETAIL_LIMITS.repeats + (this.reader.isForeign(symbol) ? 1 : 0);
  }

  private isRepeating(type: Type): boolean {
    const symbol = declarationOf(type);
    if (symbol === undefined || isCollection(symbol)) return false;
    return this.lineage.filter((above) => declarationOf(above) === symbol).length >= SHAPE_LIMITS.repeats;
  }

  private deferObject(type: Type, written: WrittenType | undefined): Shape {
    if (this.pending.length >= this.mostObjects) {
      const limit = (this.isPastData ? DETAIL_LIMITS : SHAPE_LIMITS).objects;
      return { kind: "opaque", reason: `its type is past the limit of ${limit} object types` };
    }
    const id = this.idFor(type);
    this.pending.push({ id, type, written, lineage: [...this.lineage] });
    return { kind: "ref", id };
  }

  /** The shape of anything but an object that holds data. */
  private inlineShape(type: Type, written: WrittenType | undefined): Shape | undefined {
    if (type.isUnionType()) return this.rememberedUnion(type, written);
    if (type.isTypeParameter()) {
      const fallback = type.getDefault();
      return {
        kind: "parameter",
        parameter: type.getSymbol()?.name ?? "T",
        ...(fallback && { default: this.shapeAt(fallback, undefined) }),
      };
    }
    if (type.flags & TypeFlags.NonPrimitive) return ANY_OBJECT;
    if (type.isIntersectionType()) {
      if (type.getReducedType().flags & TypeFlags.Never) return { kind: "never" };
      // A brand adds nothing at run time.
      const parts = type
        .getTypes()
        .flatMap((part) => leafShape(this.reader, part) ?? this.builtInShape(part, undefined) ?? []);
      return parts.find(({ kind }) => kind !== "instance" && kind !== "function") ?? parts[0];
    }
    if (!type.isObjectType())
      return {
        kind: "opaque",
        reason: `its type, ${this.reader.checker.typeToString(type)}, depends on a type parameter`,
      };
    return this.builtInShape(type, written);
  }

  private builtInShape(type: Type, written: WrittenType | undefined): Shape | undefined {
    const nodes = writtenArguments(written);
    const argument = (index: number): Shape => {
      const inner = type.isTypeReference() ? this.reader.typeArgumentsOf(type)[index] : undefined;
      return inner ? this.shapeAt(inner, nodes[index]) : { kind: "unknown" };
    };
    if (type.isTupleType()) {
      const elements = type.getTarget().elementFlags.map((flags, index): TupleElement => ({
        shape: argument(index),
        arity: flags & ElementFlags.Required ? "required" : flags & ElementFlags.Optional ? "optional" : "rest",
      }));
      return { kind: "tuple", elements };
    }
    const symbol = type.getSymbol();
    const name = symbol && this.reader.isForeign(symbol) ? symbol.name : "";
    if (name === "Array" || name === "ReadonlyArray") return { kind: "array", item: argument(0) };
    if (name === "Set" || name === "ReadonlySet") return { kind: "set", item: argument(0) };
    if (name === "Map" || name === "ReadonlyMap") return { kind: "map", key: argument(0), value: argument(1) };
    if (name === "Date") return { kind: "date" };
    if (name === "URL") return { kind: "url" };
    if (name === "Object") return { kind: "unknown" };
    if (name === "Function" || type.getCallSignatures().length + type.getConstructSignatures().length > 0)
      return { kind: "function" };
    if (symbol === undefined || type === this.root) return undefined;
    const collection = collectionBehind(this.reader, type, symbol);
    if (collection) return this.builtInShape(collection, undefined);
    return hasBehaviour(this.reader, type, symbol) ? this.instanceShape(type, symbol) : undefined;
  }

  private instanceShape(type: Type, symbol: Symbol): Shape {
    const { reader } = this;
    const isOwn = !reader.isForeign(symbol);
    if (isOwn && !this.memberIds.has(type) && this.pending.length < this.mostObjects) {
      const id = this.names.claim(`${symbol.name}Members`);
      this.memberIds.set(type, id);
      this.pending.push({ id, type, written: undefined, lineage: [...this.lineage], isDataOnly: true });
    }
    const id = this.memberIds.get(type);
    return {
      kind: "instance",
      origin: reader.originOf(symbol),
      isConstructible: (symbol.flags & SymbolFlags.Value) !== 0,
      ancestors: ancestorsOf(reader, symbol),
      ...(id === undefined ? {} : { members: { kind: "ref", id } }),
      ...(type.getProperties().some((member) => isPrivateField(reader, member)) ? { isSealed: true } : {}),
    };
  }

  /** In a syntax tree each case mentions the whole union, which would take time in the square of their number. */
  private rememberedUnion(type: UnionType, written: WrittenType | undefined): Shape {
    if (!written || !isUnionTypeNode(written.node)) return this.unionShape(type, written);
    const known = this.unions.get(type);
    const shape = known?.node === written.node ? known.shape : this.unionShape(type, written);
    this.unions.set(type, { node: written.node, shape });
    return shape;
  }

  private unionShape(type: UnionType, written: WrittenType | undefined): Shape {
    const ordered = orderedMembers(this.reader, type, written, type === this.root);
    const booleans = ordered.filter(({ member }) => member.isBooleanLiteralType());
    const members = ordered.flatMap((entry): Shape[] => {
      if (booleans.length < 2 || !booleans.includes(entry)) return [this.shapeAsWritten(entry.member, entry.written)];
      return entry === booleans[0] ? [{ kind: "boolean", ...traitsOf(entry.written) }] : [];
    });
    return { kind: "union", members: members.filter(({ kind }) => kind !== "never") };
  }

  private objectShape({ type, written, isDataOnly }: PendingObject): ObjectShape {
    const { reader } = this;
    const symbol = type.getSymbol();
    const isClass = symbol !== undefined && (symbol.flags & SymbolFlags.Class) !== 0;
    const members = visibleMembers(reader, type).filter((member) => !(isDataOnly && isBehaviour(member)));
    const types = reader.typesOf(members);
    const properties = members.map((member, index) => this.propertyShape(member, types[index]));
    const indexes = type.getIndexInfos().map(({ keyType, valueType, declaration }) => {
      const node = declaration?.resolve(reader.program.getProject());
      const valueNode = node && isIndexSignatureDeclaration(node) ? node.type : writtenArguments(written)[1];
      return { key: this.shapeAt(keyType, undefined), value: this.shapeAt(valueType, valueNode) };
    });
    const isNamed = symbol !== undefined && (isClass || (symbol.flags & SymbolFlags.Interface) !== 0);
    const doc = isNamed ? reader.docOf(symbol) : NO_DOC;
    return {
      kind: "object",
      ...(isNamed ? { name: symbol.name } : {}),
      ...(isEmptyDoc(doc) ? {} : { doc }),
      ...(isClass ? { class: reader.originOf(symbol), ancestors: ancestorsOf(reader, symbol) } : {}),
      properties,
      indexes: indexes.filter(({ key }) => key.kind !== "symbol"),
    };
  }

  private propertyShape(member: Symbol, type: Type | undefined): PropertyShape {
    const { reader } = this;
    const [node] = reader.nodesOf(member);
    const initializer = initializerOf(reader, node);
    const place = node && reader.placeOf(node);
    return {
      name: member.name,
      shape: type ? this.shapeAt(type, typeNodeOf(node)) : { kind: "unknown" },
      isOptional: (member.flags & SymbolFlags.Optional) !== 0,
      ...(isComputed(reader, member) ? { isComputed: true } : {}),
      doc: docOfMember(reader, member),
      ...(initializer === undefined ? {} : { initializer }),
      ...(place === undefined ? {} : { place }),
    };
  }
}
