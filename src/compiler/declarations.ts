import {
  isClassDeclaration,
  isEnumDeclaration,
  isFunctionDeclaration,
  isIdentifier,
  isInterfaceDeclaration,
  isModuleBlock,
  isModuleDeclaration,
  isTypeAliasDeclaration,
  isVariableDeclaration,
  isVariableStatement,
  NodeFlags,
  SyntaxKind,
  type ClassDeclaration,
  type EnumDeclaration,
  type FunctionDeclaration,
  type InterfaceDeclaration,
  type Node,
  type SourceFile,
  type TypeAliasDeclaration,
  type VariableDeclaration,
} from "typescript/ast";
import type { Symbol, Type } from "typescript/sync";
import { errorAt, type Finding } from "../core/finding.js";
import { relativePath } from "../core/paths.js";
import { hasTag, type Doc } from "../shape/doc.js";
import type { Declaration } from "../shape/shape.js";
import { docOfNode } from "./comments.js";
import { typeNodeOf } from "./members.js";
import type { ProgramReader } from "./program-reader.js";
import { ShapeReader } from "./shape-reader.js";
import { typeParameterShape } from "./type-parameters.js";
import type { TypeWriter } from "./type-writer.js";
import { findFaults, syntaxFindings, type FailedImport } from "./unresolved.js";

export interface ReadDeclarations {
  readonly declarations: readonly Declaration[];
  /** Errors that make the declarations incomplete. */
  readonly findings: readonly Finding[];
  /** Those of the findings that blame an import. */
  readonly failedImports?: readonly FailedImport[];
  /** With details: the declarations that have errors, as far as they could be read. */
  readonly drafts?: readonly Declaration[];
  /** With details: whether a signature has a name that does not resolve, which is no error. */
  readonly hasGaps?: boolean;
}

type TypeDeclarationNode = InterfaceDeclaration | TypeAliasDeclaration | ClassDeclaration | EnumDeclaration;
type ValueDeclarationNode = FunctionDeclaration | VariableDeclaration;

interface Reading {
  readonly doc?: Doc;
  readonly withDefaults?: Type | undefined;
  /** Gives the shapes their details. */
  readonly writer?: TypeWriter | undefined;
  /** Reads the function or constant, also where a type has the same name. */
  readonly isValue?: boolean;
}

const FORMS: ReadonlyMap<SyntaxKind | undefined, Required<Declaration>["form"]> = new Map([
  [SyntaxKind.InterfaceDeclaration, "interface"],
  [SyntaxKind.TypeAliasDeclaration, "alias"],
  [SyntaxKind.ClassDeclaration, "class"],
  [SyntaxKind.EnumDeclaration, "enum"],
  [SyntaxKind.FunctionDeclaration, "function"],
  [SyntaxKind.VariableDeclaration, "constant"],
] as const);

function isTypeDeclaration(node: Node): node is TypeDeclarationNode {
  return (
    isInterfaceDeclaration(node) || isTypeAliasDeclaration(node) || isClassDeclaration(node) || isEnumDeclaration(node)
  );
}

function isValueDeclaration(node: Node): node is ValueDeclarationNode {
  return isFunctionDeclaration(node) || isVariableDeclaration(node);
}

type Content = Pick<Declaration, "typeParameters" | "shape" | "definitions">;

function contentOfType(reader: ProgramReader, symbol: Symbol, { withDefaults, writer }: Reading): Content {
  const node = reader.nodesOf(symbol).find(isTypeDeclaration);
  const parameters = node && !isEnumDeclaration(node) ? (node.typeParameters ?? []) : [];
  writer?.noteTypeParameters(parameters.map(({ name }) => name.text));
  return {
    typeParameters: parameters.map((parameter) => typeParameterShape(reader, parameter)),
    ...new ShapeReader(reader, writer).read(
      withDefaults && parameters.length > 0 && !withDefaults.isErrorType()
        ? withDefaults
        : reader.declaredTypeOf(symbol),
      node && isTypeAliasDeclaration(node) ? node.type : undefined,
    ),
  };
}

function contentOfValue(reader: ProgramReader, symbol: Symbol, { writer }: Reading): Content {
  const [type, node] = [reader.typeOf(symbol), reader.nodesOf(symbol).find(isValueDeclaration)];
  return { typeParameters: [], ...new ShapeReader(reader, writer).read(type, typeNodeOf(node), { isOfValue: true }) };
}

