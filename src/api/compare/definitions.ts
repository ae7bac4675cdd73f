import { TypeView } from "../../compiler/package-views/type-view.js";
import type { Comparison } from "./context.js";
import type { Difference } from "./difference.js";
import { isSupplied, type Flow } from "./flow.js";
import { BREAKS_READERS, BREAKS_SUPPLIERS } from "./harm.js";
import { isObjectLike } from "./primitives.js";
import { compareCases } from "./unions.js";

function compareFromAny(before: TypeView, after: TypeView, flow: Flow): Difference[] {
  // A name that does not resolve is `any` to consumers.
  if (after.kind === "any" || after.kind === "unresolved") return [];
  if (flow.reads) return [{ kind: "any-replaced", before, after, route: [], harm: BREAKS_READERS }];
  const takesAnything = after.kind === "unknown" || after.kind === "void";
  if (takesAnything || !isSupplied(flow)) return [];
  return [{ kind: "narrowed", before, after, cases: [before], route: [], harm: BREAKS_SUPPLIERS }];
}

function compareToAny(before: TypeView, after: TypeView, flow: Flow): Difference[] {
  if (before.kind === "unknown" && !flow.reads) return [];
  const change: Difference = { kind: "became-any", before, after, route: [] };
  // The parameters of callbacks that are passed to its methods lose their types along with it.
  const mayTypeCallbacks = flow.reads && flow.mutates && isObjectLike(before);
  return [mayTypeCallbacks ? { ...change, harm: { victim: "reader", withoutWitness: "compatible" } } : change];
}

/** The `T` of a `NoInfer<T>`. */
function keptFromInference(type: TypeView): TypeView | undefined {
  return type.isNoInfer ? type.operator.operands[0] : undefined;
}

/** For two types that are the same but for a `NoInfer` around one. */
function compareInference(before: TypeView, after: TypeView, flow: Flow): Difference[] {
  if (!flow.mutates || !isSupplied(flow)) return [];
  if (keptFromInference(before)) return [{ kind: "widened", before, after, route: [] }];
  // An argument that no longer takes part in inference must fit what the others give.
  return [{ kind: "narrowed", before, after, route: [], harm: BREAKS_SUPPLIERS }];
}

/** Compares what two types are, even if they are one export. */
export function compareDefinitions(
  comparison: Comparison,
  before: TypeView,
  after: TypeView,
  flow: Flow,
): readonly Difference[] {
  if (before.kind === "any") return compareFromAny(before, after, flow);
  if (after.kind === "any") return compareToAny(before, after, flow);
  if (before.kind === "unknown" && after.kind === "unknown") return [];

  const [old, current] = [keptFromInference(before), keptFromInference(after)];
  if (old === undefined && current === undefined) return compareCases(comparison, { before, after }, flow);
  const inner = comparison.compare(old ?? before, current ?? after, flow);
  return inner.length > 0 || (old && current) ? inner : compareInference(before, after, flow);
}
