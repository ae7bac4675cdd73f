import {
  isEnumDeclaration,
  isIdentifier,
  isModuleDeclaration,
  isSourceFile,
  SyntaxKind,
  type Node,
  type SourceFile,
} from "typescript/ast";
import { SymbolFlags, type Symbol } from "typescript/sync";
import { nameOfKey } from "../key-name.js";
import { hasModifier, isReassignable } from "../modifiers.js";
import type { Export } from "./exports.js";
import { isPrivacyMark, marksOf, unstableMark, type Mark } from "./marks.js";
import { originOf } from "./origin.js";
import type { PackageProgram } from "./package-program.js";
import { Syntax } from "./syntax.js";

export type EntityKind =
  | "class"
  | "interface"
  | "alias"
  | "enum"
  | "const enum"
  | "function"
  | "variable"
  | "namespace";

/** Whose a declaration is. `platform` is the language, the DOM and Node. */
export type Origin = "own" | "dependency" | "platform" | "unresolved";

const KIND_FLAGS: readonly (readonly [EntityKind, SymbolFlags])[] = [
  ["class", SymbolFlags.Class],
  ["interface", SymbolFlags.Interface],
  ["alias", SymbolFlags.TypeAlias],
  ["enum", SymbolFlags.RegularEnum],
  ["const enum", SymbolFlags.ConstEnum],
  ["function", SymbolFlags.Function],
  ["variable", SymbolFlags.Variable | SymbolFlags.Property | SymbolFlags.Method | SymbolFlags.EnumMember],
  ["namespace", SymbolFlags.Module],
];

const ALIAS_KINDS = new Set([
  SyntaxKind.ExportSpecifier,
  SyntaxKind.ImportClause,
  SyntaxKind.ImportEqualsDeclaration,
  SyntaxKind.ImportSpecifier,
  SyntaxKind.NamespaceExport,
  SyntaxKind.NamespaceImport,
]);

/** Something that has a name in one version of a package, with all its merged declarations. */
export class Entity {
  readonly program: PackageProgram;
  readonly symbol: Symbol | undefined;
  /** What it is as a value or namespace, which an import may give to the name of a type. */
  readonly valueSymbol: Symbol | undefined;
  readonly name: string;
  readonly kinds: readonly EntityKind[];
  readonly origin: Origin;
  private cachedNodes: readonly Node[] | undefined;
  private cachedQualifiedName: string | undefined;
  private cachedSyntax: readonly Syntax[] | undefined;
  private cachedMarks: readonly Mark[] | undefined;
  private cachedEnumValues: ReadonlyMap<string, string | number | undefined> | undefined;

  constructor(program: PackageProgram, symbol: Symbol | undefined, name: string, imported?: Symbol) {
    const flags = (symbol?.flags ?? 0) | (imported?.flags ?? 0);
    const origins = symbol?.declarations.map(({ path }) => program.originOfFile(path)) ?? [];
    this.program = program;
    this.symbol = symbol;
    this.valueSymbol = imported ?? symbol;
    this.name = name;
    this.kinds = KIND_FLAGS.flatMap(([kind, own]) => (flags & own ? [kind] : []));
    this.origin =
      (["own", "platform", "dependency"] as const).find((origin) => origins.includes(origin)) ??
      (symbol ? "platform" : "unresolved");
  }

  is(...kinds: readonly EntityKind[]): boolean {
    return kinds.some((kind) => this.kinds.includes(kind));
  }

  get isValue(): boolean {
    return ((this.valueSymbol?.flags ?? 0) & SymbolFlags.Value) !== 0;
  }

  get isType(): boolean {
    return this.is("class", "interface", "alias", "enum", "const enum");
  }

  /** Whether the package only adds to something that another declares, as to `Window`. */
  get isAugmented(): boolean {
    return (
      this.origin === "own" &&
      this.declarations.some(({ path }) => this.program.originOfFile(path) !== "own") &&
      this.valueSymbol === this.symbol
    );
  }

  /** An import that shares its name declares nothing itself. */
  private get declarations(): Symbol["declarations"] {
    const own = this.symbol?.declarations ?? [];
    if (this.valueSymbol === this.symbol) return own;
    return [...own.filter(({ kind }) => !ALIAS_KINDS.has(kind)), ...(this.valueSymbol?.declarations ?? [])];
  }

