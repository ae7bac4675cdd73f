import { SyntaxKind } from "typescript/ast";
import {
  ElementFlags,
  ObjectFlags,
  SymbolFlags,
  TypeFlags,
  TypeFormatFlags,
  type Symbol,
  type Type,
} from "typescript/sync";
import { hasModifier } from "../modifiers.js";
import type { Entity } from "./entity.js";
import { MemberView } from "./member-view.js";
import { operatorOf, type Operator } from "./operator.js";
import type { PackageProgram } from "./package-program.js";
import { withoutPaths } from "./shown-text.js";
import { SignatureView } from "./signature-view.js";

// `member-view` and `signature-view` import this file's types back. The circle is the language's own: a type has
// members and signatures, whose parts are types again. Views are made only from this side, so no code runs in a circle.

export type TypeKind =
  | ("any" | "unknown" | "never" | "void" | "undefined" | "null" | "unresolved")
  | ("string" | "number" | "bigint" | "symbol" | "object" | "literal" | "unique symbol" | "template")
  | ("union" | "intersection" | "array" | "tuple" | "structure" | "parameter" | "operator");

/** A named type with its arguments. */
export interface TypeName {
  readonly entity: Entity;
  readonly arguments: readonly TypeView[];
}

export interface Element {
  readonly type: TypeView;
  /** A `spread` is a generic `...T`, whose type is that of the whole rest rather than of each item. */
  readonly arity: "required" | "optional" | "rest" | "spread";
}

const SIMPLE_KINDS: readonly (readonly [TypeFlags, TypeKind])[] = [
  [TypeFlags.Any, "any"],
  [TypeFlags.Unknown, "unknown"],
  [TypeFlags.Never, "never"],
  [TypeFlags.Void, "void"],
  [TypeFlags.Undefined, "undefined"],
  [TypeFlags.Null, "null"],
  [TypeFlags.Union, "union"],
  [TypeFlags.Literal | TypeFlags.Enum, "literal"],
  [TypeFlags.String, "string"],
  [TypeFlags.Number, "number"],
  [TypeFlags.BigInt, "bigint"],
  [TypeFlags.ESSymbol, "symbol"],
  [TypeFlags.UniqueESSymbol, "unique symbol"],
  [TypeFlags.NonPrimitive, "object"],
  [TypeFlags.TemplateLiteral, "template"],
  [TypeFlags.TypeParameter, "parameter"],
];

const GENERIC_FLAGS =
  TypeFlags.TypeParameter | TypeFlags.IndexedAccess | TypeFlags.Conditional | TypeFlags.Substitution | TypeFlags.Index;

function isGeneric(type: Type): boolean {
  return (
    (type.flags & GENERIC_FLAGS) !== 0 ||
    ((type.isUnionType() || type.isIntersectionType()) && type.getTypes().some(isGeneric))
  );
}

const views = new WeakMap<Type, TypeView>();
let viewCount = 0;

/** The one view of a type. A fresh literal and its regular twin differ in no way that a view shows. */
export function viewOf(program: PackageProgram, type: Type): TypeView {
  // A substitution only records what a conditional type has learnt about a parameter.
  if (type.isSubstitutionType() && !(type.getConstraint().flags & TypeFlags.Unknown))
    return viewOf(program, type.getBaseType());
  const view = views.get(type) ?? new TypeView(program, type);
  views.set(type, view);
  return view;
}

/** A type of one version of a package. Each part is fetched from the compiler when it is first asked for. */
export class TypeView {
  readonly id = ++viewCount;
  readonly program: PackageProgram;
  private readonly type: Type;
  /** Whether its name is set aside, to see what the name stands for. */
  readonly isNameless: boolean;
  private readonly cache: {
    kind?: TypeKind;
    text?: string;
    wholeText?: string;
    constraint?: readonly [TypeView | undefined];
    members?: ReadonlyMap<string, MemberView>;
    calls?: SignatureView[];
    constructs?: SignatureView[];
    arguments?: TypeView[];
    operator?: Operator<TypeView>;
    isFetched?: true;
  } = {};

  constructor(program: PackageProgram, type: Type, isNameless = false) {
    this.isNameless = isNameless;
    this.program = program;
    this.type = type;
  }

  private view(type: Type): TypeView {
    return viewOf(this.program, type);
  }

  private entity(symbol: Symbol | undefined): Entity | undefined {
    return symbol && this.program.entityOf(symbol);
  }

  get kind(): TypeKind {
    return (this.cache.kind ??= this.findKind());
  }

