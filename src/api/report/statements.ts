import { declarationTexts, namespaceMarks } from "../../compiler/package-views/declaration-text.js";
import type { Entity } from "../../compiler/package-views/entity.js";
import { isDeprecated, type Export } from "../../compiler/package-views/exports.js";
import { block } from "../../compiler/package-views/text-layout.js";
import { withMarks } from "../../compiler/package-views/type-text.js";
import { memberAccess, quote } from "../../core/source-text.js";
import { compareText, isIdentifier, UniqueNames } from "../../core/strings.js";
import { ASSIGNED, type Scope } from "../surface/surface.js";
import { foreignName } from "./foreign-names.js";
import { Layout, sortedExports, type Home } from "./layout.js";

/** The text of one scope, by what each piece is about, in the order to print. */
export type Statements = ReadonlyMap<string, string>;

type Exports = ReadonlyMap<string, Export>;

function isSame(a: Export, b: Export | undefined): boolean {
  return a.entity === b?.entity && a.isTypeOnly === b.isTypeOnly && isDeprecated(a) === isDeprecated(b);
}

/** The names that `export *` would bring. */
function starNames(exports: Exports): string[] {
  return [...exports.keys()].filter((name) => name !== "default");
}

/** Writes the scopes that a consumer sees under one condition. */
class StatementWriter {
  private readonly layout: Layout;
  private readonly aliases = new Map<Scope, string>();
  /** The entries written so far, which a later one may repeat. */
  private readonly written: { readonly scope: Scope; readonly names: readonly string[] }[] = [];
  private scope: Scope;
  private hidden: [Entity, Home][] = [];
  private imports = new Set<Scope>();
  private localNames = new Map<Entity, string>();

  constructor(first: Scope, scopes: readonly Scope[]) {
    this.layout = new Layout(scopes);
    this.scope = first;
    const names = new UniqueNames("_");
    for (const scope of scopes.filter(({ isAmbient }) => !isAmbient))
      this.aliases.set(scope, names.claim(`$${scope.entry.slice(2).replace(/\W/g, "_") || "main"}`));
  }

  private nameOfScope(scope: Scope): string {
    // An augmentation cannot hold an import statement.
    const alias = this.scope.isAmbient ? undefined : this.aliases.get(scope);
    if (alias) this.imports.add(scope);
    return alias ?? (scope.specifier === undefined ? "globalThis" : `import(${quote(scope.specifier)})`);
  }

  private spellForeign(entity: Entity): string {
    const { module, name } = foreignName(entity);
    if (module !== undefined) return `import(${quote(module)})${name && `.${name}`}`;
    const namesake = this.scope.exports.get(name)?.entity;
    return namesake && namesake !== entity ? `globalThis.${name}` : name;
  }

  private readonly spell = (entity: Entity): string => {
    if (entity.origin !== "own") return this.spellForeign(entity);
    const entry = this.layout.entryOf(entity);
    if (entry) return this.nameOfScope(entry);
    let home = this.layout.homes.get(entity);
    if (home === undefined) {
      home = this.layout.addHidden(entity, this.scope);
      if (!entity.marks.includes("internal")) this.hidden.push([entity, home]);
    }
    const { scope, parent, exported, local } = home;
    const name = exported === ASSIGNED ? local : (exported ?? local);
    if (parent) return this.spell(parent) + memberAccess(name);
    if (scope === this.scope || (scope.specifier === undefined && !this.scope.exports.has(local))) return local;
    return this.localNames.get(entity) ?? this.nameOfScope(scope) + memberAccess(name);
  };

  private declare(entity: Entity, { local, parent }: Home, prefix: string): string {
    const declarations = declarationTexts(entity, local, this.spell);
    if (entity.is("namespace")) {
      const text = `namespace ${local} ${block([...this.members(entity.exports, entity).values()])}`;
      declarations.push({ marks: namespaceMarks(entity), text });
    }
    const isAmbient = parent !== undefined || this.scope.isAmbient;
    return declarations
      .map(({ marks, text }) =>
        withMarks(marks, prefix + (isAmbient || /^(type|interface) /.test(text) ? "" : "declare ") + text),
      )
      .join("\n");
  }

