import type { Entity } from "../../compiler/package-views/entity.js";
import {
  isReturned,
  memberAround,
  passesNoValue,
  wrapperOf,
  wrappersOf,
} from "../../compiler/package-views/reference-places.js";
import type { Reference } from "../../compiler/package-views/references.js";
import type { Syntax } from "../../compiler/package-views/syntax.js";
import { isPrivate } from "../surface/private-names.js";
import { namedBy, type Surface } from "../surface/surface.js";
import { isOpaque } from "../surface/usage.js";
import { usualVarianceAt } from "../surface/variance.js";
import {
  extendsPlatform,
  isFunctionAlias,
  isNamedLikeInput,
  isNamedLikeMachinery,
  isNamedLikeOutcome,
  isPackagesConstructor,
  looksLikeData,
  looksLikeHandle,
  looksLikeInput,
  looksLikeOptions,
} from "./roles.js";

/** What everyday code does with the values of each declaration. One that only private names lead to is in no set. */
export interface PlainUses {
  readonly read: ReadonlySet<Entity>;
  /** Consumers build such values, or some members of them. */
  readonly built: ReadonlySet<Entity>;
  /** Consumers build whole ones, and so miss a member that is newly required. */
  readonly builtWhole: ReadonlySet<Entity>;
  /** Consumers build whole values of their members, as they do not for a `DeepPartial`. */
  readonly builtWithin: ReadonlySet<Entity>;
  /** A function or a constant gives them, rather than a property, which may only give back what it got. */
  readonly made: ReadonlySet<Entity>;
}

type Use = "read" | "built" | "partly built" | "loosely built";

/** Which types that go both ways belong to one side. */
interface Owners {
  readonly isConsumers: (entity: Entity) => boolean;
  readonly isPackages: (entity: Entity) => boolean;
  /** Whether the package alone calls such a constructor. */
  readonly constructs: (entity: Entity, parameterCount: number) => boolean;
}

