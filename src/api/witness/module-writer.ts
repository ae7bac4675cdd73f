import type { Entity } from "../../compiler/package-views/entity.js";
import { quote } from "../../core/source-text.js";
import { isIdentifier, UniqueNames } from "../../core/strings.js";
import type { Counterparts } from "../compare/counterparts.js";
import { ASSIGNED, type Address, type Scope, type Surface } from "../surface/surface.js";

/** This way to a witness leads nowhere; another may. */
export class DeadEnd extends Error {}

export function deadEnd(): never {
  throw new DeadEnd();
}

/** What is written; nothing if that leads to a dead end. */
export function unlessDeadEnd<Result>(write: () => Result): Result | undefined {
  try {
    return write();
  } catch (error) {
    if (error instanceof DeadEnd) return undefined;
    throw error;
  }
}

/** Whether written code is given an `any`. What is inferred from one says nothing about the arguments that people pass. */
export function isGivenAny(source: string): boolean {
  return source.includes(": any;");
}

const RESERVED =
  "await break case catch class const continue debugger default delete do else enum export extends false finally for function if implements import in instanceof interface let new null package private protected public return static super switch this throw true try typeof var void while with yield arguments eval any unknown never string number boolean object symbol bigint undefined Mine Record Promise Object Array Date".split(
    " ",
  );

/** The imports and declarations of one witness. */
export class ModuleWriter {
  private readonly surface: Surface;
  private readonly counterparts: Counterparts;
  private readonly names = new UniqueNames("", RESERVED);
  private readonly imports = new Map<string, string>();
  private readonly named = new Map<string, Map<string, string>>();
  private readonly ownTypes: string[] = [];
  private readonly declarations = new Map<string, string>();

  constructor(surface: Surface, counterparts: Counterparts) {
    this.surface = surface;
    this.counterparts = counterparts;
  }

  /** What such a package hides is too much to spell out. */
  get isIntricate(): boolean {
    return this.counterparts.isIntricate;
  }

  fresh(wanted: string): string {
    return this.names.claim(isIdentifier(wanted) ? wanted : "value");
  }

  /** A constant of a type, standing for any value of it that a consumer may have. */
  given(type: string, wanted = "value"): string {
    const name = this.declarations.get(type) ?? this.fresh(type === "any" ? "anything" : wanted);
    this.declarations.set(type, name);
    return name;
  }

  /** An object type as an interface of the consumer's own. */
  asInterface(members: string): string {
    this.ownTypes.push(`interface Mine ${members}`);
    return "Mine";
  }

  /** A generic alias of the consumer's own. */
  declareType(head: string, definition: string): void {
    this.ownTypes.push(`type ${head} = ${definition};`);
  }

  private importOnce(template: string, wanted: string): string {
    const name = this.imports.get(template) ?? this.fresh(wanted);
    this.imports.set(template, name);
    return name;
  }

  importEntry({ specifier, condition, exports }: Scope): string {
    const from = quote(specifier ?? "");
    return this.importOnce(
      condition === "require" || exports.has(ASSIGNED) ? `import § = require(${from});` : `import * as § from ${from};`,
      "pkg",
    );
  }

  /** Imports the entry that adds a member to another entry's type, as a plugin does. */
  requireDeclaringEntry(file: string | undefined, used: Scope): void {
    const entry = this.surface.entries.find(({ files }) => file !== undefined && [...files.values()].includes(file));
    if (entry && entry.subpath !== used.entry) this.imports.set(`import ${quote(entry.specifier)};`, "");
  }

  /** How the witness refers to an export, importing it. */
  refer({ scope, path }: Address): string {
    const [first = "", ...rest] = path;
    // A module of a browser entry cannot be told from Node's by its text.
    if (scope.condition === "browser" || !rest.every(isIdentifier)) throw new DeadEnd();
    const main = this.surface.entries[0]?.specifier;
    if (scope.isAmbient && main !== undefined) {
      const isTypesPackage = this.surface.installed.name.startsWith("@types/");
      this.imports.set(isTypesPackage ? `/// <reference types=${quote(main)} />` : `import ${quote(main)};`, "");
    }
    return [this.head(scope, first), ...rest].join(".");
  }

  private head(scope: Scope, name: string): string {
    if (scope.specifier === undefined) return name;
    const from = quote(scope.specifier);
    if (name === ASSIGNED) return this.importEntry(scope);
    if (scope.condition === "require" || scope.exports.has(ASSIGNED)) return `${this.importEntry(scope)}.${name}`;
    if (name === "default")
      return this.importOnce(`import § from ${from};`, scope.exports.get(name)?.entity.defaultName ?? "main");
    const locals = this.named.get(from) ?? new Map<string, string>();
    const local = locals.get(name) ?? this.fresh(name);
    this.named.set(from, locals.set(name, local));
    return local;
  }

  /** The name of a type that both versions have; the witness must not fail merely for mentioning it. */
  nameOf(entity: Entity): string | undefined {
    if (entity.origin === "platform" || entity.isAugmented) {
      const [, module, name] = /^"([\w/]+)"\.(.+)$/.exec(entity.qualifiedName) ?? [];
      return module === undefined
        ? entity.qualifiedName.startsWith('"')
          ? undefined
          : entity.qualifiedName
        : `import(${quote(`node:${module}`)}).${name}`;
    }
    const address = this.counterparts.survives(entity) ? this.surface.addresses.get(entity) : undefined;
    return address && address.scope.condition !== "browser" ? this.refer(address) : undefined;
  }

  /** An exported symbol, by the name that it was declared with. */
  symbolNamed(name: string): string | undefined {
    const entity = [...this.surface.addresses.keys()].find(
      (candidate) => candidate.name === name && candidate.is("variable"),
    );
    return entity && this.nameOf(entity);
  }

  finish(body: string): string {
    const declarations = Array.from(this.declarations, ([type, name]) => `declare const ${name}: ${type};`);
    const imports = [
      ...Array.from(this.imports, ([template, name]) => template.replace("§", () => name)).sort(
        (a, b) => Number(b.startsWith("///")) - Number(a.startsWith("///")),
      ),
      ...Array.from(this.named, ([from, locals]) => {
        const list = Array.from(locals, ([name, local]) =>
          name === local ? name : `${isIdentifier(name) ? name : quote(name)} as ${local}`,
        );
        return `import { ${list.join(", ")} } from ${from};`;
      }),
    ];
    return `${[imports.join("\n"), [...this.ownTypes, ...declarations, body].join("\n").trim()].filter(Boolean).join("\n\n")}\n`;
  }
}
