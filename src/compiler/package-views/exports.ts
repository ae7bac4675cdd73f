import {
  isExportAssignment,
  isExportDeclaration,
  isExportSpecifier,
  isImportClause,
  isImportSpecifier,
  isModuleBlock,
  isModuleDeclaration,
  isNamespaceExport,
  isSourceFile,
  SyntaxKind,
  type Node,
} from "typescript/ast";
import { SymbolFlags, type Symbol } from "typescript/sync";
import type { Entity } from "./entity.js";
import { marksOf, type Mark } from "./marks.js";
import type { PackageProgram } from "./package-program.js";

/** One name that a module or namespace offers. */
export interface Export {
  readonly entity: Entity;
  /** Set by `export type`, which hides a value. */
  readonly isTypeOnly: boolean;
  /** Those on the export, rather than on what it exports. */
  readonly marks: readonly Mark[];
}

export function plainExport(entity: Entity): Export {
  return { entity, isTypeOnly: false, marks: [] };
}

/** Whether the export, rather than what it exports, is `@deprecated`. */
export function isDeprecated({ marks }: Export): boolean {
  return marks.includes("deprecated");
}

function isTypeOnlyNode(node: Node): boolean {
  if (isSourceFile(node)) return false;
  if (isImportClause(node)) return node.phaseModifier === SyntaxKind.TypeKeyword;
  return (
    ((isExportSpecifier(node) || isImportSpecifier(node) || isExportDeclaration(node)) && node.isTypeOnly) ||
    isTypeOnlyNode(node.parent)
  );
}

function aliasNodes(program: PackageProgram, alias: Symbol): Node[] {
  return isAlias(alias) ? alias.declarations.flatMap((handle) => handle.resolve(program.project) ?? []) : [];
}

function isAlias(symbol: Symbol): boolean {
  return (symbol.flags & SymbolFlags.Alias) !== 0;
}

function mayAssign(node: Node): boolean {
  if (isModuleDeclaration(node)) return node.body !== undefined && mayAssign(node.body);
  if (isSourceFile(node) && node.fileName.endsWith(".json")) return true;
  return (
    (isSourceFile(node) || isModuleBlock(node)) &&
    node.statements.some((statement) => isExportAssignment(statement) && statement.isExportEquals)
  );
}

/** What `export =` assigns, if the module has one. */
export function assignedEntity({ program, symbol, nodes, isAugmented }: Entity): Entity | undefined {
  // The syntax rules out most modules without a round trip.
  if (!isAugmented && !nodes.some(mayAssign)) return undefined;
  const assigned = [...(symbol?.getExports().values() ?? [])].find(({ name }) => name === "export=");
  return assigned && program.entityOf(assigned);
}

/** A name that a container exports. */
interface Offer {
  readonly container: Entity;
  readonly symbol: Symbol;
}

const NO_EXPORTS: ReadonlyMap<string, Export> = new Map();

/** Reads what modules and namespaces export. The round trips do not grow with their number if they are read at once. */
export class ExportReader {
  private readonly program: PackageProgram;
  private readonly byContainer = new Map<Entity, Map<string, Export>>();
  private readonly nextLinks = new Map<Symbol, Symbol | undefined>();
  private readonly aliasMarks = new Map<Symbol, readonly Mark[]>();
  private readonly withInternal = new Set<Entity>();
  private readonly typeOnlyLinks = new Set<Symbol>();

  constructor(program: PackageProgram) {
    this.program = program;
  }

  of(container: Entity): ReadonlyMap<string, Export> {
    if (!container.is("namespace")) return NO_EXPORTS;
    if (!this.byContainer.has(container)) this.read([container]);
    return this.byContainer.get(container) ?? NO_EXPORTS;
  }

  /** Whether a container has names, and all of them are `@internal`. */
  hasOnlyInternal(container: Entity): boolean {
    return this.of(container).size === 0 && this.withInternal.has(container);
  }