  private findKind(): TypeKind {
    const { type } = this;
    if (type.isErrorType()) return "unresolved";
    const simple = SIMPLE_KINDS.find(([flags]) => type.flags & flags);
    if (simple) return simple[1];
    if (type.isIntersectionType()) {
      if (!this.parts.every(({ kind }) => kind === "structure")) return "intersection";
      return type.getReducedType().flags & TypeFlags.Never ? "never" : "structure";
    }
    if (!type.isObjectType() || (type.isMappedType() && isGeneric(type.getConstraintType()))) return "operator";
    if (type.isTupleType()) return "tuple";
    const name = type.objectFlags & ObjectFlags.Reference ? this.reference?.entity : undefined;
    return name &&
      (name.name === "Array" || name.name === "ReadonlyArray") &&
      (name.origin === "platform" || name.isAugmented)
      ? "array"
      : "structure";
  }

  /** As the compiler would show it in a message. */
  get text(): string {
    return (this.cache.text ??= this.print(TypeFormatFlags.None));
  }

  /** The same with nothing left out. */
  get wholeText(): string {
    return (this.cache.wholeText ??= this.text.includes("...") ? this.print(TypeFormatFlags.NoTruncation) : this.text);
  }

  private print(flags: TypeFormatFlags): string {
    const { checker, root } = this.program;
    const naming =
      TypeFormatFlags.UseAliasDefinedOutsideCurrentScope | (this.isNameless ? TypeFormatFlags.InTypeAlias : 0);
    return withoutPaths(checker.typeToString(this.type, undefined, naming | flags), root);
  }

  get value(): string | number | bigint | boolean | undefined {
    return this.type.isLiteralType() ? this.type.value : undefined;
  }

  /** The declaration behind a unique symbol, a type parameter, or the type of a class, function or namespace. */
  get entityBehind(): Entity | undefined {
    const symbol = this.type.getSymbol();
    return symbol && !symbol.name.startsWith("__") && !(symbol.flags & SymbolFlags.Method)
      ? this.entity(symbol)
      : undefined;
  }

  /** The same for every instantiation of one piece of syntax. */
  get declarationId(): number | undefined {
    return (this.type.getAliasSymbol() ?? this.type.getSymbol())?.id;
  }

  get enumMember(): { readonly owner: Entity; readonly name: string } | undefined {
    const symbol = this.kind === "literal" && this.type.flags & TypeFlags.EnumLike ? this.type.getSymbol() : undefined;
    const member = symbol && symbol.flags & SymbolFlags.Enum ? symbol.getExports().values().next().value : symbol;
    const owner = this.entity(member?.getParent());
    return owner && member && { owner, name: member.name };
  }

  get alias(): TypeName | undefined {
    if (this.isNameless) return undefined;
    const entity =
      this.type.flags & (TypeFlags.Literal | TypeFlags.Primitive) && this.kind !== "union"
        ? undefined
        : this.entity(this.type.getAliasSymbol());
    return entity && { entity, arguments: this.type.getAliasTypeArguments().map((argument) => this.view(argument)) };
  }

  /** The same type without its own name, for comparing what an exported alias stands for. */
  unnamed(): TypeView {
    return new TypeView(this.program, this.type, true);
  }

  /** The class or interface that it is an instance of. */
  get reference(): TypeName | undefined {
    const { type } = this;
    const isNamed =
      type.isObjectType() &&
      type.objectFlags & (ObjectFlags.Reference | ObjectFlags.ClassOrInterface) &&
      !type.isTupleType();
    const entity = isNamed ? this.entity(type.getSymbol()) : undefined;
    return entity && { entity, arguments: this.typeArguments };
  }

  private get typeArguments(): readonly TypeView[] {
    const { type } = this;
    if (!type.isTypeReference()) return [];
    return (this.cache.arguments ??= this.program.checker
      .getTypeArguments(type)
      .slice(0, type.isTupleType() ? type.getTarget().elementFlags.length : type.getTarget().getTypeParameters().length)
      .map((argument) => this.view(argument)));
  }

  /** The members of a union or intersection, or the holes of a template. */
  get parts(): readonly TypeView[] {
    const { type } = this;
    return type.isUnionType() || type.isIntersectionType() || type.isTemplateLiteralType()
      ? type.getTypes().map((part) => this.view(part))
      : [];
  }

  /** A union's members as written, with a named union inside it kept whole; of any other type, the type alone. */
  get writtenCases(): readonly TypeView[] {
    const origin = this.type.isUnionType() ? this.type.getOrigin() : undefined;
    return origin?.isUnionType() ? this.view(origin).parts : this.cases;
  }

  get cases(): readonly TypeView[] {
    return this.kind === "union"
      ? this.parts.filter(({ kind }) => kind !== "never")
      : this.kind === "never"
        ? []
        : [this];
  }

