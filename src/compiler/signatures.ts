import { isParameterDeclaration, isTypeNode, SyntaxKind, type Node, type TypeNode } from "typescript/ast";
import { TypePredicateKind, type Signature, type Symbol, type Type, type TypeParameter } from "typescript/sync";
import { UniqueNames } from "../core/strings.js";
import { mergeDocs, NO_DOC, tagTexts, type Doc } from "../shape/doc.js";
import type { ParameterShape, Shape, SignatureShape, TypeParameterShape, TypeUse } from "../shape/shape.js";
import { docOfNode } from "./comments.js";
import { genericUseOf, writtenArgumentsOf } from "./generic-use.js";
import { initializerOf, typeNodeOf } from "./members.js";
import { hasModifier, visibilityOf } from "./modifiers.js";
import type { ProgramReader } from "./program-reader.js";
import { joinTexts, type TypeWriter } from "./type-writer.js";
import { followAliases } from "./written-type.js";

type ShapeAt = (type: Type, node: TypeNode | undefined) => Shape;

function isThenable(type: Type): boolean {
  return (type.isObjectType() || type.isIntersectionType()) && type.getProperty("then") !== undefined;
}

/** The only type among the children of a function is its result. */
function resultNodeOf(node: Node | undefined): TypeNode | undefined {
  return node && [...node.childrenIter()].findLast(isTypeNode);
}

/** What `@param name`, `@param {type} name` or `@param [name] -` goes on to say. */
function docOfParameter(doc: Doc, name: string): Doc {
  const forms = tagTexts(doc, "param").map((text) => /^(?:\{.*?\}\s+)?\[?([^\s\]=]+)\S*\s*(?:-\s+)?([^]*)/.exec(text));
  return { description: forms.find((form) => form?.[1] === name)?.[2] ?? "", tags: [] };
}

/** Reads the overloads of functions, methods and constructors. */
export class SignatureReader {
  private readonly reader: ProgramReader;
  private readonly root: TypeWriter;
  /** For the file of the signature being read. The details of its types wait their turn, so none lies in another. */
  private writer: TypeWriter;
  private readonly shapeAt: ShapeAt;

  constructor(reader: ProgramReader, writer: TypeWriter, shapeAt: ShapeAt) {
    this.reader = reader;
    this.root = this.writer = writer;
    this.shapeAt = shapeAt;
  }

  callsOf(type: Type): SignatureShape[] {
    return type.getCallSignatures().map((signature) => this.signatureShape(signature));
  }

  constructorsOf(type: Type): SignatureShape[] {
    return type
      .getConstructSignatures()
      .filter((signature) => this.isPublic(signature))
      .map((signature) => this.signatureShape(signature));
  }

  private isPublic(signature: Signature): boolean {
    const node = this.nodeOf(signature);
    return node === undefined || visibilityOf([node]) === "public";
  }

  private nodeOf(signature: Signature): Node | undefined {
    return signature.declaration?.resolve(this.reader.program.getProject());
  }

  private use(type: Type, node?: TypeNode): TypeUse {
    return { shape: this.shapeAt(type, node), type: this.writer.textOf(type) };
  }

  private signatureShape(signature: Signature): SignatureShape {
    const node = this.nodeOf(signature);
    this.writer = this.root.at(node);
    const doc = node ? this.docOfSignature(node) : NO_DOC;
    const own = signature.getTypeParameters();
    this.writer.noteTypeParameters(own.map((parameter) => parameter.getSymbol()?.name ?? ""));
    const receiver = signature.getThisParameter();
    const parameters = this.parametersOf(signature, doc);
    return {
      typeParameters: own.map((parameter) => this.typeParameterShape(parameter)),
      ...(receiver && { thisParameter: this.useOfSymbol(receiver, this.reader.typeOf(receiver)) }),
      parameters,
      ...this.resultOf(signature.getReturnType(), resultNodeOf(node)),
      ...this.predicateOf(signature),
      ...(signature.isAbstract && { isAbstract: true }),
      doc,
    };
  }

