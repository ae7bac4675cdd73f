import { isParameterDeclaration, SyntaxKind, type Node } from "typescript/ast";
import { TypePredicateKind, type Signature, type Type } from "typescript/sync";
import { visibilityOf, type Visibility } from "../modifiers.js";
import { marksOf, type Mark } from "./marks.js";
import type { PackageProgram } from "./package-program.js";
import { withoutPaths } from "./shown-text.js";
import type { Element, TypeView } from "./type-view.js";

export interface Parameter extends Element {
  readonly name: string;
}

export interface Predicate {
  readonly isAssertion: boolean;
  /** The index of the parameter, or -1 for `this`. */
  readonly subject: number;
  readonly type: TypeView | undefined;
}

/** One overload of a function, method or constructor. */
export class SignatureView {
  private readonly program: PackageProgram;
  private readonly signature: Signature;
  private readonly holder: TypeView;
  private readonly view: (type: Type) => TypeView;
  private readonly rest: TypeView | undefined;
  private readonly cache: {
    text?: string;
    typeParameters?: readonly TypeView[];
    parameters?: readonly Parameter[];
    thisType?: TypeView;
    variants?: readonly SignatureView[];
    isFetched?: true;
    predicate?: readonly [Predicate | undefined];
  } = {};

  /** `rest` is one of the tuples that its rest parameter may be. */
  constructor(holder: TypeView, signature: Signature, rest?: TypeView) {
    this.holder = holder;
    this.rest = rest;
    this.program = holder.program;
    this.signature = signature;
    this.view = (type) => holder.sibling(type);
  }

  private get nodes(): readonly Node[] {
    const handle = this.signature.declaration;
    const node =
      handle && this.program.originOfFile(handle.path) !== "platform"
        ? handle.resolve(this.program.project)
        : undefined;
    return node ? [node] : [];
  }

  /** The signature, with its parts fetched at once: whoever asks for its parameters soon asks for the rest. */
  private get fetched(): Signature {
    const { signature } = this;
    const parts = [signature.getTypeParameters, signature.getParameters, signature.getReturnType];
    if (!this.cache.isFetched) this.program.prefetch(parts.map((part) => part.gen()));
    this.cache.isFetched = true;
    return signature;
  }

  get isConstruct(): boolean {
    return this.signature.isConstruct;
  }

  get isAbstract(): boolean {
    return this.signature.isAbstract;
  }

  get visibility(): Visibility {
    return visibilityOf(this.nodes);
  }

  get marks(): readonly Mark[] {
    return this.nodes.flatMap(marksOf);
  }

  get text(): string {
    const { checker, root } = this.program;
    return (this.cache.text ??= withoutPaths(checker.signatureToString(this.signature), root));
  }

  get typeParameters(): readonly TypeView[] {
    if (this.cache.typeParameters) return this.cache.typeParameters;
    const types = this.fetched.getTypeParameters();
    this.program.prefetch(types.flatMap((type) => [type.getConstraint.gen(), type.getDefault.gen()]));
    return (this.cache.typeParameters = types.map(this.view));
  }

  /** A rest parameter that is a tuple is given as its positions. */
  get parameters(): readonly Parameter[] {
    if (this.cache.parameters) return this.cache.parameters;
    const symbols = this.fetched.getParameters();
    const declared = symbols.length > 0 ? this.program.checker.getTypeOfSymbol(symbols).map(this.view) : [];
    const types = this.rest ? declared.with(-1, this.rest) : declared;
    return (this.cache.parameters = types.flatMap((type, index): Parameter[] => {
      const symbol = symbols[index];
      const name = symbol === undefined || symbol.name.startsWith("__") ? `arg${index}` : symbol.name;
      if (this.signature.hasRestParameter && index === types.length - 1) {
        if (type.kind !== "array" && type.kind !== "tuple")
          return [{ name, type, arity: type.kind === "any" ? "rest" : "spread" }];
        return type.elements.map((element, at) => ({
          ...element,
          name: type.kind === "array" ? name : `${name}${at}`,
        }));
      }
      const node = symbol?.valueDeclaration?.resolve(this.program.project);
      const isDeclared = node !== undefined && isParameterDeclaration(node);
      const isOptional = isDeclared
        ? (node.questionToken ?? node.initializer) !== undefined
        : type.cases.some(({ kind }) => kind === "undefined");
      return [
        {
          name,
          type,
          arity:
            isOptional || (index === types.length - 1 && type.cases.some(({ kind }) => kind === "void"))
              ? "optional"
              : "required",
        },
      ];
    }));
  }

  /** Itself; or, as `...args: [a] | [a, b]` is another way to write overloads, one signature for each tuple. */
  get variants(): readonly SignatureView[] {
    if (this.cache.variants) return this.cache.variants;
    const last = this.signature.hasRestParameter ? this.parameters.at(-1) : undefined;
    const lists = last?.arity === "spread" && last.type.kind === "union" ? last.type.cases : [];
    const areLists = lists.length > 0 && lists.every(({ kind }) => kind === "tuple" || kind === "array");
    return (this.cache.variants = areLists
      ? lists.map((list) => new SignatureView(this.holder, this.signature, list))
      : [this]);
  }

  get thisType(): TypeView | undefined {
    const symbol = this.signature.getThisParameter();
    return symbol && (this.cache.thisType ??= this.view(this.program.checker.getTypeOfSymbol(symbol)));
  }

  get returnType(): TypeView {
    return this.view(this.signature.getReturnType());
  }

  /** The checker has already put the class in the place of `this`, so only the syntax still tells. */
  get returnsThis(): boolean {
    return this.nodes.some((node) => [...node.childrenIter()].at(-1)?.kind === SyntaxKind.ThisType);
  }

  get predicate(): Predicate | undefined {
    return (this.cache.predicate ??= [this.findPredicate()])[0];
  }

  private findPredicate(): Predicate | undefined {
    const mayHaveOne = this.returnType.kind === "void" || this.returnType.kind === "union";
    const predicate = mayHaveOne ? this.program.checker.getTypePredicateOfSignature(this.signature) : undefined;
    if (predicate === undefined) return undefined;
    const isAssertion =
      predicate.kind === TypePredicateKind.AssertsThis || predicate.kind === TypePredicateKind.AssertsIdentifier;
    return { isAssertion, subject: predicate.parameterIndex ?? -1, type: predicate.type && this.view(predicate.type) };
  }
}