  get texts(): readonly string[] {
    return this.type.isTemplateLiteralType() ? this.type.texts : [];
  }

  get isReadonlyList(): boolean {
    return this.type.isTupleType() ? this.type.getTarget().readonly : this.reference?.entity.name === "ReadonlyArray";
  }

  /** The positions of a tuple; an array has one, its rest. */
  get elements(): readonly Element[] {
    const flags = this.type.isTupleType() ? this.type.getTarget().elementFlags : [ElementFlags.Rest];
    return this.typeArguments.map((type, index) => {
      const flag = flags[index] ?? ElementFlags.Rest;
      return {
        type,
        arity:
          flag & ElementFlags.Required
            ? "required"
            : flag & ElementFlags.Optional
              ? "optional"
              : flag & ElementFlags.Rest
                ? "rest"
                : "spread",
      };
    });
  }

  /** The type, with all that it has inside fetched at once: whoever asks for one part soon asks for the others. */
  private get structure(): Type {
    const { type } = this;
    if (this.cache.isFetched || !type.isObjectType()) return type;
    this.cache.isFetched = true;
    const parts = [type.getProperties, type.getCallSignatures, type.getConstructSignatures, type.getIndexInfos];
    this.program.prefetch(parts.map((part) => part.gen()));
    return type;
  }

  /** By name; a symbol's is in brackets. */
  get members(): ReadonlyMap<string, MemberView> {
    if (this.cache.members) return this.cache.members;
    const type = this.structure;
    const apparent = type.isObjectType() && !type.isMappedType() ? type : type.getApparentType();
    const members = apparent.getProperties().map((symbol) => new MemberView(this, symbol));
    return (this.cache.members = new Map(members.map((member) => [member.key, member])));
  }

  get indexes(): readonly { readonly key: TypeView; readonly value: TypeView; readonly isReadonly: boolean }[] {
    return this.structure.getIndexInfos().map(({ keyType, valueType, isReadonly }) => ({
      key: this.view(keyType),
      value: this.view(valueType),
      isReadonly,
    }));
  }

  get calls(): readonly SignatureView[] {
    return (this.cache.calls ??= this.structure
      .getCallSignatures()
      .map((signature) => new SignatureView(this, signature)));
  }

  get constructs(): readonly SignatureView[] {
    return (this.cache.constructs ??= this.structure
      .getConstructSignatures()
      .map((signature) => new SignatureView(this, signature)));
  }

  /** The primitives that pass for this object type, as a string does for `{}` and for `Iterable<string>`. */
  get primitivesTaken(): readonly TypeView[] {
    if (this.kind !== "structure") return [];
    const { checker } = this.program;
    return [checker.getStringType(), checker.getNumberType(), checker.getBooleanType()]
      .filter((primitive) => checker.isTypeAssignableTo(primitive, this.type))
      .map((primitive) => this.view(primitive));
  }

  /** What `await` makes of it. */
  get awaited(): TypeView {
    return this.view(this.program.checker.getAwaitedType(this.type) ?? this.type);
  }

  get isNoInfer(): boolean {
    return this.type.isSubstitutionType();
  }

  get isThis(): boolean {
    return this.type.isTypeParameter() && this.type.isThisType === true;
  }

  get isConstParameter(): boolean {
    return this.entityBehind?.nodes.some((node) => hasModifier(node, SyntaxKind.ConstKeyword)) ?? false;
  }

  /** What a type parameter extends, or what an operator is sure to give. */
  get constraint(): TypeView | undefined {
    return (this.cache.constraint ??= [this.findConstraint()])[0];
  }

  private findConstraint(): TypeView | undefined {
    const { type } = this;
    const constraint = type.isTypeParameter()
      ? type.getConstraint()
      : this.program.checker.getBaseConstraintOfType(type);
    return constraint && constraint !== type ? this.view(constraint) : undefined;
  }

  get default(): TypeView | undefined {
    const fallback = this.type.isTypeParameter() ? this.type.getDefault() : undefined;
    return fallback && this.view(fallback);
  }

  get operator(): Operator<TypeView> {
    return (this.cache.operator ??= this.findOperator());
  }

  private findOperator(): Operator<TypeView> {
    const operator = operatorOf(this.program, this.type) ?? { name: this.text, operands: [], binds: [] };
    const viewsOf = (types: readonly Type[]): TypeView[] => types.map((type) => this.view(type));
    return { ...operator, operands: viewsOf(operator.operands), binds: viewsOf(operator.binds) };
  }

  /** The view of a type that the compiler gave for a part of this one. */
  sibling(type: Type): TypeView {
    return this.view(type);
  }
}