  /** The comment on `const f = () => {}` or `f: () => void` is that of the function. */
  private docOfSignature(node: Node): Doc {
    const isBare = [SyntaxKind.ArrowFunction, SyntaxKind.FunctionExpression, SyntaxKind.FunctionType].includes(
      node.kind,
    );
    if (!isBare) return docOfNode(node);
    const { parent } = node;
    return docOfNode(parent.kind === SyntaxKind.VariableDeclaration ? parent.parent.parent : parent);
  }

  private useOfSymbol(symbol: Symbol, type: Type): TypeUse {
    return this.use(type, typeNodeOf(this.reader.nodesOf(symbol)[0]));
  }

  private parametersOf(signature: Signature, doc: Doc): ParameterShape[] {
    const { reader } = this;
    const symbols = signature.getParameters();
    const names = new UniqueNames(
      "_",
      symbols.map(({ name }) => name),
    );
    return symbols.map((symbol, at): ParameterShape => {
      const node = reader.nodesOf(symbol).find(isParameterDeclaration);
      const isRest = signature.hasRestParameter && at === symbols.length - 1;
      const mayBeOptional = node !== undefined && (node.questionToken ?? node.initializer) !== undefined;
      const isOptional = mayBeOptional && reader.checker.isOptionalParameter(node);
      const name = /^__\d+$/.test(symbol.name) ? names.claim(`arg${at}`) : symbol.name;
      // Inside a function a parameter with a default is never `undefined`, but a caller may give that.
      const type = isRest ? reader.typeOf(symbol) : reader.checker.getParameterType(signature, at);
      const initializer = initializerOf(reader, node);
      return {
        name,
        ...this.useOfSymbol(symbol, type),
        arity: isRest ? "rest" : isOptional ? "optional" : "required",
        doc: mergeDocs([node ? docOfNode(node) : NO_DOC, docOfParameter(doc, name)]),
        ...(initializer !== undefined && { initializer }),
      };
    });
  }

  private resultOf(type: Type, node: TypeNode | undefined): Pick<SignatureShape, "result" | "isAsync" | "awaited"> {
    const result = this.use(type, node);
    const members = type.isUnionType() ? type.getTypes() : [type];
    const awaited = members.some(isThenable) ? this.awaitedOf(type, node) : undefined;
    return { result, isAsync: members.every(isThenable), ...(awaited && { awaited }) };
  }

  /** The checker would make `Awaited<T>` of `Promise<T>`, which has no shape. */
  private awaitedOf(type: Type, node: TypeNode | undefined): TypeUse | undefined {
    const use = genericUseOf(this.reader, type);
    const [inner] = use && /^Promise(Like)?$/.test(use.symbol.name) ? use.typeArguments : [];
    if (use && inner && !isThenable(inner))
      return this.use(inner, writtenArgumentsOf(use, node && followAliases(this.reader, node))[0]);
    const awaited = this.reader.checker.getAwaitedType(type);
    return awaited && this.use(awaited);
  }

  private predicateOf(signature: Signature): Pick<SignatureShape, "predicate"> {
    const predicate = this.reader.checker.getTypePredicateOfSignature(signature);
    if (predicate === undefined) return {};
    const { kind, parameterName = "this", type } = predicate;
    const isAssertion = kind === TypePredicateKind.AssertsThis || kind === TypePredicateKind.AssertsIdentifier;
    return {
      predicate: { parameter: parameterName || "this", isAssertion, ...(type && { narrowed: this.use(type) }) },
    };
  }

  /** From the checker and not from the source, as an inherited method has the heir's types in its constraints. */
  private typeParameterShape(parameter: TypeParameter): TypeParameterShape {
    const symbol = parameter.getSymbol();
    const name = symbol?.name ?? "T";
    const node = symbol && this.reader.nodesOf(symbol)[0];
    const isConst = node !== undefined && hasModifier(node, SyntaxKind.ConstKeyword);
    const [constraint, fallback] = [parameter.getConstraint(), parameter.getDefault()];
    return {
      name,
      ...joinTexts([
        `${isConst ? "const " : ""}${name}`,
        ...(constraint ? [" extends ", ...this.writer.textOf(constraint).parts] : []),
        ...(fallback ? [" = ", ...this.writer.textOf(fallback).parts] : []),
      ]),
    };
  }
}
