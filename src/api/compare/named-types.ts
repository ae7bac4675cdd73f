import { typeParametersOf } from "../../compiler/package-views/entity-types.js";
import type { Entity } from "../../compiler/package-views/entity.js";
import type { TypeName, TypeView } from "../../compiler/package-views/type-view.js";
import { isOpaque } from "../surface/usage.js";
import { varianceOfParameter } from "../surface/variance.js";
import type { Comparison } from "./context.js";
import { below, doubted, isHarmful, type Difference } from "./difference.js";
import { BOTH, through, type Flow } from "./flow.js";
import { withoutExcessChecks, withoutNeedlessAwait } from "./leniency.js";
import { isCallable } from "./primitives.js";
import { settledMembers } from "./settled.js";
import { compareStructures, PLAIN } from "./structures.js";

/** An argument that only one version has changes nothing while it is the parameter's default. */
function hasOnlyDefaultsExtra(before: TypeName, after: TypeName): boolean {
  const [shorter, longer] = before.arguments.length < after.arguments.length ? [before, after] : [after, before];
  if (shorter.arguments.length === longer.arguments.length || longer.entity.origin === "platform") return true;
  const parameters = typeParametersOf(longer.entity);
  return longer.arguments.every((argument, index) => {
    const fallback = index < shorter.arguments.length ? undefined : parameters[index]?.default;
    return (
      index < shorter.arguments.length ||
      fallback === argument ||
      (fallback !== undefined && fallback.kind !== argument.kind
        ? fallback.kind === "parameter"
        : fallback?.text === argument.text)
    );
  });
}

function argumentPairs(before: TypeName, after: TypeName): [TypeView, TypeView][] {
  return before.arguments.flatMap((argument, index) => {
    const other = after.arguments[index];
    return other ? [[argument, other]] : [];
  });
}

function compareArguments(
  comparison: Comparison,
  type: TypeView,
  before: TypeName,
  after: TypeName,
  flow: Flow,
): Difference[] {
  return argumentPairs(before, after).flatMap(([old, written], index) => {
    const current = withoutNeedlessAwait(after, old, written);
    const variance = varianceOfParameter(before.entity, index);
    const found = comparison.compare(old, current, through(flow, variance));
    const differences =
      before.entity.origin === "platform" && type.kind === "structure" ? withoutExcessChecks(found) : found;
    // The compiler lets a method's parameters vary both ways, so harm that only they would do needs proof.
    const isSure =
      !(variance.along && variance.against && differences.some(isHarmful)) ||
      comparison.compare(old, current, flow).some(isHarmful);
    return below(
      { at: "argument", of: type, index, type: old },
      isSure ? differences : doubted(differences, "harmless"),
    );
  });
}

/** Compares two uses of one named type by their arguments. Whatever changed in the type itself is reported there. */
export function compareByName(
  comparison: Comparison,
  before: TypeView,
  after: TypeView,
  flow: Flow,
): Difference[] | undefined {
  const isOneType = (old: TypeName, current: TypeName): boolean =>
    comparison.counterparts.areCounterparts(old.entity, current.entity) && hasOnlyDefaultsExtra(old, current);
  const [oldAlias, newAlias] = [before.alias, after.alias];
  if (oldAlias && newAlias && isOneType(oldAlias, newAlias)) {
    if (
      argumentPairs(oldAlias, newAlias).every(([old, current]) => comparison.compare(old, current, BOTH).length === 0)
    )
      return [];
    if (before.kind === "operator" && after.kind === "operator")
      return doubted(compareArguments(comparison, before, oldAlias, newAlias, flow), "undecided");
  }
  const [old, current] =
    before.kind === "structure" && after.kind === "structure" ? [before.reference, after.reference] : [];
  if (old && current)
    return isOneType(old, current) ? compareArguments(comparison, before, old, current, flow) : undefined;
  // The type of a class, function or namespace.
  const [oldValue, newValue] =
    before.kind === "structure" && after.kind === "structure" && !old && !current
      ? [before.entityBehind, after.entityBehind]
      : [];
  return oldValue?.is("class", "function", "namespace", "enum") &&
    newValue &&
    comparison.counterparts.areCounterparts(oldValue, newValue)
    ? []
    : undefined;
}

/** Whether only its identity, and not its members, is worth a message: the platform's types, and classes. */
function isNominal(entity: Entity | undefined): boolean {
  return entity !== undefined && (entity.origin === "platform" || entity.isAugmented || entity.is("class"));
}

/** A callback that gives way to an object with other members is another type altogether. */
function isNoLongerFunction(before: TypeView, after: TypeView): boolean {
  return isCallable(before) && !isCallable(after) && ![...after.members.keys()].some((key) => before.members.has(key));
}

/** Looks into two object types that are not one export. A hidden type is compared wherever it is used. */
export function compareObjects(
  comparison: Comparison,
  before: TypeView,
  after: TypeView,
  flow: Flow,
): readonly Difference[] | undefined {
  const { counterparts } = comparison;
  const [old, current] = [before, after].map((type) => (type.reference ?? type.alias)?.entity);
  const hidden = old && current && old.origin !== "platform" && counterparts.isNamesake(old, current) ? old : undefined;
  if (hidden === undefined) {
    const areTwoExports = old && current && counterparts.survives(old) && counterparts.survives(current);
    return [before, after].some(({ reference }) => isNominal(reference?.entity)) ||
      isNoLongerFunction(before, after) ||
      (areTwoExports && flow.mutates && !isAlike(before, after))
      ? undefined
      : compareStructures(comparison, before, after, flow, PLAIN);
  }
  const [was, is] = [before.reference, after.reference];
  const hasSameArguments =
    was &&
    is &&
    was.arguments.length === is.arguments.length &&
    argumentPairs(was, is).every(([left, right]) => comparison.compare(left, right, BOTH).length === 0);
  const holder = {
    isClass: hidden.is("class"),
    isExported: false,
    isHandle: comparison.usage().outputs.has(hidden),
    ...(hasSameArguments && { isSettled: settledMembers(comparison, was.entity, is.entity) }),
  };
  const differences = compareStructures(
    comparison,
    before,
    after,
    isOpaque(hidden) ? { ...flow, reads: flow.reads || holder.isHandle, supplies: "never" } : flow,
    holder,
  );
  // If the type itself is unchanged, then its arguments differ, and they belong to its user.
  if (current && counterparts.isUnchanged(hidden, current)) return differences;
  return below({ at: "hidden", entity: hidden, type: before }, differences);
}

/** Whether the types share most members, so that a list of their differences is short enough to help. */
function isAlike(before: TypeView, after: TypeView): boolean {
  const shared = [...before.members.keys()].filter((key) => after.members.has(key)).length;
  return shared >= Math.max(before.members.size, after.members.size) / 2;
}
