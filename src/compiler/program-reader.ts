import { isSourceFile, type Node, type SourceFile, type TypeNode } from "typescript/ast";
import { SymbolFlags, type Checker, type Program, type Symbol, type Type, type TypeReference } from "typescript/sync";
import type { Place } from "../core/finding.js";
import { relativePath } from "../core/paths.js";
import { mergeDocs, type Doc } from "../shape/doc.js";
import type { TypeOrigin } from "../shape/shape.js";
import { docOfNode } from "./comments.js";

/** How deep in namespaces an export is looked for. */
const DEEPEST_EXPORT = 4;

/** Each question is a round trip to the compiler, and declarations that share a type ask the same ones. */
function remembering<Key, Answer>(ask: (key: Key) => Answer): (key: Key) => Answer {
  const answers = new Map<Key, readonly [Answer]>();
  return (key) => {
    const known = answers.get(key) ?? [ask(key)];
    answers.set(key, known);
    return known[0];
  };
}

/** Questions about the symbols and files of one program. */
export class ProgramReader {
  readonly dir: string;
  readonly program: Program;
  readonly checker: Checker;
  private readonly exportPaths = new Map<string, Map<Symbol, readonly string[]>>();

  readonly symbolAt = remembering((name: Node) => this.checker.getSymbolAtLocation(name));
  readonly typeOf = remembering(
    (symbol: Symbol) => this.memberTypes.get(symbol) ?? this.checker.getTypeOfSymbol(symbol),
  );
  readonly declaredTypeOf = remembering((symbol: Symbol) => this.checker.getDeclaredTypeOfSymbol(symbol));
  readonly typeOfNode = remembering((node: TypeNode) => this.checker.getTypeFromTypeNode(node));
  readonly typeArgumentsOf = remembering((type: TypeReference) => this.checker.getTypeArguments(type));
  readonly isReadonly = remembering((symbol: Symbol) => this.checker.isReadonlySymbol(symbol));
  readonly syntaxErrorsIn = remembering((file: string) => this.program.getSyntacticDiagnostics(file));
  private readonly aliased = remembering((symbol: Symbol) => this.checker.getAliasedSymbol(symbol));
  readonly isGlobal = remembering(
    (symbol: Symbol) => this.checker.resolveName(symbol.name, SymbolFlags.Type) === symbol,
  );

  private readonly memberTypes = new Map<Symbol, Type | undefined>();

  constructor(dir: string, program: Program) {
    this.dir = dir;
    this.program = program;
    this.checker = program.getProject().checker;
  }

  /** Whether a file belongs to a dependency or to the compiler, rather than to the project or its workspace. */
  readonly isForeignFile = remembering(
    (file: string): boolean =>
      file.startsWith("bundled:") ||
      (file.includes("/node_modules/") && /^\.\.|node_modules\//.test(relativePath(this.dir, file))),
  );

  isForeign(symbol: Symbol): boolean {
    return symbol.declarations.some(({ path }) => this.isForeignFile(path));
  }

  /** The types of an object's members, fetched at once. */
  typesOf(members: readonly Symbol[]): (Type | undefined)[] {
    const missing = members.filter((member) => !this.memberTypes.has(member));
    const types = missing.length > 0 ? this.checker.getTypeOfSymbol(missing) : [];
    missing.forEach((member, at) => this.memberTypes.set(member, types[at]));
    return members.map((member) => this.memberTypes.get(member));
  }

  target(symbol: Symbol): Symbol {
    return symbol.flags & SymbolFlags.Alias ? this.aliased(symbol) : symbol;
  }

  nodesOf(symbol: Symbol): Node[] {
    return symbol.declarations.flatMap((handle) => handle.resolve(this.program.getProject()) ?? []);
  }

  readonly docOf = remembering((symbol: Symbol): Doc => mergeDocs(this.nodesOf(symbol).map((node) => docOfNode(node))));

  /** Where a node of the project starts. A dependency's files are nothing the user can mend, so they have no places. */
  readonly placeOf = remembering((node: Node): Place | undefined => {
    const file = node.getSourceFile();
    if (this.isForeignFile(file.fileName)) return undefined;
    const { line, character } = file.getLineAndCharacterOfPosition(node.getStart(file));
    return { file: relativePath(this.dir, file.fileName), line: line + 1, column: character + 1 };
  });

  /** The names that lead from a module to a symbol that it exports. */
  exportPathOf(symbol: Symbol, file: SourceFile): readonly string[] | undefined {
    let paths = this.exportPaths.get(file.fileName);
    if (paths === undefined) {
      paths = new Map();
      const module = this.checker.getSymbolOfSourceFile(file.fileName);
      if (module) paths.set(module, []);
      for (const [container, path] of paths) {
        const isNamespace = container.flags & SymbolFlags.Module && !this.nodesOf(container).some(isSourceFile);
        if (container !== module && (!isNamespace || path.length >= DEEPEST_EXPORT)) continue;
        for (const exported of this.checker.getExportsOfModule(container)) {
          const target = this.target(exported);
          if (!paths.has(target) || exported.name === target.name) paths.set(target, [...path, exported.name]);
        }
      }
      this.exportPaths.set(file.fileName, paths);
    }
    return paths.get(symbol);
  }

  originOf(symbol: Symbol): TypeOrigin {
    const { name } = symbol;
    if (this.isGlobal(symbol)) return { name, exportPath: [name] };
    const file = this.isForeign(symbol) ? undefined : this.nodesOf(symbol)[0]?.getSourceFile();
    const exportPath = file && this.exportPathOf(symbol, file);
    return file && exportPath ? { name, module: relativePath(this.dir, file.fileName), exportPath } : { name };
  }
}
