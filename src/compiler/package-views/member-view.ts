import {
  isClassDeclaration,
  isComputedPropertyName,
  isInterfaceDeclaration,
  isModuleDeclaration,
  isStringLiteral,
  isPropertyDeclaration,
  isPropertySignatureDeclaration,
  isSetAccessorDeclaration,
  SyntaxKind,
  type Node,
} from "typescript/ast";
import { CheckFlags, SymbolFlags, type Symbol } from "typescript/sync";
import { isKeyedBySymbol } from "../members.js";
import { hasModifier, visibilityOf, type Visibility } from "../modifiers.js";
import type { Entity } from "./entity.js";
import { marksOf, type Mark } from "./marks.js";
import { originOf } from "./origin.js";
import type { Syntax } from "./syntax.js";
import type { TypeView } from "./type-view.js";

/** A property, method or accessor of a type. */
export class MemberView {
  /** Its name; for a symbol, the symbol's name in brackets, which unlike its id is the same in every program. */
  readonly key: string;
  readonly isSymbol: boolean;
  readonly holder: TypeView;
  private readonly symbol: Symbol;
  private cachedNodes: readonly Node[] | undefined;
  private cachedType: TypeView | undefined;
  private cachedIsReadonly: boolean | undefined;

  constructor(holder: TypeView, symbol: Symbol) {
    this.holder = holder;
    this.symbol = symbol;
    this.isSymbol = isKeyedBySymbol(symbol);
    this.key = this.isSymbol
      ? `[${String(symbol.escapedName).split("@")[1]}]`
      : symbol.name.replace(/^.*@(?=#private$)/, "");
  }

  /** Fetches in a few round trips what comparing the members of one type would ask for one by one. */
  static prefetch(members: readonly MemberView[]): void {
    const wanted = members.filter(({ cachedType }) => cachedType === undefined);
    const program = wanted[0]?.holder.program;
    if (program === undefined || wanted.length < 2) return;
    const { checker } = program;
    program.askEach(wanted, function* (member) {
      const type = yield* checker.getTypeOfSymbol.gen(member.symbol);
      if (member.needsAskingIfReadonly) member.cachedIsReadonly = yield* checker.isReadonlySymbol.gen(member.symbol);
      if (type.isUnionType()) yield* type.getTypes.gen();
      else if (type.isObjectType()) yield* type.getSymbol.gen();
      member.cachedType = member.holder.sibling(type);
    });
  }

  private get nodes(): readonly Node[] {
    return (this.cachedNodes ??= this.symbol.declarations.flatMap(
      (handle) => handle.resolve(this.holder.program.project) ?? [],
    ));
  }

  private has(flags: SymbolFlags): boolean {
    return (this.symbol.flags & flags) !== 0;
  }

  /** Whether the platform declares it, so that it is the same in both versions and its file need not be read. */
  get isPlatform(): boolean {
    const { declarations } = this.symbol;
    return (
      declarations.length > 0 && declarations.every(({ path }) => this.holder.program.originOfFile(path) === "platform")
    );
  }

  /** The same for the member in every type that inherits, maps or instantiates it. */
  get origin(): string | undefined {
    const [first] = this.symbol.declarations;
    return first && originOf(first);
  }

  get type(): TypeView {
    return (this.cachedType ??= this.holder.sibling(this.holder.program.checker.getTypeOfSymbol(this.symbol)));
  }

  /** What a setter takes, which may be more than its getter gives. */
  get writeType(): TypeView | undefined {
    const parameter =
      this.has(SymbolFlags.SetAccessor) && !this.isPlatform
        ? this.nodes.find(isSetAccessorDeclaration)?.parameters[0]
        : undefined;
    return parameter && this.holder.sibling(this.holder.program.checker.getTypeAtLocation(parameter));
  }

  get form(): "method" | "accessor" | "property" {
    return this.has(SymbolFlags.Method) ? "method" : this.has(SymbolFlags.Accessor) ? "accessor" : "property";
  }

  get isOptional(): boolean {
    return this.has(SymbolFlags.Optional);
  }

  /** Only what the checker made up, as for a mapped type, does not show it in its syntax. */
  private get needsAskingIfReadonly(): boolean {
    if (this.form === "method") return false;
    const isAsWritten =
      this.form === "property" && !this.has(SymbolFlags.Transient) && !this.isPlatform && !this.isIncidental;
    return (
      !isAsWritten || !this.nodes.every((node) => isPropertySignatureDeclaration(node) || isPropertyDeclaration(node))
    );
  }

  get isReadonly(): boolean {
    return (this.cachedIsReadonly ??= this.needsAskingIfReadonly
      ? this.holder.program.checker.isReadonlySymbol(this.symbol)
      : this.form !== "method" && this.nodes.some((node) => hasModifier(node, SyntaxKind.ReadonlyKeyword)));
  }

  /** Whether it is an export of a namespace, or the `prototype` of a class, rather than a member in its own right. */
  get isIncidental(): boolean {
    return !this.has(SymbolFlags.ClassMember | SymbolFlags.EnumMember) || this.has(SymbolFlags.Prototype);
  }

  get isAbstract(): boolean {
    return !this.isPlatform && this.nodes.some((node) => hasModifier(node, SyntaxKind.AbstractKeyword));
  }

  get visibility(): Visibility {
    return this.isPlatform ? "public" : visibilityOf(this.nodes);
  }

  /** The marks that all its overloads have. */
  get marks(): readonly Mark[] {
    const [first = [], ...others] = this.isPlatform ? [] : this.nodes.map(marksOf);
    return this.form === "method"
      ? first.filter((mark) => others.every((marks) => marks.includes(mark)))
      : [first, ...others].flat();
  }

  /** The class or interface that declares it. */
  get owner(): Entity | undefined {
    const parent = this.isPlatform ? undefined : this.nodes[0]?.parent;
    if (parent === undefined || !(isClassDeclaration(parent) || isInterfaceDeclaration(parent))) return undefined;
    return this.holder.program.entityDeclaredBy(parent);
  }

  /** The file that adds it to a type of another module, with `declare module`. */
  get augmentingFile(): string | undefined {
    const node = this.isPlatform ? undefined : this.nodes[0];
    const holder = node?.parent.parent?.parent;
    return holder && isModuleDeclaration(holder) && isStringLiteral(holder.name)
      ? holder.getSourceFile().fileName
      : undefined;
  }

  /** How it is written, if `entity` declares all of it. */
  syntaxIn(entity: Entity): readonly Syntax[] | undefined {
    const own = this.isPlatform
      ? []
      : entity.syntax.flatMap(({ members = [] }) => members.filter(({ node }) => this.nodes.includes(node)));
    return own.length > 0 && own.length === this.nodes.length ? own : undefined;
  }

  /** How its owner writes it; nothing where a mapped type or an intersection has made something else of it. */
  get declaredSyntax(): readonly Syntax[] | undefined {
    const isDerived = (this.symbol.checkFlags & (CheckFlags.Mapped | CheckFlags.Synthetic)) !== 0;
    const owner = isDerived ? undefined : this.owner;
    owner?.program.resolveReferences([owner]);
    return owner && this.syntaxIn(owner);
  }

  /** For a symbol, the expression that names it, such as `Symbol.iterator`. */
  get computedName(): string | undefined {
    return this.nodes
      .flatMap((node) => [...node.childrenIter()])
      .find(isComputedPropertyName)
      ?.expression.getText();
  }

  /** The entity, for one that is a value of a module which is assigned with `export =`. */
  get asEntity(): Entity {
    return this.holder.program.entityOf(this.symbol);
  }
}