  read(entities: Iterable<Entity>): void {
    const { program } = this;
    const modules = [...new Set(entities)].flatMap((container): Offer[] =>
      container.valueSymbol && container.is("namespace") && !this.byContainer.has(container)
        ? [{ container, symbol: container.valueSymbol }]
        : [],
    );
    const lists = program.askEach(modules, ({ symbol }) => program.checker.getExportsOfModule.gen(symbol));
    const offers = modules.flatMap(({ container }, index) =>
      (lists[index] ?? [])
        .filter(
          ({ name, flags }) => name !== "export=" && !(flags & (SymbolFlags.ClassMember | SymbolFlags.EnumMember)),
        )
        .map((symbol): Offer => ({ container, symbol })),
    );
    program.resolveAliases(offers.map(({ symbol }) => symbol));
    const visible = offers.filter((offer) => this.isPublic(offer));
    const values = visible.filter(({ symbol }) => program.entityOf(symbol).isValue);
    this.followAliases(values.map(({ symbol }) => symbol));
    const hidden = this.hiddenByStar(values);
    for (const { container } of modules) this.byContainer.set(container, new Map());
    for (const offer of visible) {
      const { container, symbol } = offer;
      const entity = program.entityOf(symbol);
      const isTypeOnly = entity.isValue && (hidden.has(offer) || this.isTypeOnlyAlias(symbol));
      this.byContainer.get(container)?.set(symbol.name, { entity, isTypeOnly, marks: this.marksOfAlias(symbol) });
    }
  }

  private marksOfAlias(symbol: Symbol): readonly Mark[] {
    const marks =
      this.aliasMarks.get(symbol) ??
      aliasNodes(this.program, symbol).flatMap((node) => [
        ...marksOf(node),
        ...(isExportSpecifier(node) ? marksOf(node.parent.parent) : []),
        ...(isNamespaceExport(node) ? marksOf(node.parent) : []),
      ]);
    this.aliasMarks.set(symbol, marks);
    return marks;
  }

  private isPublic({ container, symbol }: Offer): boolean {
    const entity = this.program.entityOf(symbol);
    if ((container.isAugmented && entity.origin !== "own") || this.program.isLeftOut(symbol.name)) return false;
    const isInternal = this.marksOfAlias(symbol).includes("internal") || entity.marks.includes("internal");
    if (isInternal) this.withInternal.add(container);
    return !isInternal;
  }

  /** Takes one step along all chains of aliases at a time. */
  private followAliases(symbols: readonly Symbol[]): void {
    const { program } = this;
    const links = [...new Set(symbols)].filter((link) => isAlias(link) && !this.nextLinks.has(link));
    if (links.length === 0) return;
    const targets = program.askEach(links, (link) => program.checker.getImmediateAliasedSymbol.gen(link));
    links.forEach((link, index) => {
      this.nextLinks.set(link, targets[index]);
      if (aliasNodes(program, link).some(isTypeOnlyNode)) this.typeOnlyLinks.add(link);
    });
    this.followAliases(targets.flatMap((target) => target ?? []));
  }

  /** An alias, and each that it leads through. */
  private chainOf(alias: Symbol): Symbol[] {
    const chain = new Set<Symbol>();
    for (let link: Symbol | undefined = alias; link && !chain.has(link); link = this.nextLinks.get(link))
      chain.add(link);
    return [...chain];
  }

  private isTypeOnlyAlias(alias: Symbol): boolean {
    return this.chainOf(alias).some((link) => this.typeOnlyLinks.has(link));
  }

  /** The checker knows what `export type *` hides, but says so only when asked for one value by name. */
  private hiddenByStar(values: readonly Offer[]): Set<Offer> {
    const { program } = this;
    if (!program.hasTypeOnlyStar()) return new Set();
    // What a file declares itself has passed no star.
    const passedOn = values.filter(
      ({ container, symbol }) => isAlias(symbol) || symbol.declarations[0]?.path !== container.file?.path,
    );
    const files = [...new Set(passedOn.map(({ container }) => container))].flatMap((container): Offer[] =>
      container.valueSymbol && container.nodes.some(isSourceFile) && !assignedEntity(container)
        ? [{ container, symbol: container.valueSymbol }]
        : [],
    );
    const types = program.askEach(files, ({ symbol }) => program.checker.getTypeOfSymbol.gen(symbol));
    const typeOf = new Map(files.map(({ container }, index) => [container, types[index]]));
    const asked = passedOn.flatMap((offer) => {
      const type = typeOf.get(offer.container);
      return type ? [{ offer, type }] : [];
    });
    const found = program.askEach(asked, ({ offer, type }) =>
      program.checker.getPropertyOfType.gen(type, offer.symbol.name),
    );
    return new Set(asked.flatMap(({ offer }, index) => (found[index] ? [] : [offer])));
  }
}
