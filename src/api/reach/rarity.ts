import type { Entity } from "../../compiler/package-views/entity.js";
import type { MemberView } from "../../compiler/package-views/member-view.js";
import type { TypeView } from "../../compiler/package-views/type-view.js";
import { isGeneric } from "../compare/counterparts.js";
import type { Step } from "../compare/difference.js";
import { signatureOf } from "../compare/observation.js";
import type { PlacedDifference } from "../compare/placement.js";
import { entityOf, isCallable, isNullish, isTop, stringIndexOf } from "../compare/primitives.js";
import { isPrivateMember } from "../surface/private-names.js";
import type { Surface } from "../surface/surface.js";
import { onlyGrew } from "./growth.js";
import { plainUsesOf, type PlainUses } from "./plain-uses.js";
import { isPrivateAddress, publicExports } from "./privacy.js";
import type { Rarity } from "./reach.js";
import { isMeantForExtending, isPackagesConstructor } from "./roles.js";
import { encountersOf, type Encounter, type Side } from "./sides.js";

/** These are about a name or the manifest, and break whoever imports or installs. */
const OF_A_NAME = /^(export|value|type|assignment|entry|asset|bin|condition)-removed$|^(entry|commonjs|engine|peer)-/;
const NEEDS_WHOLE = /^(member-added|made-required|overload-added)$/;

const MOST_MEMBERS_DEEP = 3;
const MOST_HIDDEN_TYPES_DEEP = 2;

function membersOn(route: readonly Step[]): MemberView[] {
  return route.flatMap((step) => (step.at === "member" ? step.member : []));
}

function isUntyped(dictionary: TypeView): boolean {
  const value = stringIndexOf(dictionary);
  return value !== undefined && isTop(value);
}

function isDeep({ route }: PlacedDifference): boolean {
  const hidden = route.filter((step) => step.at === "hidden");
  const isForeign = hidden.some(({ entity }) => entity.origin === "dependency");
  const mostMembers = isForeign ? MOST_MEMBERS_DEEP - 1 : MOST_MEMBERS_DEEP;
  return hidden.length > MOST_HIDDEN_TYPES_DEEP || (hidden.length > 0 && membersOn(route).length > mostMembers);
}

/** Of a type parameter that a function has lost, inference may have told callers much; so there the witness decides. */
function isOfTypeArguments(difference: PlacedDifference): boolean {
  if (difference.kind === "type-parameter-required") return difference.signature !== undefined;
  return (
    difference.kind === "type-parameter-removed" && difference.index > 0 && difference.parameter.default !== undefined
  );
}

function isOfSubclasses({ kind, route }: PlacedDifference): boolean {
  const isProtected = membersOn(route).some(({ visibility }) => visibility === "protected");
  return isProtected || kind === "form-changed" || kind === "return-this-removed";
}

/** For what is about a name or the manifest, which takes no types to weigh. */
export function rarityOfName(difference: PlacedDifference): Rarity | undefined {
  if ("dropsLine" in difference) return difference.dropsLine ? undefined : "outdated";
  return isPrivateAddress(difference.address) ? "private" : undefined;
}

/** What makes a difference rare by its kind and its place, whoever meets it. */
function rarityOfKind(difference: PlacedDifference): Rarity | undefined {
  const { kind, route, entity } = difference;
  if (membersOn(route).some(isPrivateMember)) return "private";
  if (kind === "member-removed" && difference.meaning === "value" && membersOn(route).at(-1)?.isPlatform)
    return "inherited";
  if (isOfTypeArguments(difference)) return "typeArguments";
  if (kind === "this-required" && difference.harm?.withoutWitness !== "break") return "unboundThis";
  if (kind === "any-replaced" && difference.after.kind !== "unknown") return "wasAny";
  if (kind === "member-added" && difference.harm?.leniency === "any-key" && isUntyped(difference.before))
    return "wasAny";
  if (entity?.is("class") && isOfSubclasses(difference) && !isMeantForExtending(entity)) return "subclass";
  if (kind === "became-interface" || (kind === "form-changed" && !entity?.is("class"))) return "leniency";
  return isDeep(difference) ? "deep" : undefined;
}

/** Whoever names a type or a member of an enum meets these, and some code has met the rest. */
function isOfDeclaration(difference: PlacedDifference): boolean {
  const { kind, route } = difference;
  if (route.length > 0 || signatureOf(difference) !== undefined || kind === "enum-member-added") return false;
  return /^(enum|type-parameter|constraint|default|call|example)-/.test(kind);
}

/** An optional function among what consumers build is a handler of theirs, which they do not call. */
function callsOwnHandler(step: Step, next: Step | undefined): boolean {
  const isCall = next?.at === "parameter" || next?.at === "return" || next?.at === "case";
  if (step.at !== "member" || !step.member.isOptional || !isCall) return false;
  return step.member.type.cases.every((type) => isNullish(type) || (!isTop(type) && isCallable(type)));
}

/** Says which differences everyday code meets. */
export class Rarities {
  private readonly surface: Surface;
  private readonly known = new Map<PlacedDifference, Rarity | undefined>();
  private cachedEntries: ReadonlyMap<Entity, string> | undefined;
  private cachedUses: PlainUses | undefined;

  constructor(surface: Surface) {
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
    if (isOfDeclaration(difference)) return ["read", "supply"];
    return encountersOf(difference)
      .filter((encounter) => this.rarityOfEncounter(difference, encounter) === undefined)
      .map(({ sides: [start] }) => start);
  }

  private find(difference: PlacedDifference): Rarity | undefined {
    const { entity } = difference;
    if (entity === undefined || OF_A_NAME.test(difference.kind)) return rarityOfName(difference);
    if (!this.isPublic(entity)) return "private";
    const ofKind = rarityOfKind(difference);
    if (ofKind) return ofKind;
    if (isOfDeclaration(difference)) return undefined;
    if (this.isOfPackagesConstructor(difference)) return "builds";
    const rarities = encountersOf(difference).map((encounter) => this.rarityOfEncounter(difference, encounter));
    return rarities.includes(undefined) ? undefined : rarities[0];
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
  private rarityOfUse({ kind }: PlacedDifference, holder: Entity, side: Side, step?: Step): Rarity | undefined {
    const { read, built, builtWhole } = this.uses;
    if (side === "supply" && holder.is("class")) return isMeantForExtending(holder) ? undefined : "subclass";
    if (!read.has(holder) && !built.has(holder)) return undefined;
    if (side === "read") return read.has(holder) ? undefined : "readsBack";
    const isOwnMember = step === undefined || (kind === "made-required" && step.at === "member");
    return (NEEDS_WHOLE.test(kind) && isOwnMember ? builtWhole : built).has(holder) ? undefined : "builds";
  }
}

/** Whether what a difference does depends on type arguments, so that structure alone may be wrong about it. */
export function turnsOnGenerics(difference: PlacedDifference): boolean {
  const { kind, entity, meaning, route } = difference;
  const isPlainlyGone = kind === "member-removed" && route.every(({ at }) => at === "member" || at === "hidden");
  if (OF_A_NAME.test(kind) || isPlainlyGone) return false;
  const signatures = [
    signatureOf(difference),
    ...route.map((step) => ("signature" in step ? step.signature : undefined)),
  ];
  const isOfGenericType = entity !== undefined && meaning === "type" && isGeneric(entity);
  const isArgument = route.some((step) => step.at === "argument" && entityOf(step.of)?.origin !== "platform");
  return isOfGenericType || isArgument || signatures.some((signature) => signature?.typeParameters.length);
}
