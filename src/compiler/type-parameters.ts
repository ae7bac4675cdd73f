import {
  isIdentifier,
  isImportDeclaration,
  isImportSpecifier,
  isQualifiedName,
  isStringLiteral,
  isTypeAliasDeclaration,
  isTypeQueryNode,
  isTypeReferenceNode,
  type Node,
  type TypeParameterDeclaration,
} from "typescript/ast";
import { SymbolFlags, type Symbol } from "typescript/sync";
import { withLineFeeds } from "../core/strings.js";
import type { TypeOrigin, TypeParameterShape } from "../shape/shape.js";
import type { ProgramReader } from "./program-reader.js";

/** A dependency's type can be reached the way the source reaches it. */
function importedOrigin(reader: ProgramReader, alias: Symbol): TypeOrigin | undefined {
  const specifier = reader.nodesOf(alias).find(isImportSpecifier);
  const statement = specifier?.parent.parent.parent;
  if (!specifier || !statement || !isImportDeclaration(statement) || !isStringLiteral(statement.moduleSpecifier))
    return undefined;
  const exportPath = [(specifier.propertyName ?? specifier.name).text];
  return { name: alias.name, module: statement.moduleSpecifier.text, isPackage: true, exportPath };
}

/** A generated alias stands for its source, which is what a first run sees in its place. */
function behindGenerated(reader: ProgramReader, symbol: Symbol): Symbol {
  const alias = reader.nodesOf(symbol).find(isTypeAliasDeclaration);
  if (!alias?.type || !isTypeReferenceNode(alias.type) || !/\.gen\.[cm]?ts$/.test(alias.getSourceFile().fileName))
    return symbol;
  const source = reader.checker.getSymbolAtLocation(alias.type.typeName);
  return source && source.flags & SymbolFlags.Alias ? reader.target(source) : symbol;
}

function originAt(reader: ProgramReader, name: Node): TypeOrigin | undefined {
  const written = reader.checker.getSymbolAtLocation(name);
  const symbol = written && reader.target(written);
  if (!written || !symbol || symbol.flags & SymbolFlags.TypeParameter) return undefined;
  const origin = reader.originOf(behindGenerated(reader, symbol));
  return origin.exportPath ? origin : (importedOrigin(reader, written) ?? origin);
}

/** A type parameter, with the names in its constraint and default resolved, so that another file can repeat it. */
export function typeParameterShape(reader: ProgramReader, parameter: TypeParameterDeclaration): TypeParameterShape {
  const file = parameter.getSourceFile();
  const parts: (string | TypeOrigin)[] = [];
  let done = parameter.name.getStart(file);
  const visit = (node: Node): void => {
    let name: Node | undefined = isTypeReferenceNode(node) ? node.typeName : undefined;
    if (isTypeQueryNode(node)) name = node.exprName;
    // Of `Color.Red`, only `Color` is exported.
    while (name && isQualifiedName(name) && !originAt(reader, name)?.exportPath) name = name.left;
    const origin = name && (isIdentifier(name) || isQualifiedName(name)) ? originAt(reader, name) : undefined;
    if (name && origin) {
      parts.push(file.text.slice(done, name.getStart(file)), origin);
      done = name.end;
    }
    node.forEachChild(visit);
  };
  visit(parameter);
  parts.push(file.text.slice(done, parameter.end));
  // A checkout with CRLF must generate the same bytes.
  return {
    name: parameter.name.text,
    text: withLineFeeds(parameter.getText()),
    parts: parts.map((part) => (typeof part === "string" ? withLineFeeds(part) : part)),
  };
}
