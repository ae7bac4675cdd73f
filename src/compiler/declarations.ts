import {
  isClassDeclaration,
  isEnumDeclaration,
  isInterfaceDeclaration,
  isModuleBlock,
  isModuleDeclaration,
  isTypeAliasDeclaration,
  type ClassDeclaration,
  type EnumDeclaration,
  type InterfaceDeclaration,
  type Node,
  type SourceFile,
  type TypeAliasDeclaration,
} from "typescript/ast";
import type { Symbol, Type } from "typescript/sync";
import { errorAt, type Finding } from "../core/finding.js";
import { relativePath } from "../core/paths.js";
import { hasTag, type Doc } from "../shape/doc.js";
import type { Declaration } from "../shape/shape.js";
import { docOfNode } from "./comments.js";
import type { ProgramReader } from "./program-reader.js";
import { ShapeReader } from "./shape-reader.js";
import { typeParameterShape } from "./type-parameters.js";
import { findFaults, syntaxFindings } from "./unresolved.js";

export interface ReadDeclarations {
  readonly declarations: readonly Declaration[];
  /** Errors that make the declarations incomplete. */
  readonly findings: readonly Finding[];
}

type TypeDeclarationNode = InterfaceDeclaration | TypeAliasDeclaration | ClassDeclaration | EnumDeclaration;

function isTypeDeclaration(node: Node): node is TypeDeclarationNode {
  return (
    isInterfaceDeclaration(node) || isTypeAliasDeclaration(node) || isClassDeclaration(node) || isEnumDeclaration(node)
  );
}

export function readDeclaration(
  reader: ProgramReader,
  symbol: Symbol,
  address: Pick<Declaration, "module" | "exportPath" | "isPackage" | "reference">,
  { doc = reader.docOf(symbol), withDefaults }: { readonly doc?: Doc; readonly withDefaults?: Type | undefined } = {},
): ReadDeclarations {
  const findings = findFaults(reader, symbol);
  if (findings.length > 0) return { declarations: [], findings };
  const node = reader.nodesOf(symbol).find(isTypeDeclaration);
  const parameters = node && !isEnumDeclaration(node) ? (node.typeParameters ?? []) : [];
  const declaration: Declaration = {
    name: node?.name?.text ?? symbol.name,
    ...address,
    place: node && reader.placeOf(node.name ?? node),
    doc,
    typeParameters: parameters.map((parameter) => typeParameterShape(reader, parameter)),
    ...new ShapeReader(reader).read(
      withDefaults && parameters.length > 0 && !withDefaults.isErrorType()
        ? withDefaults
        : reader.checker.getDeclaredTypeOfSymbol(symbol),
      node && isTypeAliasDeclaration(node) ? node.type : undefined,
    ),
  };
  return { declarations: [declaration], findings: [] };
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

function readStatement(reader: ProgramReader, statement: Node, tag: string, doc: Doc): ReadDeclarations {
  const refuse = (id: string, message: string): ReadDeclarations => ({
    declarations: [],
    findings: [errorAt(reader.placeOf(statement), id, message)],
  });
  if (!isTypeDeclaration(statement)) {
    return refuse(
      "tag-misplaced",
      `@${tag} is on something that is not a type; put it on an interface, type alias or class`,
    );
  }
  const file = statement.getSourceFile();
  const symbol = statement.name
    ? reader.checker.getSymbolAtLocation(statement.name)
    : reader.checker.getSymbolOfDeclaration(statement);
  const exportPath = symbol && reader.exportPathOf(symbol, file);
  if (symbol === undefined || exportPath === undefined) {
    return refuse(
      "type-not-exported",
      `${statement.name?.text} has @${tag} but is not exported; export it, so that generated code can import it`,
    );
  }
  return readDeclaration(reader, symbol, { module: relativePath(reader.dir, file.fileName), exportPath }, { doc });
}

export function joinDeclarations(parts: readonly ReadDeclarations[]): ReadDeclarations {
  return { declarations: parts.flatMap((part) => part.declarations), findings: parts.flatMap((part) => part.findings) };
}

/** The declarations of a file that carry a tag. */
export function readTagged(reader: ProgramReader, file: SourceFile, tag: string): ReadDeclarations {
  const findings = syntaxFindings(reader, file);
  if (findings.length > 0) return { declarations: [], findings };
  return joinDeclarations(
    statementsOf(file.statements).flatMap((statement) => {
      const doc = docOfNode(statement);
      // Documentation tools have an `@options` of their own for functions, whose text is no key.
      return hasTag(doc, tag) && !hasTag(doc, "param") ? [readStatement(reader, statement, tag, doc)] : [];
    }),
  );
}
