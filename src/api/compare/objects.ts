import { Entity } from "../../compiler/package-views/entity.js";
import { TypeView } from "../../compiler/package-views/type-view.js";
import { isOpaque } from "../surface/usage.js";
import type { Comparison } from "./context.js";
import { below, type Difference } from "./difference.js";
import type { Flow } from "./flow.js";
import { haveSameArguments } from "./named-types.js";
import { entityOf, isCallable } from "./primitives.js";
import { unchangedMembers } from "./skipped-members.js";
import { compareStructures, PLAIN } from "./structures.js";

/** Whether only its identity, and not its members, is worth a message: the platform's types, and classes. */
function isNominal(entity: Entity | undefined): boolean {
  return entity !== undefined && (entity.origin === "platform" || entity.isAugmented || entity.is("class"));
}

/** A callback that gives way to an object with other members is another type altogether. */
function isNoLongerFunction(before: TypeView, after: TypeView): boolean {
  return isCallable(before) && !isCallable(after) && ![...after.members.keys()].some((key) => before.members.has(key));
}

/** Whether the types share most members, so that a list of their differences is short enough to help. */
function isAlike(before: TypeView, after: TypeView): boolean {
  const shared = [...before.members.keys()].filter((key) => after.members.has(key)).length;
  return shared >= Math.max(before.members.size, after.members.size) / 2;
}

/** Whether one type has taken the place of the other, which a list of their members would only obscure. */
function isAnotherType({ counterparts }: Comparison, before: TypeView, after: TypeView, flow: Flow): boolean {
  if (isNominal(before.reference?.entity) || isNominal(after.reference?.entity)) return true;
  if (isNoLongerFunction(before, after)) return true;
  const areTwoExports = [before, after].map(entityOf).every((entity) => entity && counterparts.survives(entity));
  return areTwoExports && flow.mutates && !isAlike(before, after);
}

/** `hidden` and `successor` are two versions of the unexported declaration behind the types. */
function compareHidden(
  comparison: Comparison,
  [before, after]: readonly [TypeView, TypeView],
  [hidden, successor]: readonly [Entity, Entity],
  outer: Flow,
): readonly Difference[] {
  const [was, is] = [before.reference, after.reference];
  const isUsedAlike =
    was && is && was.arguments.length === is.arguments.length && haveSameArguments(comparison, was, is);
  const holder = {
    isClass: hidden.is("class"),
    isExported: false,
    isHandle: comparison.usage().outputs.has(hidden),
    ...(isUsedAlike && { skips: unchangedMembers(comparison, was.entity, is.entity) }),
  };
  const flow: Flow = isOpaque(hidden) ? { ...outer, reads: outer.reads || holder.isHandle, supplies: "never" } : outer;
  const differences = compareStructures(comparison, before, after, flow, holder);
  // If the type itself is unchanged, then its arguments differ, and they belong to its user.
  if (comparison.counterparts.isUnchanged(hidden, successor)) return differences;
  return below({ at: "hidden", entity: hidden, type: before }, differences);
}

/** Looks into two object types that are not one export. A hidden type is compared wherever it is used. */
export function compareObjects(
  comparison: Comparison,
  before: TypeView,
  after: TypeView,
  flow: Flow,
): readonly Difference[] | undefined {
  const [old, current] = [entityOf(before), entityOf(after)];
  if (old && current && old.origin !== "platform" && comparison.counterparts.isNamesake(old, current))
    return compareHidden(comparison, [before, after], [old, current], flow);
  if (isAnotherType(comparison, before, after, flow)) return undefined;
  return compareStructures(comparison, before, after, flow, PLAIN);
}