/** Follows the values from the public exports through all that they refer to. */
class Walk implements PlainUses {
  readonly read = new Set<Entity>();
  readonly built = new Set<Entity>();
  readonly builtWhole = new Set<Entity>();
  readonly builtWithin = new Set<Entity>();
  readonly made = new Set<Entity>();
  /** They are taken by a property or a constructor. */
  readonly injected = new Set<Entity>();
  /** They are what a consumer's function returns, or a member of what a consumer builds. */
  readonly supplied = new Set<Entity>();
  /** Only their keys, or their bounds, matter to what was reached. */
  private readonly mentioned = new Set<Entity>();
  private readonly parts = new Map<Entity, Set<Entity>>();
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
    this.guessUnused([...exported]);
    for (const set of [this.made, this.supplied])
      for (const whole of set) for (const part of this.parts.get(whole) ?? []) set.add(part);
  }

  /** With no values to make them, all that a package declares is for consumers to make as well. */
  private guessUnused(exported: readonly Entity[]): void {
    const hasValues = exported.some(({ isValue }) => isValue);
    const referred = new Set(
      [...this.surface.reachable].flatMap((one) => namedBy(one).filter((other) => other !== one)),
    );
    const usesOf = (entity: Entity, isOutermost: boolean): Use[] => {
      if (!hasValues || (isOutermost && looksLikeData(entity))) return ["read", "built"];
      // The type of a function that no value has is there for consumers' own functions.
      return isFunctionAlias(entity) ? ["built"] : ["read"];
    };
    this.guess(exported.filter(isNamedLikeInput), () => ["built"]);
    this.guess(
      exported.filter((entity) => !referred.has(entity)),
      (entity) => usesOf(entity, true),
    );
    // What is left is only tested for, or lies behind something private.
    this.guess([...exported, ...this.mentioned], (entity) => usesOf(entity, false));
  }

  /** For exported types that no value uses. What is assumed of them says nothing about those that one does. */
  private guess(entities: readonly Entity[], usesOf: (entity: Entity) => readonly Use[]): void {
    this.settled = new Set([...this.read, ...this.built]);
    for (const entity of entities)
      for (const use of this.settled.has(entity) ? [] : usesOf(entity)) this.mark(entity, use);
    this.finish();
  }

  private mark(entity: Entity, use: Use, isCopied = false): void {
    if (this.settled.has(entity)) return;
    const isHandedBack = extendsPlatform(entity) || (use === "built" && !isCopied && this.owners.isPackages(entity));
    const isRead = use === "read" || isOpaque(entity) || isHandedBack;
    if (isRead && this.owners.isConsumers(entity)) return;
    const sets = isRead ? [this.read] : [this.built];
    if (!isRead && use !== "loosely built") sets.push(this.builtWithin);
    if (!isRead && use === "built") sets.push(this.builtWhole);
    if (sets.some((set) => !set.has(entity))) this.pending.push([entity, isRead]);
    for (const set of sets) set.add(entity);
  }

  /** How much consumers build of what a holder refers to. */
  private extentOf(holder: Entity, reference: Reference, isRead: boolean): Use {
    const member = memberAround(reference);
    const wrappers = wrappersOf(reference);
    const wrapper = wrappers.find((name) => name !== "Omit" && name !== "Readonly") ?? "";
    const isInLoose = !isRead && !this.builtWithin.has(holder) && member?.isHeld !== false;
    if (isInLoose || /(Deep|Recursive)Partial|PartialDeep/.test(wrapper)) return "loosely built";
    const isPartOfPartial = member === undefined && !isRead && !this.builtWhole.has(holder);
    return isPartOfPartial || /Partial|^Pick$/.test(wrapper) ? "partly built" : "built";
  }

  private pass(holder: Entity, part: Syntax, isRead: boolean): void {
    for (const reference of part.references) {
      const { target, polarity } = reference;
      if (target === undefined || !this.surface.reachable.has(target)) continue;
      if (passesNoValue(reference)) {
        this.mentioned.add(target);
        continue;
      }
      const member = memberAround(reference);
      if (isPrivate(member?.name, [])) continue;
      const isProperty = member?.isHeld === true;
      const { along, against } = usualVarianceAt(reference);
      const isImplemented = polarity === 0 && holder.is("class");
      if ((isRead ? along : against) || isImplemented) {
        // A union or a base only passes on what is known of the type that it is part of.
        const isPart = member === undefined && !part.isValueDeclaration && !part.isFunctionAlias && !part.isSignature;
        if (isPart) this.parts.set(holder, (this.parts.get(holder) ?? new Set<Entity>()).add(target));
        else if (!isProperty && target !== holder) this.made.add(target);
        this.mark(target, "read");
      }
      // What a package emits, its consumers listen to.
      if ((isRead ? against : along) && !member?.name.startsWith("emit")) {
        if (isProperty || part.isConstructor) this.injected.add(target);
        if (isProperty || isReturned(reference)) this.supplied.add(target);
        this.mark(target, this.extentOf(holder, reference, isRead), wrapperOf(reference) === "Omit");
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
        if (part.isConstructor && this.owners.constructs(entity, part.parameterCount)) continue;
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
  const all = new Walk(surface, exported, { isConsumers: isNobodys, isPackages: isNobodys, constructs: isNobodys });
  const isHandedBack = (one: Entity): boolean =>
    looksLikeHandle(one, all.made.has(one) && !all.injected.has(one)) ||
    (isNamedLikeOutcome(one) && !all.supplied.has(one));
  const isPackages = goingBothWays(all, isHandedBack);
  const owners: Owners = {
    isConsumers: isNobodys,
    isPackages: (one) => isPackages(one) || isNamedLikeMachinery(one),
    constructs: (entity, count) => isPackagesConstructor(entity, count, all.made.has(entity)),
  };
  const withHandles = new Walk(surface, exported, owners);
  const isOwnInput = (one: Entity): boolean =>
    looksLikeOptions(one) || (!withHandles.made.has(one) && looksLikeInput(one));
  return new Walk(surface, exported, { ...owners, isConsumers: goingBothWays(withHandles, isOwnInput) });
}
