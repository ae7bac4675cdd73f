import type { Entity } from "../../compiler/package-views/entity.js";
import { membersOn, type Step } from "../compare/difference.js";
import type { PlacedDifference } from "../compare/placement.js";
import { isCallable, isNullish, isTop } from "../compare/primitives.js";
import type { Surface } from "../surface/surface.js";
import type { Usage } from "../surface/usage.js";
import { onlyGrew } from "./growth.js";
import { isOfDeclaration, isOfName, rarityOfKind, rarityOfName } from "./kinds.js";
import { plainUsesOf, type PlainUses } from "./plain-uses.js";
import { isPrivateAddress, publicExports } from "./privacy.js";
import type { Rarity } from "./reach.js";
import { isMeantForExtending, isPackagesConstructor } from "./roles.js";
import { encountersOf, type Encounter, type Side } from "./sides.js";

const NEEDS_WHOLE = /^(member-added|made-required|overload-added)$/;

/** An optional function among what consumers build is a handler of theirs, which they do not call. */
function callsOwnHandler(step: Step, next: Step | undefined): boolean {
  const isCall = next?.at === "parameter" || next?.at === "return" || next?.at === "case";
  if (step.at !== "member" || !step.member.isOptional || !isCall) return false;
  return step.member.type.cases.every((type) => isNullish(type) || (!isTop(type) && isCallable(type)));
}

/** Says which differences everyday code meets. */
export class Rarities {
  private readonly surface: Surface;
  private readonly usage: () => Usage;
  private readonly known = new Map<PlacedDifference, Rarity | undefined>();
  private cachedEntries: ReadonlyMap<Entity, string> | undefined;
  private cachedUses: PlainUses | undefined;

  constructor(surface: Surface, usage: () => Usage) {
    this.usage = usage;
    this.surface = surface;
  }

  private get uses(): PlainUses {
    return (this.cachedUses ??= plainUsesOf(this.surface, new Set(this.publicEntries.keys())));
  }

  private get publicEntries(): ReadonlyMap<Entity, string> {
    return (this.cachedEntries ??= publicExports(this.surface));
  }

  /** For a difference that is named by a private address: the public entry that has it too. */
  publicEntryOf({ address, entity }: PlacedDifference): string | undefined {
    return entity && isPrivateAddress(address) ? this.publicEntries.get(entity) : undefined;
  }

  /** Why a harmful difference is rare by its structure; nothing if it may well be common. */
  of(difference: PlacedDifference): Rarity | undefined {
    if (!this.known.has(difference)) this.known.set(difference, this.find(difference));
    return this.known.get(difference);
  }

  /** Whether any public name leads to a declaration. */
  private isPublic(entity: Entity): boolean {
    return this.uses.read.has(entity) || this.uses.built.has(entity) || entity.origin === "platform";
  }

  /** The sides from which everyday code sets out for a difference. */
  plainStarts(difference: PlacedDifference): Side[] {
    if (this.of(difference) !== undefined) return [];
    if (isOfDeclaration(difference) || this.isOfStoredData(difference)) return ["read", "supply"];
    return encountersOf(difference)
      .filter((encounter) => this.rarityOfEncounter(difference, encounter) === undefined)
      .map(({ sides: [start] }) => start);
  }

  private find(difference: PlacedDifference): Rarity | undefined {
    const { entity } = difference;
    if (entity === undefined || isOfName(difference)) return rarityOfName(difference);
    if (this.isOfStoredData(difference)) return undefined;
    if (!this.isPublic(entity)) return "private";
    const ofKind = rarityOfKind(difference);
    if (ofKind) return ofKind;
    if (isOfDeclaration(difference)) return undefined;
    if (this.isOfPackagesConstructor(difference)) return "builds";
    const rarities = encountersOf(difference).map((encounter) => this.rarityOfEncounter(difference, encounter));
    return rarities.includes(undefined) ? undefined : rarities[0];
  }

  /** What is stored or sent is read by the other version, whatever code anyone writes. */
  private isOfStoredData({ kind, entity, meaning }: PlacedDifference): boolean {
    const isOfValues = kind !== "made-readonly" && kind !== "became-interface";
    return isOfValues && meaning === "type" && entity !== undefined && this.usage().wire.has(entity);
  }

  private isOfPackagesConstructor({ entity, route: [first] }: PlacedDifference): boolean {
    if (!entity?.is("class") || first?.at !== "parameter" || !first.signature.isConstruct) return false;
    return isPackagesConstructor(entity, first.signature.parameters.length, this.uses.made.has(entity));
  }

  private rarityOfEncounter(difference: PlacedDifference, { victim, sides }: Encounter): Rarity | undefined {
    const { kind, entity, meaning, route } = difference;
    const [start] = sides;
    if (meaning === "value" && start === "supply" && kind !== "made-abstract") return "builds";
    const holders = [
      { holder: meaning === "type" ? entity : undefined, side: start, step: route[0] },
      ...route.map((step, index) => ({
        holder: step.at === "hidden" ? step.entity : undefined,
        side: sides[index] ?? start,
        step: route[index + 1],
      })),
    ];
    const rarities = holders.flatMap(({ holder, side, step }) =>
      holder === undefined ? [] : (this.rarityOfUse(difference, holder, side, step) ?? []),
    );
    const callsOwn = route.some(
      (step, index) =>
        sides[index] === "read" && callsOwnHandler(step, route[index + 1]) && this.isBuilt(difference, step),
    );
    if (rarities.length > 0 || callsOwn) return rarities[0] ?? "readsBack";
    if (kind === "made-readonly" && this.isOfResult(difference)) return "writes";
    return victim === "reader" && onlyGrew(difference) ? "spelledOut" : undefined;
  }

  /** Consumers set what an instance or a constant has, and what they have built; the rest they only look at. */
  private isOfResult({ entity, meaning, route }: PlacedDifference): boolean {
    if (route.some(({ at }) => at === "return" || at === "parameter")) return true;
    if (meaning === "type" && entity?.is("class")) return membersOn(route).length > 1;
    return meaning === "type" && entity !== undefined && !entity.isAugmented && !this.uses.built.has(entity);
  }

  private isBuilt({ entity }: PlacedDifference, step: Step): boolean {
    const holder = (step.at === "member" ? step.member.owner : undefined) ?? entity;
    return holder !== undefined && this.uses.built.has(holder);
  }

  /** `step` is the next one, into the holder; there is none if the difference is in the holder itself. */
  private rarityOfUse({ kind, route }: PlacedDifference, holder: Entity, side: Side, step?: Step): Rarity | undefined {
    const { read, built, builtWhole, builtWithin } = this.uses;
    if (side === "supply" && holder.is("class")) return isMeantForExtending(holder) ? undefined : "subclass";
    if (!read.has(holder) && !built.has(holder)) return undefined;
    if (side === "read") return read.has(holder) ? undefined : "readsBack";
    const isOwnMember = step === undefined || (kind === "made-required" && step.at === "member");
    const isInData = route.every(({ at }) => at === "member" || at === "hidden" || at === "case");
    const whole = isOwnMember ? builtWhole : isInData ? builtWithin : built;
    return (NEEDS_WHOLE.test(kind) ? whole : built).has(holder) ? undefined : "builds";
  }
}
