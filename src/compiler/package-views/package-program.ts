import path from "node:path";
import {
  isPropertyAccessExpression,
  isQualifiedName,
  isSourceFile,
  SyntaxKind,
  type ClassDeclaration,
  type InterfaceDeclaration,
  type Node,
  type SourceFile,
} from "typescript/ast";
import { SymbolFlags, type API, type Checker, type Program, type Project, type Symbol } from "typescript/sync";
import { toPosix } from "../../core/paths.js";
import { Entity, type Origin } from "./entity.js";
import { ExportReader } from "./exports.js";
import type { Reference } from "./references.js";
import type { Syntax } from "./syntax.js";

// `entity`, `exports` and `references` import types back, from this file or from `entity`. Declarations form a graph that
// is too large to read at once: an entity asks its program for more when it is needed, and its exports and the names in
// its syntax lead to entities again. Entities are made only here, so no code runs in a circle.

const MEMBER_FLAGS = SymbolFlags.ClassMember | SymbolFlags.EnumMember;

/** A question to the compiler that has not been sent. */
type Query<Answer> =
  ReturnType<Checker["getAliasedSymbol"]["gen"]> extends Generator<infer Request, unknown, infer Reply>
    ? Generator<Request, Answer, Reply>
    : never;

/** Far fewer than the arguments that a call can take. */
const LARGEST_BATCH = 5000;

function scopeOf(node: Node): Node {
  let scope = node;
  while (!isSourceFile(scope) && scope.kind !== SyntaxKind.ModuleBlock) scope = scope.parent;
  return scope;
}

/** The declaration files of one version of a package, in a program of their own, so that globals do not merge. */
export class PackageProgram {
  readonly program: Program;
  readonly project: Project;
  readonly checker: Checker;
  /** The real path of the package. */
  readonly root: string;
  /** Whether an export of this name is to be treated as if it were `@internal`. */
  readonly isLeftOut: (name: string) => boolean;
  readonly exports: ExportReader = new ExportReader(this);
  private readonly api: API;
  private readonly ownPrefix: string;
  private readonly entities = new Map<Symbol | string, Entity>();
  private readonly aliases = new Map<Symbol, Symbol>();
  private readonly declared = new Map<Node, Symbol | undefined>();
  private readonly origins = new Map<string, Origin>();
  private readonly typeNames = new Map<Node, Map<string, Reference>>();
  private readonly resolved = new Set<Syntax>();
  private cachedFiles: readonly SourceFile[] | undefined;
  private cachedHasTypeOnlyStar: boolean | undefined;

  constructor(api: API, program: Program, root: string, isLeftOut: (name: string) => boolean) {
    this.isLeftOut = isLeftOut;
    this.api = api;
    this.program = program;
    this.project = program.getProject();
    this.checker = this.project.checker;
    this.root = root;
    this.ownPrefix = `${toPosix(root).toLowerCase()}/`;
  }

  /** Asks one question about each item, in few round trips. */
  askEach<Item, Answer>(items: readonly Item[], ask: (item: Item) => Query<Answer>): Answer[] {
    const answers: Answer[] = [];
    for (let start = 0; start < items.length; start += LARGEST_BATCH)
      answers.push(...this.api.batch(...items.slice(start, start + LARGEST_BATCH).map(ask)));
    return answers;
  }

  /** Asks in one round trip what is about to be asked one by one. The compiler's client keeps the answers. */
  prefetch(queries: readonly Query<unknown>[]): void {
    if (queries.length > 1) this.api.batch(...queries);
  }

  originOfFile(file: string): Origin {
    const origin = this.origins.get(file) ?? this.findOrigin(file);
    this.origins.set(file, origin);
    return origin;
  }

  private findOrigin(written: string): Origin {
    const file = written.toLowerCase();
    if (file.startsWith(this.ownPrefix) && !file.includes("node_modules/", this.ownPrefix.length)) return "own";
    return /^bundled:|\/node_modules\/(@types\/node|undici-types|@typescript\/[^/]+)\/|\/lib\.[\w.]+\.d\.ts$/.test(file)
      ? "platform"
      : "dependency";
  }

  relativeName({ fileName }: SourceFile): string {
    return toPosix(path.relative(this.root, fileName));
  }

  ownFiles(): readonly SourceFile[] {
    if (this.cachedFiles) return this.cachedFiles;
    const names = this.program
      .getSourceFileNames()
      .filter((name) => this.originOfFile(name) === "own" && !name.endsWith(".json"));
    // Alone a file is sent as bytes; in a batch it is encoded as text, which costs more than the round trips.
    return (this.cachedFiles = names.flatMap((name) => this.program.getSourceFile(name) ?? []));
  }

  hasTypeOnlyStar(): boolean {
    return (this.cachedHasTypeOnlyStar ??= this.ownFiles().some(({ text }) =>
      /\bexport\s+type\s*\*\s*from/.test(text),
    ));
  }

