import type { TypeView } from "../../compiler/package-views/type-view.js";
import { isGeneric } from "../compare/counterparts.js";
import { membersOn } from "../compare/difference.js";
import { signatureOf } from "../compare/observation.js";
import type { PlacedDifference } from "../compare/placement.js";
import { entityOf, isNullish, isTop, stringIndexOf } from "../compare/primitives.js";
import { isPrivateMember } from "../surface/private-names.js";
import { isPrivateAddress } from "./privacy.js";
import type { Rarity } from "./reach.js";
import { isMeantForExtending, isNamedLikeOptions } from "./roles.js";

/** These are about a name or the manifest, and break whoever imports or installs. */
const OF_A_NAME = /^(export|value|type|assignment|entry|asset|bin|condition)-removed$|^(entry|commonjs|engine|peer)-/;

const MOST_MEMBERS_DEEP = 3;
const MOST_HIDDEN_TYPES_DEEP = 2;

function isUntyped(dictionary: TypeView): boolean {
  const value = stringIndexOf(dictionary);
  return value !== undefined && isTop(value);
}

/** `Omit` and the like make this of an `any`. Nobody writes an index signature for symbols by hand. */
function isMappedAny({ route }: PlacedDifference): boolean {
  const last = route.at(-1);
  return (
    last?.at === "entry" && last.of.indexes.some(({ key, value }) => key.kind === "symbol" && value.kind === "any")
  );
}

function isDeep({ route }: PlacedDifference): boolean {
  const hidden = route.filter((step) => step.at === "hidden");
  const isForeign = hidden.some(({ entity }) => entity.origin === "dependency");
  if (hidden.length > MOST_HIDDEN_TYPES_DEEP) return true;
  // A result that is written out in place has no name either.
  const isOfSecondResult = route.filter(({ at }) => at === "return").length > 1;
  // What a dependency declares is farther from a consumer's mind than the package's own.
  const steps = route.filter(({ at }) => at === "member" || (isForeign && at === "parameter"));
  return (
    (hidden.length > 0 || isOfSecondResult) && steps.length > (isForeign ? MOST_MEMBERS_DEEP - 1 : MOST_MEMBERS_DEEP)
  );
}

/** Of a type parameter that a function has lost, inference may have told callers much; so there the witness decides. */
function isOfTypeArguments(difference: PlacedDifference): boolean {
  if (difference.kind === "constraint-narrowed" && difference.route.length === 0 && !difference.signature)
    return difference.entity?.is("class") === true && difference.parameter.default !== undefined;
  if (difference.kind === "type-parameter-required") return difference.signature !== undefined;
  return (
    difference.kind === "type-parameter-removed" && difference.index > 0 && difference.parameter.default !== undefined
  );
}

/** `Object` takes primitives too, which nobody who writes it means. */
function isObjectCorrected(difference: PlacedDifference): boolean {
  if (difference.kind !== "narrowed" && difference.kind !== "replaced") return false;
  const [before, after] = [difference.before, difference.after].map(({ cases }) =>
    cases.filter((one) => !isNullish(one)),
  );
  const was = before?.length === 1 && before[0] ? entityOf(before[0]) : undefined;
  return was?.origin === "platform" && was.name === "Object" && after?.length === 1 && after[0]?.kind === "object";
}

/** A package passes the options of a dependency on; they came from the consumer. */
function readsForeignOptions({ kind, harm, route }: PlacedDifference): boolean {
  const owner = membersOn(route).at(-1)?.owner;
  const isHeld = route.every(({ at }) => at !== "parameter");
  const isOfOptions = owner?.origin === "dependency" && isNamedLikeOptions(owner);
  return kind === "widened" && harm?.victim === "reader" && isHeld && isOfOptions;
}

function isOfSubclasses({ kind, route }: PlacedDifference): boolean {
  const isProtected = membersOn(route).some(({ visibility }) => visibility === "protected");
  return isProtected || kind === "form-changed" || kind === "return-this-removed";
}

export function isOfName({ kind }: PlacedDifference): boolean {
  return OF_A_NAME.test(kind);
}

/** For what is about a name or the manifest, which takes no types to weigh. */
export function rarityOfName(difference: PlacedDifference): Rarity | undefined {
  if ("dropsLine" in difference) return difference.dropsLine ? undefined : "outdated";
  return isPrivateAddress(difference.address) ? "private" : undefined;
}

/** What makes a difference rare by its kind and its place, whoever meets it. */
export function rarityOfKind(difference: PlacedDifference): Rarity | undefined {
  const { kind, route, entity } = difference;
  if (membersOn(route).some(isPrivateMember)) return "private";
  if (kind === "member-removed" && difference.meaning === "value" && membersOn(route).at(-1)?.isPlatform)
    return "inherited";
  if (kind === "member-added" && isPrivateMember(difference.added)) return "builds";
  if (readsForeignOptions(difference)) return "readsBack";
  if (isOfTypeArguments(difference)) return "typeArguments";
  if (kind === "this-required" && difference.harm?.withoutWitness !== "break") return "unboundThis";
  if (kind === "any-replaced" && difference.after.kind !== "unknown") return "wasAny";
  if (kind === "index-removed" && isMappedAny(difference)) return "wasAny";
  if (kind === "member-added" && difference.harm?.leniency === "any-key" && isUntyped(difference.before))
    return "wasAny";
  if (entity?.is("class") && isOfSubclasses(difference)) {
    // Whatever public leads to such a class, a subclass has to name it.
    if (isPrivateAddress(difference.address)) return "private";
    if (!isMeantForExtending(entity)) return "subclass";
  }
  if (isObjectCorrected(difference)) return "leniency";
  if (kind === "became-interface" || (kind === "form-changed" && !entity?.is("class"))) return "leniency";
  return isDeep(difference) ? "deep" : undefined;
}

/** Whoever names a type or a member of an enum meets these, and some code has met the rest. */
export function isOfDeclaration(difference: PlacedDifference): boolean {
  const { kind, route } = difference;
  if (route.length > 0 || signatureOf(difference) !== undefined || kind === "enum-member-added") return false;
  return /^(enum|type-parameter|constraint|default|call|example)-/.test(kind);
}

/** Whether what a difference does depends on type arguments, so that structure alone may be wrong about it. */
export function turnsOnGenerics(difference: PlacedDifference): boolean {
  const { kind, entity, meaning, route } = difference;
  const isPlainlyGone = kind === "member-removed" && route.every(({ at }) => at === "member" || at === "hidden");
  if (isOfName(difference) || isPlainlyGone) return false;
  const signatures = [
    signatureOf(difference),
    ...route.map((step) => ("signature" in step ? step.signature : undefined)),
  ];
  const isOfGenericType = entity !== undefined && meaning === "type" && isGeneric(entity);
  const isArgument = route.some((step) => step.at === "argument" && entityOf(step.of)?.origin !== "platform");
  return isOfGenericType || isArgument || signatures.some((signature) => signature?.typeParameters.length);
}
