import { existsSync } from "node:fs";
import path from "node:path";
import { isImportDeclaration, isTypeAliasDeclaration } from "typescript/ast";
import { createFileSystemLayer } from "typescript/fs";
import { SymbolFlags, type API, type CompilerOptions, type Symbol } from "typescript/sync";
import { TypepactError } from "../core/errors.js";
import { relativePath, toPosix } from "../core/paths.js";
import { nearestName } from "../text/suggest.js";
import { readDeclaration, type ReadDeclarations } from "./declarations.js";
import { ProgramReader } from "./program-reader.js";
import { TypeWriter } from "./type-writer.js";

function parseReference(reference: string): { readonly specifier: string; readonly exportPath: string[] } {
  const [, specifier, name] = /^(.+)#([^#]+)$/.exec(reference) ?? [];
  if (specifier !== undefined && name !== undefined) return { specifier, exportPath: name.split(".") };
  throw new TypepactError(
    `"${reference}" does not name a type; write FILE#Name or PACKAGE#Name, as in src/options.ts#DbOptions`,
  );
}

function findExport(reader: ProgramReader, module: Symbol, reference: string, wanted: SymbolFlags): Symbol {
  const { specifier, exportPath } = parseReference(reference);
  let symbol = module;
  for (const name of exportPath) {
    const exports = reader.checker.getExportsOfModule(symbol);
    const found = exports.find((exported) => exported.name === name);
    if (found === undefined) {
      const names = exports
        .filter((exported) => reader.target(exported).flags & (wanted | SymbolFlags.Namespace))
        .map((exported) => exported.name);
      const near = nearestName(name, names);
      const remedy = near ? `did you mean ${near}?` : `its types include ${names.slice(0, 10).join(", ") || "none"}`;
      throw new TypepactError(`${specifier} does not export ${exportPath.join(".")}; ${remedy}`);
    }
    symbol = reader.target(found);
  }
  if (symbol.flags & wanted) return symbol;
  throw new TypepactError(
    `${exportPath.join(".")} in ${specifier} is not a type; name an interface, type alias or class`,
  );
}

/** Reads the type that `FILE#Name` or `PACKAGE#Name` names. With details, that may be a function or a constant. */
export function readNamedType(
  api: API,
  dir: string,
  options: CompilerOptions,
  globals: readonly string[],
  reference: string,
  isDetailed = false,
): ReadDeclarations {
  const { specifier, exportPath } = parseReference(reference);
  const file = toPosix(path.resolve(dir, specifier));
  const isFile = /\.[cm]?tsx?$/.test(specifier) && existsSync(file);
  const probe = toPosix(path.join(dir, "typepact-probe.mts"));
  // Only a use of a generic type fills in its defaults, on which its members may depend.
  const text = `import type * as probed from ${JSON.stringify(isFile ? file : specifier)};
type Used = probed.${exportPath.join(".")};`;
  const snapshot = api.createSnapshot({
    fileSystem: createFileSystemLayer([[probe, text]]),
    createPrograms: [{ rootFiles: [...(isFile ? [file] : []), probe, ...globals], compilerOptions: options }],
  });
  try {
    const reader = new ProgramReader(dir, snapshot.operation.createdPrograms[0]);
    const probing = reader.program.getSourceFile(probe);
    const statements = probing?.statements;
    const imported = isFile ? undefined : statements?.find(isImportDeclaration);
    const used = statements?.find(isTypeAliasDeclaration)?.type;
    const module = imported
      ? reader.checker.getSymbolAtLocation(imported.moduleSpecifier)
      : reader.checker.getSymbolOfSourceFile(file);
    if (module === undefined) {
      throw new TypepactError(
        `${specifier} is neither a TypeScript module nor an installed package with types; check the path, or install it`,
      );
    }
    const isPackage = !isFile && !specifier.startsWith(".");
    const source = reader.nodesOf(module)[0]?.getSourceFile().fileName ?? file;
    const address = isPackage ? { module: specifier, isPackage } : { module: relativePath(dir, source) };
    const values = isDetailed ? SymbolFlags.Function | SymbolFlags.Variable : 0;
    const symbol = findExport(reader, module, reference, SymbolFlags.Type | values);
    // A file's own imports say best how to reach what it names; a package's could lead into its insides.
    const viewpoint = isDetailed ? (isFile ? reader.program.getSourceFile(file) : probing) : undefined;
    return readDeclaration(
      reader,
      symbol,
      { ...address, exportPath, reference },
      {
        withDefaults: used && reader.checker.getTypeFromTypeNode(used),
        writer: viewpoint && TypeWriter.for(api, reader, viewpoint),
        isValue: !(symbol.flags & SymbolFlags.Type),
      },
    );
  } finally {
    snapshot.dispose();
  }
}