  /** The statement that exports something which is declared under another name, or elsewhere. */
  private reexport(name: string, { entity, isTypeOnly }: Export, local: string | undefined): string {
    const keyword = isTypeOnly ? "export type" : "export";
    const shown = (word: string): string => (isIdentifier(word) ? word : quote(word));
    const clause = (source: string, from?: string): string =>
      `${keyword} { ${source === name ? "" : `${shown(source)} as `}${shown(name)} }${from ? ` from ${quote(from)}` : ""};`;
    if (name === ASSIGNED) return `export = ${local ?? this.spell(entity)};`;
    if (local !== undefined) return clause(local);
    if (entity.origin === "unresolved") return `${clause(entity.name)} // Does not resolve.`;
    const foreign = entity.origin === "own" ? undefined : foreignName(entity);
    const whole = foreign?.name === "" ? foreign.module : this.layout.entryOf(entity)?.specifier;
    if (whole !== undefined) return `${keyword} * as ${shown(name)} from ${quote(whole)};`;
    if (foreign && isIdentifier(foreign.name)) return clause(foreign.name, foreign.module);
    const home = this.layout.homes.get(entity);
    if (home && !home.parent && home.scope === this.scope) return clause(home.local);
    if (home?.exported !== undefined && !home.parent) return clause(home.exported, home.scope.specifier);
    return `export import ${isTypeOnly ? "type " : ""}${shown(name)} = ${this.spell(entity)};`;
  }

  /** The largest earlier entry whose every name is here too. */
  private repeatedEntry(exports: Exports): { readonly scope: Scope; readonly names: readonly string[] } | undefined {
    const isRepeated = (scope: Scope, name: string): boolean => {
      const theirs = scope.exports.get(name);
      return theirs !== undefined && name !== ASSIGNED && isSame(theirs, exports.get(name));
    };
    return this.written
      .filter(({ scope, names }) => names.length > 1 && names.every((name) => isRepeated(scope, name)))
      .sort((a, b) => b.names.length - a.names.length)[0];
  }

  private members(exports: Exports, parent: Entity | undefined): Map<string, string> {
    const repeated = this.repeatedEntry(exports);
    const covered = new Set(repeated?.names);
    const statements = new Map<string, string>();
    if (repeated) statements.set("*", `export * from ${quote(repeated.scope.specifier ?? "")};`);
    for (const [name, exported] of sortedExports(exports).filter(([candidate]) => !covered.has(candidate))) {
      const { entity, isTypeOnly } = exported;
      const found = this.layout.homes.get(entity);
      const home =
        found?.scope === this.scope && found.parent === parent && found.exported === name ? found : undefined;
      if (home?.local === name && !isTypeOnly && !isDeprecated(exported)) {
        statements.set(
          name,
          this.declare(entity, home, this.scope.specifier === undefined && !parent ? "" : "export "),
        );
        continue;
      }
      const statement = withMarks(
        isDeprecated(exported) ? ["deprecated"] : [],
        this.reexport(name, exported, home?.local),
      );
      statements.set(name, home ? `${this.declare(entity, home, "")}\n${statement}` : statement);
    }
    return statements;
  }

  write(scope: Scope): Statements {
    this.scope = scope;
    this.hidden = [];
    this.imports = new Set();
    this.localNames = new Map(
      sortedExports(scope.exports)
        .filter(([name, { entity }]) => name === entity.name && name !== "default" && isIdentifier(name))
        .map(([name, { entity }]) => [entity, name]),
    );
    const exported = this.members(scope.exports, undefined);
    const hidden: [string, string][] = [];
    // Declaring one may bring in more.
    for (const [entity, home] of this.hidden)
      hidden.push([`${home.local} (not exported)`, `// Not exported.\n${this.declare(entity, home, "")}`]);
    const imports = [...this.imports]
      .map((other) => `import * as ${this.aliases.get(other)} from ${quote(other.specifier ?? "")};`)
      .sort(compareText);
    if (!scope.isAmbient) this.written.push({ scope, names: starNames(scope.exports) });
    return new Map([
      ...imports.map((text): [string, string] => [text, text]),
      ...exported,
      ...hidden.sort(([a], [b]) => compareText(a, b)),
    ]);
  }
}

/** The statements of each scope, in the same order. */
export function writeStatements(scopes: readonly Scope[]): Statements[] {
  const [first] = scopes;
  if (first === undefined) return [];
  const writer = new StatementWriter(first, scopes);
  return scopes.map((scope) => writer.write(scope));
}