  /** Its declarations; of an augmented one, only the package's. */
  get nodes(): readonly Node[] {
    return (this.cachedNodes ??= this.declarations
      .filter(({ path }) => this.origin !== "own" || this.program.originOfFile(path) === "own")
      .flatMap((handle) => handle.resolve(this.program.project) ?? []));
  }

  get marks(): readonly Mark[] {
    if (this.cachedMarks) return this.cachedMarks;
    // The tag of one overload is not that of the function.
    const all = this.nodes.filter((node) => !isSourceFile(node)).map(marksOf);
    const isWhole = (mark: Mark): boolean => all.every((marks) => marks.includes(mark));
    const isOfOverload = (mark: Mark): boolean =>
      this.is("function") && (mark === "deprecated" || unstableMark([mark]) !== undefined);
    return (this.cachedMarks = all
      .flat()
      .filter((mark) => (mark === "internal" || isPrivacyMark(mark) || isOfOverload(mark) ? isWhole(mark) : true)));
  }

  /** Its name without the suffix that a bundler gives to keep two names apart. */
  get plainName(): string {
    return this.name.replace(/(\$\d+|_\d)$/, "");
  }

  /** Its plain name after those of the namespaces that it is declared in. */
  get nestedName(): string {
    const names = [this.plainName];
    for (let node = this.nodes[0]?.parent; node && !isSourceFile(node); node = node.parent)
      if (isModuleDeclaration(node) && isIdentifier(node.name) && node.name.text !== "global")
        names.unshift(node.name.text);
    return names.join(".");
  }

  /** The name that a default export has in its own file. */
  get defaultName(): string | undefined {
    const declared = this.nodes.flatMap((node) => [...node.childrenIter()]).find(isIdentifier)?.text;
    return this.name === "default" ? declared : this.name;
  }

  /** For something of the platform: `Promise`, or `"http".Server`. */
  get qualifiedName(): string {
    return (this.cachedQualifiedName ??= this.symbol
      ? this.program.checker
          .getFullyQualifiedName(this.symbol)
          .replace(/^"node:/, '"')
          .replace(/^global\./, "")
      : this.name);
  }

  /** Names each of its declarations, as any program would. */
  get origins(): string[] {
    return this.declarations.map(originOf);
  }

  /** The file of its first declaration. */
  get file(): SourceFile | undefined {
    return this.nodes[0]?.getSourceFile();
  }

  enumMarks(name: string): readonly Mark[] {
    const members = this.nodes.filter(isEnumDeclaration).flatMap((node) => [...node.members]);
    return members.filter((member) => nameOfKey(member.name) === name).flatMap(marksOf);
  }

  /** The values of an enum's members, by name. */
  get enumValues(): ReadonlyMap<string, string | number | undefined> {
    if (this.cachedEnumValues) return this.cachedEnumValues;
    const { program } = this;
    const members = this.nodes
      .filter(isEnumDeclaration)
      .flatMap((node) => [...node.members])
      .filter((member) => !marksOf(member).includes("internal"));
    const symbols = program.askEach(members, (member) => program.checker.getSymbolOfDeclaration.gen(member));
    const values = program.askEach(members, (member) => program.checker.getConstantValue.gen(member));
    return (this.cachedEnumValues = new Map(symbols.map(({ name }, index) => [name, values[index]])));
  }

  get isReassignable(): boolean {
    return this.nodes.some(isReassignable);
  }

  get isAbstract(): boolean {
    return this.nodes.some((node) => hasModifier(node, SyntaxKind.AbstractKeyword));
  }

  /** Its declarations other than namespaces. Their references have targets once the program has resolved them. */
  get syntax(): readonly Syntax[] {
    return (this.cachedSyntax ??= this.nodes
      .filter((node) => !isSourceFile(node) && node.kind !== SyntaxKind.ModuleDeclaration)
      .map((node) => new Syntax(node)));
  }

  /** What a module or namespace exports, without the `@internal`. */
  get exports(): ReadonlyMap<string, Export> {
    return this.program.exports.of(this);
  }
}
