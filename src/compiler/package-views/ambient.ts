import {
  isClassDeclaration,
  isEnumDeclaration,
  isExportDeclaration,
  isFunctionDeclaration,
  isImportDeclaration,
  isInterfaceDeclaration,
  isModuleBlock,
  isModuleDeclaration,
  isStringLiteral,
  isTypeAliasDeclaration,
  isVariableStatement,
  type Node,
  type SourceFile,
} from "typescript/ast";
import type { Entity } from "./entity.js";
import { plainExport, type Export } from "./exports.js";
import { importsOf } from "./import-graph.js";
import type { PackageProgram } from "./package-program.js";

/** What a package declares for everyone, whatever they import. */
export interface Ambient {
  readonly globals: ReadonlyMap<string, Export>;
  /** The modules that it declares or augments, by specifier. */
  readonly modules: ReadonlyMap<string, Entity>;
}

function declaredNames(statement: Node): Node[] {
  if (isVariableStatement(statement)) return statement.declarationList.declarations.map(({ name }) => name);
  const isNamed =
    isClassDeclaration(statement) ||
    isEnumDeclaration(statement) ||
    isFunctionDeclaration(statement) ||
    isInterfaceDeclaration(statement);
  return (isNamed || isTypeAliasDeclaration(statement) || isModuleDeclaration(statement)) && statement.name
    ? [statement.name]
    : [];
}

export function readAmbient(program: PackageProgram): Ambient {
  const globalNames: Node[] = [];
  const modules = new Map<string, Entity>();
  const visit = (statements: readonly Node[], isGlobal: boolean): void => {
    for (const statement of statements) {
      const body =
        isModuleDeclaration(statement) && statement.body && isModuleBlock(statement.body)
          ? statement.body.statements
          : [];
      if (isModuleDeclaration(statement) && isStringLiteral(statement.name)) {
        const symbol = program.checker.getSymbolAtLocation(statement.name);
        // A relative augmentation merges into one of the package's own modules, and is seen there.
        if (symbol && !statement.name.text.startsWith(".")) modules.set(statement.name.text, program.entityOf(symbol));
        visit(body, false);
      } else if (isModuleDeclaration(statement) && statement.name.text === "global") visit(body, true);
      else if (isGlobal) globalNames.push(...declaredNames(statement));
    }
  };
  for (const file of program.ownFiles()) visit(file.statements, file.externalModuleIndicator === undefined);
  const symbols = globalNames.length > 0 ? program.checker.getSymbolAtLocation(globalNames) : [];
  const entities = symbols
    .flatMap((symbol) => (symbol ? [program.entityOf(symbol)] : []))
    .filter(({ marks, name }) => !marks.includes("internal") && !program.isLeftOut(name));
  return {
    globals: new Map(entities.map((entity) => [entity.name, plainExport(entity)])),
    modules,
  };
}

/** An import or re-export that does not resolve. */
export interface MissingModule {
  readonly specifier: string;
  readonly file: SourceFile;
  /** Whether the author expected that, and marked it `@ts-ignore`. */
  readonly isExpected: boolean;
}

export function missingModules(program: PackageProgram): MissingModule[] {
  return importsOf(program).flatMap(({ file, literal, target }) => {
    const { parent } = literal;
    if (target || (isImportDeclaration(parent) && !parent.importClause)) return [];
    const from =
      isImportDeclaration(parent) || isExportDeclaration(parent) ? parent.pos : Math.max(0, literal.pos - 200);
    return [
      {
        specifier: literal.text,
        file,
        isExpected: /@ts-(ignore|expect-error)/.test(file.text.slice(from, literal.pos)),
      },
    ];
  });
}
