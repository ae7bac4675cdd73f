import type { Entity } from "../../compiler/package-views/entity.js";
import type { Syntax } from "../../compiler/package-views/syntax.js";
import { isGeneric } from "../compare/counterparts.js";

// Types say which way values may pass, and not who makes them. Where a type goes both ways, its name and shape tell.

const OF_OPTIONS =
  /(Options?|Opts|Config|Configuration|Settings|Props|Attributes|Params|Parameters|Args|Init|Input|Hooks|Callbacks|Intrinsic\w*Elements)(Base|Common)?$/;
const OF_RESULTS = /^(Resolved|Parsed|Normali[sz]ed|Validated|Internal|Full|Root|Runtime)[A-Z]/;
const OF_OUTCOMES = /(Results?|Response|Report|Summary|Stats|Statistics|Details)$/;
const OF_CALLBACKS = /(Callback|Listener|Handler|Hook|Factory|Predicate)$/;
const OF_PLUG_INS =
  /(Plugin|Adapter|Provider|Handler|Middleware|Driver|Store|Storage|Cache|Transport|Logger|Listener|Observer|Strategy|Serializer|Codec|Resolver|Loader|Dialect|Like)$/;

/** Nobody writes out an object with this many required members while the package offers to make one. */
const MANY_MEMBERS = 8;
const MANY_MEMBERS_OF_A_PLUG_IN = 16;
const MANY_PARAMETERS = 4;
const MANY_PARAMETERS_OF_AN_ERROR = 3;

function membersOf(entity: Entity): Syntax[] {
  return entity.syntax.flatMap((syntax) => syntax.writtenMembers);
}

/** Those that it declares or inherits. */
function requiredMembersOf(entity: Entity, passed: readonly Entity[] = []): Syntax[] {
  const bases = entity.syntax
    .flatMap(({ bases: own }) => own)
    .filter((base) => base.origin === "own" && base !== entity && !passed.includes(base));
  return [
    ...membersOf(entity).filter(({ isOptional }) => !isOptional),
    ...bases.flatMap((base) => requiredMembersOf(base, [...passed, entity])),
  ];
}

export function isNamedLikeOptions({ plainName }: Entity): boolean {
  return OF_OPTIONS.test(plainName) && !OF_RESULTS.test(plainName);
}

/** For a type that no value uses, its name is all that says who makes it. */
export function isNamedLikeInput(entity: Entity): boolean {
  return isNamedLikeOptions(entity) || OF_CALLBACKS.test(entity.plainName);
}

/** Settings as the package keeps them. Whoever has one got it from there, if only by a private name. */
export function isNamedLikeMachinery(entity: Entity): boolean {
  return OF_RESULTS.test(entity.plainName) && OF_OPTIONS.test(entity.plainName) && requiredMembersOf(entity).length > 0;
}

export function isNamedLikeOutcome({ plainName }: Entity): boolean {
  return OF_OUTCOMES.test(plainName);
}

/** Whether a type that the package takes is the consumer's own, even where the package gives it back. */
export function looksLikeOptions(entity: Entity): boolean {
  const members = membersOf(entity);
  const areAllOptional = members.length > 0 && requiredMembersOf(entity).length === 0;
  return isNamedLikeOptions(entity) || (areAllOptional && members.some(({ isFunctionMember }) => isFunctionMember));
}

/** Whether a type that the package takes, and that only a property gives back, is the consumer's: a function, or a list of choices. */
export function looksLikeInput(entity: Entity): boolean {
  const members = membersOf(entity);
  const optional = members.filter(({ isOptional }) => isOptional);
  return isFunctionAlias(entity) || (optional.length > members.length / 2 && members.some((one) => one.hasFunction));
}

/**
 * Whether a type that goes both ways is only ever handed back to the package. `isMade`: a function gives it, and no
 * setting takes it.
 */
export function looksLikeHandle(entity: Entity, isMade: boolean): boolean {
  if (isNamedLikeOptions(entity)) return false;
  const required = requiredMembersOf(entity);
  if (OF_RESULTS.test(entity.plainName)) return required.length > 0;
  if (OF_PLUG_INS.test(entity.plainName)) return required.length >= MANY_MEMBERS_OF_A_PLUG_IN;
  return required.length >= MANY_MEMBERS || (isMade && required.some(({ isFunctionMember }) => isFunctionMember));
}

export function isFunctionAlias({ syntax }: Entity): boolean {
  return syntax.some((one) => one.isFunctionAlias);
}

/** For a type that no value uses: whether consumers may well write out its values. */
export function looksLikeData(entity: Entity): boolean {
  const isComputed = isGeneric(entity) && membersOf(entity).length === 0;
  return !isComputed && !isFunctionAlias(entity) && !isNamedLikeOutcome(entity) && !looksLikeHandle(entity, true);
}

/** Whether a constructor takes what only the package has at hand: that of an error, or of a part of its machinery. */
export function isPackagesConstructor({ plainName }: Entity, parameterCount: number, isMade: boolean): boolean {
  if (plainName.endsWith("Error")) return parameterCount >= MANY_PARAMETERS_OF_AN_ERROR;
  return parameterCount >= (isMade ? MANY_PARAMETERS : 2 * MANY_PARAMETERS);
}

/** Only the platform makes its events, nodes and streams, whatever an interface adds to them. */
export function extendsPlatform(entity: Entity): boolean {
  const isInstance = ({ origin, name, isValue }: Entity): boolean =>
    origin === "platform" && isValue && !/^(Array|Error|Function|Object)$/.test(name);
  return entity.is("interface") && entity.syntax.some(({ bases }) => bases.some(isInstance));
}

export function isMeantForExtending(entity: Entity): boolean {
  if (entity.isAbstract || /^(Base|Abstract)[A-Z]|(Base|Component|Element|Plugin)$/.test(entity.plainName)) return true;
  return entity.syntax.some(
    (syntax) =>
      syntax.members?.some(({ isProtected }) => isProtected) || /\b(subclass|extend)/i.test(syntax.doc.description),
  );
}
