import type { Entity } from "../../compiler/package-views/entity.js";
import type { Reference } from "../../compiler/package-views/references.js";
import type { Syntax } from "../../compiler/package-views/syntax.js";
import { isPrivate } from "../surface/private-names.js";
import type { Surface } from "../surface/surface.js";
import { isOpaque } from "../surface/usage.js";
import { varianceAt } from "../surface/variance.js";
import { extendsPlatform, isNamedLikeInput, looksLikeHandle, looksLikeOptions } from "./roles.js";

/** What everyday code does with the values of each declaration. One that only private names lead to is in no set. */
export interface PlainUses {
  readonly read: ReadonlySet<Entity>;
  /** Consumers build such values, or some members of them. */
  readonly built: ReadonlySet<Entity>;
  /** Consumers build whole ones, and so miss a member that is newly required. */
  readonly builtWhole: ReadonlySet<Entity>;
}

type Use = "read" | "built" | "partly built";

/** Which types that go both ways belong to one side. */
interface Owners {
  readonly isConsumers: (entity: Entity) => boolean;
  readonly isPackages: (entity: Entity) => boolean;
}

/** The name of the generic that a reference is the first argument of. */
function wrapperOf({ argumentOf }: Reference): string {
  return (argumentOf?.index === 0 && argumentOf.generic.target?.plainName) || "";
}

/** Follows the values from the public exports through all that they refer to. */
class Walk implements PlainUses {
  readonly read = new Set<Entity>();
  readonly built = new Set<Entity>();
  readonly builtWhole = new Set<Entity>();
  /** A function or a constant gives them, rather than a property, which may only give back what it got. */
  readonly made = new Set<Entity>();
  /** They are taken by a property or a constructor. */
  readonly injected = new Set<Entity>();
  private readonly surface: Surface;
  private readonly owners: Owners;
  private readonly pending: [Entity, isRead: boolean][] = [];
  private settled: ReadonlySet<Entity> = new Set();

  constructor(surface: Surface, exported: ReadonlySet<Entity>, owners: Owners) {
    this.surface = surface;
    this.owners = owners;
    for (const entity of exported) {
      if (entity.is("class") || !entity.isType) this.mark(entity, "read");
      else for (const part of entity.syntax) if (part.isValueDeclaration) this.pass(entity, part, true);
    }
    // JSX is how consumers hand props over, although no function takes them.
    for (const entity of exported) if (entity.name === "IntrinsicElements") this.mark(entity, "built");
    this.finish();
    this.guess([...exported].filter(isNamedLikeInput), ["built"]);
    this.guess(this.outermost([...exported]), ["read", "built"]);
    this.guess([...exported], ["read", "built"]);
  }

  private isReached(entity: Entity): boolean {
    return this.read.has(entity) || this.built.has(entity);
  }

  private outermost(entities: readonly Entity[]): Entity[] {
    const unused = entities.filter((entity) => !this.isReached(entity));
    const inner = new Set(
      unused.flatMap(({ syntax }) =>
        syntax.flatMap((one) => one.parts()).flatMap(({ references }) => references.map(({ target }) => target)),
      ),
    );
    return unused.filter((entity) => !inner.has(entity));
  }

  /** For exported types that no value uses. What is assumed of them says nothing about those that one does. */
  private guess(entities: readonly Entity[], uses: readonly Use[]): void {
    this.settled = new Set([...this.read, ...this.built]);
    for (const entity of entities) for (const use of uses) this.mark(entity, use);
    this.finish();
  }

  private mark(entity: Entity, use: Use, isCopied = false): void {
    if (this.settled.has(entity)) return;
    const isHandedBack = isOpaque(entity) || extendsPlatform(entity) || this.owners.isPackages(entity);
    const isRead = use === "read" || (use === "built" && isHandedBack && !isCopied);
    if (isRead && this.owners.isConsumers(entity)) return;
    if (!isRead && use === "built") this.builtWhole.add(entity);
    const set = isRead ? this.read : this.built;
    if (!set.has(entity)) this.pending.push([entity, isRead]);
    set.add(entity);
  }

  private pass(holder: Entity, part: Syntax, isRead: boolean): void {
    const isProperty = part.memberName !== undefined && !part.isFunctionMember;
    for (const reference of part.references) {
      const { target, polarity } = reference;
      if (target === undefined || !this.surface.reachable.has(target)) continue;
      const { along, against } = varianceAt(reference);
      const wrapper = wrapperOf(reference);
      const isImplemented = polarity === 0 && holder.is("class");
      if ((isRead ? along : against) || isImplemented) {
        if (!isProperty && target !== holder) this.made.add(target);
        this.mark(target, "read");
      }
      // What a package emits, its consumers listen to.
      if ((isRead ? against : along) && !part.memberName?.startsWith("emit")) {
        if (isProperty || part.isConstructor) this.injected.add(target);
        this.mark(target, /Partial|^Pick$/.test(wrapper) ? "partly built" : "built", wrapper === "Omit");
      }
    }
  }

  private finish(): void {
    for (let next = this.pending.pop(); next; next = this.pending.pop()) {
      const [entity, isRead] = next;
      if (entity.origin === "platform") continue;
      for (const part of entity.syntax.flatMap((syntax) => syntax.parts())) {
        const isHandler = part.isOptional && part.isFunctionMember && this.built.has(entity);
        if (part.isPrivate || isPrivate(part.memberName, part.marks) || (isRead && isHandler)) continue;
        if (isRead || !part.isValueDeclaration) this.pass(entity, part, isRead);
        if (part.isAbstract && part.members === undefined) this.pass(entity, part, false);
      }
      if (!this.surface.addresses.has(entity) || entity.name === "module")
        for (const [name, { entity: inner }] of entity.exports)
          if (inner.isValue && !isPrivate(name, inner.marks)) this.mark(inner, "read");
    }
  }
}

function goingBothWays(walk: Walk, test: (entity: Entity) => boolean): (entity: Entity) => boolean {
  const entities = new Set([...walk.built].filter((entity) => walk.read.has(entity) && test(entity)));
  return (entity) => entities.has(entity);
}

/** The first walk goes every way that the types allow. Each next one leaves out the ways that the last has shown to be odd. */
export function plainUsesOf(surface: Surface, exported: ReadonlySet<Entity>): PlainUses {
  const isNobodys = (): boolean => false;
  const all = new Walk(surface, exported, { isConsumers: isNobodys, isPackages: isNobodys });
  const isPackages = goingBothWays(all, (one) => all.made.has(one) && looksLikeHandle(one, all.injected.has(one)));
  const withHandles = new Walk(surface, exported, { isConsumers: isNobodys, isPackages });
  return new Walk(surface, exported, { isConsumers: goingBothWays(withHandles, looksLikeOptions), isPackages });
}
