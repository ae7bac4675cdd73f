import { typeParametersOf } from "../../compiler/package-views/entity-types.js";
import type { TypeName, TypeView } from "../../compiler/package-views/type-view.js";
import { varianceOfParameter } from "../surface/variance.js";
import type { Comparison } from "./context.js";
import { below, doubted, isHarmful, type Difference } from "./difference.js";
import { BOTH, through, type Flow } from "./flow.js";
import { isBeyondStructure } from "./intricacy.js";
import { withoutExcessChecks, withoutNeedlessAwait } from "./leniency.js";

function isDefault(argument: TypeView, fallback: TypeView | undefined): boolean {
  if (fallback === undefined) return false;
  if (fallback === argument) return true;
  // A default that is another parameter has been replaced by that one's argument.
  return fallback.kind === argument.kind ? fallback.text === argument.text : fallback.kind === "parameter";
}

/** An argument that only one version has changes nothing while it is the parameter's default. */
function hasOnlyDefaultsExtra(before: TypeName, after: TypeName): boolean {
  const [shorter, longer] = before.arguments.length < after.arguments.length ? [before, after] : [after, before];
  if (shorter.arguments.length === longer.arguments.length || longer.entity.origin === "platform") return true;
  const parameters = typeParametersOf(longer.entity);
  return longer.arguments.every(
    (argument, index) => index < shorter.arguments.length || isDefault(argument, parameters[index]?.default),
  );
}

function argumentPairs(before: TypeName, after: TypeName): [TypeView, TypeView][] {
  return before.arguments.flatMap((argument, index) => {
    const other = after.arguments[index];
    return other ? [[argument, other]] : [];
  });
}

export function haveSameArguments(comparison: Comparison, before: TypeName, after: TypeName): boolean {
  return argumentPairs(before, after).every(([old, current]) => comparison.compare(old, current, BOTH).length === 0);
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
      isSure ? differences : doubted(differences, { withoutWitness: "compatible" }),
    );
  });
}

/**
 * An export has gained a type parameter, and here has another argument than its default. What consumers have annotated
 * with the bare name may then not fit, although no member differs.
 */
export function compareAnnotations(
  { counterparts }: Comparison,
  before: TypeView,
  after: TypeView,
  flow: Flow,
): Difference[] {
  if (!flow.mutates || before.kind !== "structure" || after.kind !== "structure") return [];
  const [old, current] = [before.alias ?? before.reference, after.alias ?? after.reference];
  if (!old || !current || current.arguments.length <= old.arguments.length) return [];
  if (!counterparts.isExport(old.entity, current.entity) || hasOnlyDefaultsExtra(old, current)) return [];
  const change = { before, after, route: [] };
  if (flow.reads) return [{ kind: "widened", ...change, harm: { victim: "reader", withoutWitness: "unreported" } }];
  return [{ kind: "narrowed", ...change, harm: { victim: "supplier", withoutWitness: "unreported" } }];
}

/** Whether both are the `typeof` one class, function, namespace or enum. */
function areTypesOfOneValue({ counterparts }: Comparison, before: TypeView, after: TypeView): boolean {
  const [old, current] = [before.entityBehind, after.entityBehind];
  if (old === undefined || current === undefined) return false;
  return old.is("class", "function", "namespace", "enum") && counterparts.areCounterparts(old, current);
}

/** A `Record` has a member for each case of its keys, and those who build one lack the new ones. */
function needsMoreKeys(before: TypeView, after: TypeView, { supplies }: Flow): boolean {
  const isRecord = ({ kind, alias }: TypeView): boolean =>
    kind === "structure" && alias?.entity.origin === "platform" && alias.entity.name === "Record";
  return supplies === "always" && isRecord(before) && isRecord(after) && after.members.size > before.members.size;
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
  if (oldAlias && newAlias && isOneType(oldAlias, newAlias) && !needsMoreKeys(before, after, flow)) {
    if (haveSameArguments(comparison, oldAlias, newAlias)) return [];
    const isOpaque = [oldAlias, newAlias].some((alias) =>
      alias.arguments.some((one) => isBeyondStructure(comparison.counterparts, one)),
    );
    if ((before.kind === "operator" && after.kind === "operator") || isOpaque)
      return doubted(compareArguments(comparison, before, oldAlias, newAlias, flow), { withoutWitness: "undecided" });
  }
  if (before.kind !== "structure" || after.kind !== "structure") return undefined;
  const [old, current] = [before.reference, after.reference];
  if (old && current && isOneType(old, current)) return compareArguments(comparison, before, old, current, flow);
  return !old && !current && areTypesOfOneValue(comparison, before, after) ? [] : undefined;
}
