// Where another file can import what one file calls by a name.
import path from "node:path";
import {
  isImportClause,
  isImportDeclaration,
  isImportSpecifier,
  isNamespaceImport,
  isSourceFile,
  isStringLiteral,
  type Node,
  type SourceFile,
} from "typescript/ast";
import type { Symbol } from "typescript/sync";
import { relativePath } from "../core/paths.js";
import type { TypeOrigin } from "../shape/shape.js";
import type { ProgramReader } from "./program-reader.js";

type Home = Pick<TypeOrigin, "module" | "isPackage">;

const ENDINGS = ["ts", "tsx", "d.ts", "js", "jsx"];

function isPath(specifier: string): boolean {
  return specifier.startsWith(".") || path.isAbsolute(specifier);
}

/** A package keeps its name, also one of the workspace. A file of the project is named by its path. */
function homeOf(reader: ProgramReader, specifier: string, file: string | undefined): Home {
  const module = file === undefined ? undefined : relativePath(reader.dir, file);
  const isElsewhere = module === undefined || /^\.\.\/|(^|\/)node_modules\//.test(module);
  if (isElsewhere && !isPath(specifier)) return { module: specifier, isPackage: true };
  return module === undefined ? {} : { module };
}

/** The module of an `import("…")` that the checker wrote for a place in a file. */
export function homeOfSpecifier(reader: ProgramReader, specifier: string, from: SourceFile): Home {
  if (!isPath(specifier)) return homeOf(reader, specifier, undefined);
  const target = path.resolve(path.dirname(from.fileName), specifier);
  const [, stem = target, variant = ""] = /^(.*)\.([cm]?)[jt]sx?$/.exec(target) ?? [];
  const candidates = [stem, `${stem}/index`].flatMap((start) =>
    ENDINGS.map((ending) => `${start}.${ending.replace(/[jt]s/, `${variant}$&`)}`),
  );
  return homeOf(
    reader,
    specifier,
    candidates.find((file) => reader.program.getSourceFile(file) !== undefined),
  );
}

function homeOfImport(reader: ProgramReader, binding: Node): Home {
  let statement = binding;
  while (!isImportDeclaration(statement) && !isSourceFile(statement)) statement = statement.parent;
  if (!isImportDeclaration(statement) || !isStringLiteral(statement.moduleSpecifier)) return {};
  const module = reader.checker.getSymbolAtLocation(statement.moduleSpecifier);
  // A `declare module "name"` is no file of its own.
  return homeOf(reader, statement.moduleSpecifier.text, module && reader.nodesOf(module).find(isSourceFile)?.fileName);
}

/** An import is repeated as the source has it. For `import * as all`, the first of `members` is the export. */
export function originOfName(
  reader: ProgramReader,
  symbol: Symbol,
  members: readonly string[],
): { readonly origin: TypeOrigin; readonly members: readonly string[] } {
  const [node] = reader.nodesOf(symbol);
  const imported = (binding: Node, name: string, exported: string): TypeOrigin => {
    const home = homeOfImport(reader, binding);
    return home.module === undefined ? { name } : { name, ...home, exportPath: [exported] };
  };
  const [first, ...others] = members;
  if (node && isNamespaceImport(node) && first !== undefined)
    return { origin: imported(node, first, first), members: others };
  if (node && isImportClause(node)) return { origin: imported(node, symbol.name, "default"), members };
  if (node && isImportSpecifier(node))
    return { origin: imported(node, symbol.name, (node.propertyName ?? node.name).text), members };
  return { origin: reader.originOf(reader.target(symbol).getExportSymbol()), members };
}