  /** The module that each file is; nothing for a script. */
  modulesAt(files: readonly string[]): Map<string, Entity | undefined> {
    const unique = [...new Set(files)];
    const symbols = this.checker.getSymbolOfSourceFile(unique);
    return new Map(unique.map((file, index) => [file, symbols[index] && this.entityOf(symbols[index])]));
  }

  /** A global of this program, whoever declares it. */
  global(name: string): Entity | undefined {
    const symbol = this.checker.resolveName(name, SymbolFlags.Type | SymbolFlags.Value | SymbolFlags.Namespace);
    return symbol && this.entityOf(symbol);
  }

  /** Follows many aliases in one round trip. */
  resolveAliases(symbols: readonly (Symbol | undefined)[]): void {
    const unknown = [...new Set(symbols)].flatMap((symbol) =>
      symbol && symbol.flags & SymbolFlags.Alias && !this.aliases.has(symbol) ? [symbol] : [],
    );
    const targets = this.askEach(unknown, (symbol) => this.checker.getAliasedSymbol.gen(symbol));
    unknown.forEach((symbol, index) => this.aliases.set(symbol, targets[index] ?? symbol));
  }

  entityOf(named: Symbol): Entity {
    const known = this.entities.get(named);
    if (known) return known;
    this.resolveAliases([named]);
    // A name may be an import and a declaration of another meaning at once.
    const isDeclaredToo = (named.flags & (SymbolFlags.Value | SymbolFlags.Type)) !== 0;
    const target = isDeclaredToo ? named : (this.aliases.get(named) ?? named);
    const symbol = target.flags & SymbolFlags.ExportValue ? target.getExportSymbol() : target;
    if (symbol.declarations.length === 0 && symbol.name !== "globalThis") return this.unresolved(named.name);
    const name = symbol.name.startsWith('"') ? "module" : symbol.name;
    const entity = this.entities.get(symbol) ?? new Entity(this, symbol, name, this.importedValueOf(symbol));
    this.entities.set(symbol, entity).set(named, entity);
    return entity;
  }

  /** The value or namespace that an import gives to the name of a type, as with `import * as Size` beside `type Size`. */
  private importedValueOf(symbol: Symbol): Symbol | undefined {
    if (!(symbol.flags & SymbolFlags.Alias) || symbol.flags & SymbolFlags.Value) return undefined;
    this.resolveAliases([symbol]);
    const target = this.aliases.get(symbol);
    return target && target !== symbol && target.flags & (SymbolFlags.Value | SymbolFlags.Module) ? target : undefined;
  }

  entityDeclaredBy(node: ClassDeclaration | InterfaceDeclaration): Entity | undefined {
    const symbol = this.declared.get(node) ?? this.checker.getSymbolOfDeclaration(node);
    this.declared.set(node, symbol);
    return symbol && this.entityOf(symbol);
  }

  private unresolved(name: string): Entity {
    const entity = this.entities.get(name) ?? new Entity(this, undefined, name);
    this.entities.set(name, entity);
    return entity;
  }

  /** Gives the references of these entities their targets. A type's name is looked up once in each scope. */
  resolveReferences(entities: Iterable<Entity>): void {
    const asked: Reference[] = [];
    const repeats: [Reference, Reference][] = [];
    for (const syntax of [...entities]
      .flatMap((entity) => entity.syntax)
      .filter((candidate) => !this.resolved.has(candidate))) {
      this.resolved.add(syntax);
      const scope = scopeOf(syntax.node);
      const { text } = syntax.node.getSourceFile();
      const names = this.typeNames.get(scope) ?? new Map<string, Reference>();
      this.typeNames.set(scope, names);
      for (const reference of [syntax, ...(syntax.members ?? [])].flatMap(({ references }) => references)) {
        if (reference.parameter !== undefined) continue;
        const name = text.slice(reference.start, reference.end);
        const isShareable = !reference.isValue || name.startsWith("import(");
        const first = isShareable ? names.get(name) : undefined;
        if (first) repeats.push([reference, first]);
        else asked.push(reference);
        if (isShareable && !first) names.set(name, reference);
      }
    }
    this.lookUp(asked);
    for (const [reference, { target, start, end }] of repeats) {
      if (target) Object.assign(reference, { target, end: reference.start + end - start });
    }
  }

  private lookUp(references: readonly Reference[]): void {
    if (references.length === 0) return;
    const symbols = this.checker.getSymbolAtLocation(references.map(({ node }) => node));
    this.resolveAliases(symbols);
    const owners: Reference[] = [];
    references.forEach((reference, index) => {
      const { node } = reference;
      const symbol = symbols[index];
      const left = isQualifiedName(node) ? node.left : isPropertyAccessExpression(node) ? node.expression : undefined;
      if (symbol && symbol.flags & MEMBER_FLAGS && left)
        owners.push(Object.assign(reference, { node: left, end: left.end }));
      else if (symbol === undefined || symbol.declarations.length === 0)
        reference.target = this.unresolved(node.getText());
      else if (!(symbol.flags & SymbolFlags.TypeParameter) && symbol.valueDeclaration?.kind !== SyntaxKind.Parameter)
        reference.target = this.entityOf(symbol);
    });
    this.lookUp(owners);
  }
}
