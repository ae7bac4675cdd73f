import type { Entity } from "../../compiler/package-views/entity.js";
import { isDeprecated, type Export } from "../../compiler/package-views/exports.js";
import { compareText, isIdentifier, UniqueNames } from "../../core/strings.js";
import { ASSIGNED, type Scope } from "../surface/surface.js";

/** Words that can be exported, but not declared or referred to. */
const RESERVED = new Set(
  `await break case catch class const continue debugger default delete do else enum export extends false finally for
  function if implements import in infer instanceof interface keyof let new null package private protected public
  readonly return static super switch this throw true try typeof unique var void while with yield`.split(/\s+/),
);

/** The one place in a report where something is declared. Everything else refers to it. */
export interface Home {
  readonly scope: Scope;
  /** The namespace around it. */
  readonly parent: Entity | undefined;
  /** The name that it is exported by; nothing if it is only reachable. */
  readonly exported: string | undefined;
  /** The name that it is declared by. */
  readonly local: string;
}

export function sortedExports(exports: ReadonlyMap<string, Export>): [string, Export][] {
  return [...exports].sort(([a], [b]) => compareText(a, b));
}

function declarable(name: string): string {
  const word = name.replace(/[^\p{ID_Continue}$]/gu, "_");
  return isIdentifier(word) && !RESERVED.has(word) ? word : `_${word}`;
}

function ownName(entity: Entity): string {
  return declarable(entity.name === "default" ? (entity.defaultName ?? "default") : entity.plainName);
}

/** Gives each of a package's declarations its home: the shortest way to it, from the earliest scope. */
export class Layout {
  readonly homes = new Map<Entity, Home>();
  private readonly names = new Map<Scope, UniqueNames>();
  private readonly entryByExport = new Map<Export, Scope>();

  constructor(scopes: readonly Scope[]) {
    for (const scope of scopes.filter(({ isAmbient }) => !isAmbient).reverse())
      for (const exported of scope.exports.values()) this.entryByExport.set(exported, scope);
    this.settle(scopes.map((scope) => [scope, undefined]));
  }

  /** The entry that a namespace is, as after `export * as name`. */
  entryOf(entity: Entity): Scope | undefined {
    // An entry shares the records of its exports with the module that it is, and with no other.
    const [first] = entity.origin === "own" ? entity.exports.values() : [];
    return first && this.entryByExport.get(first);
  }

  /** Makes room in a scope for something that nothing exports. */
  addHidden(entity: Entity, scope: Scope): Home {
    const home = { scope, parent: undefined, exported: undefined, local: this.claim(scope, ownName(entity)) };
    this.homes.set(entity, home);
    this.settle([[scope, entity]]);
    return home;
  }

  private claim(scope: Scope, wanted: string): string {
    const names = this.names.get(scope) ?? new UniqueNames("_", scope.exports.keys());
    this.names.set(scope, names);
    return names.claim(wanted);
  }

  private settle(queue: [Scope, Entity | undefined][]): void {
    // Of several names for one thing, a plain one that is its own says most.
    const rank = ([name, one]: [string, Export]): number =>
      declarable(name) === name
        ? Number(one.isTypeOnly || isDeprecated(one)) * 2 + Number(name !== one.entity.plainName)
        : 4;
    for (const [scope, parent] of queue) {
      for (const [exported, { entity }] of sortedExports((parent ?? scope).exports).sort((a, b) => rank(a) - rank(b))) {
        if (entity.origin !== "own" || this.homes.has(entity) || this.entryOf(entity)) continue;
        const wanted = exported === "default" || exported === ASSIGNED ? ownName(entity) : declarable(exported);
        const local = wanted === exported || parent ? wanted : this.claim(scope, wanted);
        this.homes.set(entity, { scope, parent, exported, local });
        if (entity.is("namespace")) queue.push([scope, entity]);
      }
    }
  }
}