export function readDeclaration(
  reader: ProgramReader,
  symbol: Symbol,
  address: Pick<Declaration, "module" | "exportPath" | "isPackage" | "reference">,
  reading: Reading = {},
): ReadDeclarations {
  const { doc = reader.docOf(symbol), writer, isValue } = reading;
  const faults = findFaults(reader, symbol);
  const isSound = faults.findings.length === 0;
  if (!isSound && writer === undefined) return { declarations: [], ...faults };
  const nodes = reader.nodesOf(symbol);
  const node = isValue ? nodes.find(isValueDeclaration) : nodes.find(isTypeDeclaration);
  const form = writer && FORMS.get(node?.kind);
  const declaration: Declaration = {
    name: node?.name && isIdentifier(node.name) ? node.name.text : symbol.name,
    ...(form && { form }),
    ...address,
    place: node && reader.placeOf(node.name ?? node),
    doc,
    ...(isValue ? contentOfValue : contentOfType)(reader, symbol, reading),
  };
  if (!isSound) return { declarations: [], drafts: [declaration], ...faults };
  const hasGaps = writer !== undefined && findFaults(reader, symbol, { seesSignatures: true }).findings.length > 0;
  return { declarations: [declaration], findings: [], hasGaps };
}

function statementsOf(statements: readonly Node[]): Node[] {
  return statements.flatMap((statement) => {
    let body: Node | undefined = statement;
    while (body && isModuleDeclaration(body)) body = body.body;
    return body && body !== statement && isModuleBlock(body)
      ? [statement, ...statementsOf(body.statements)]
      : [statement];
  });
}

/** The function that a statement declares, or its constants if each has a plain name. */
function valuesIn(statement: Node): readonly ValueDeclarationNode[] {
  if (isFunctionDeclaration(statement)) return [statement];
  if (!isVariableStatement(statement)) return [];
  const { flags, declarations } = statement.declarationList;
  return flags & NodeFlags.Const && declarations.every(({ name }) => isIdentifier(name)) ? declarations : [];
}

function readStatement(reader: ProgramReader, statement: Node, tag: string, reading: Reading): ReadDeclarations[] {
  const refuse = (id: string, message: string): ReadDeclarations => ({
    declarations: [],
    findings: [errorAt(reader.placeOf(statement), id, message)],
  });
  const nodes = isTypeDeclaration(statement) ? [statement] : reading.writer ? valuesIn(statement) : [];
  if (nodes.length === 0) {
    const problem = reading.writer
      ? "something that cannot be read; put it on an interface, type alias, class, enum, function or named const"
      : "something that is not a type; put it on an interface, type alias or class";
    return [refuse("tag-misplaced", `@${tag} is on ${problem}`)];
  }
  const file = statement.getSourceFile();
  return nodes.map((node) => {
    const { checker } = reader;
    const symbol = node.name ? checker.getSymbolAtLocation(node.name) : checker.getSymbolOfDeclaration(node);
    const exportPath = symbol && reader.exportPathOf(symbol, file);
    if (symbol === undefined || exportPath === undefined) {
      const message = `${node.name?.getText()} has @${tag} but is not exported; export it, so that generated code can import it`;
      return refuse("type-not-exported", message);
    }
    const address = { module: relativePath(reader.dir, file.fileName), exportPath };
    return readDeclaration(reader, symbol, address, { ...reading, isValue: isValueDeclaration(node) });
  });
}

export function joinDeclarations(parts: readonly ReadDeclarations[]): ReadDeclarations {
  return {
    declarations: parts.flatMap((part) => part.declarations),
    findings: parts.flatMap((part) => part.findings),
    failedImports: parts.flatMap((part) => part.failedImports ?? []),
    drafts: parts.flatMap((part) => part.drafts ?? []),
    hasGaps: parts.some((part) => part.hasGaps),
  };
}

/** The declarations of a file that carry a tag. With a `writer` they have details, and may be values. */
export function readTagged(
  reader: ProgramReader,
  file: SourceFile,
  tag: string,
  writer?: TypeWriter,
): ReadDeclarations {
  const findings = syntaxFindings(reader, file);
  if (findings.length > 0) return { declarations: [], findings };
  const tagged = statementsOf(file.statements)
    .map((statement) => ({ statement, doc: docOfNode(statement) }))
    .filter(({ doc }) => hasTag(doc, tag))
    // Documentation tools have an `@options` of their own for functions, whose text is no key.
    .filter(({ statement, doc }) => !hasTag(doc, "param") || (writer && valuesIn(statement).length > 0));
  const isOverloadOf = (first: Node | undefined, next: Node): boolean =>
    first !== undefined &&
    isFunctionDeclaration(first) &&
    isFunctionDeclaration(next) &&
    first.parent === next.parent &&
    first.name?.text === next.name?.text;
  return joinDeclarations(
    tagged
      .filter(({ statement }, at) => !isOverloadOf(tagged[at - 1]?.statement, statement))
      .flatMap(({ statement, doc }) => readStatement(reader, statement, tag, { doc, writer })),
  );
}
