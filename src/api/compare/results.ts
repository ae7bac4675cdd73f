import { SignatureView } from "../../compiler/package-views/signature-view.js";
import type { Comparison } from "./context.js";
import { below, overruled, withoutHarm, type Difference, type Step } from "./difference.js";
import { BOTH, type Flow } from "./flow.js";
import { BREAKS_SUPPLIERS, harmToReaders } from "./harm.js";
import { withoutExcessChecks, withVoidResult } from "./leniency.js";

function comparePredicates(
  comparison: Comparison,
  before: SignatureView,
  after: SignatureView,
  flow: Flow,
): Difference[] {
  const [old, current] = [before.predicate, after.predicate];
  if (old === undefined) {
    const harm = flow.supplies === "always" ? BREAKS_SUPPLIERS : undefined;
    return current ? [{ kind: "predicate-added", signature: before, route: [], harm }] : [];
  }
  if (current?.subject !== old.subject || current.isAssertion !== old.isAssertion || (old.type && !current.type))
    return [{ kind: "predicate-removed", signature: before, route: [], harm: harmToReaders(flow) }];
  if (old.type === undefined || current.type === undefined) return [];
  // A guard that accepts less leaves more in the `else` branch.
  const differences = comparison
    .compare(old.type, current.type, old.isAssertion ? flow : { ...BOTH, mutates: false })
    .map((one) => (one.harm?.victim === "supplier" ? overruled(one, { withoutWitness: "compatible" }) : one));
  return below({ at: "predicate", signature: before, type: old.type }, differences);
}

/** Those who implement what the package hands out are too few to make every tightened result a break. */
function excuseLostNullish(difference: Difference, flow: Flow): Difference {
  if (flow.supplies !== "rarely" || difference.kind !== "narrowed") return difference;
  const losesOnlyNullish =
    difference.route.every(({ at }) => at === "argument") &&
    difference.cases?.every(({ kind }) => kind === "undefined" || kind === "null");
  return losesOnlyNullish ? { ...withoutHarm(difference), kind: "nullish-removed" } : difference;
}

export function compareResults(
  comparison: Comparison,
  before: SignatureView,
  after: SignatureView,
  flow: Flow,
): Difference[] {
  const inType = comparison
    .compare(before.returnType, after.returnType, flow)
    .map((one) => excuseLostNullish(one, flow));
  const step: Step = { at: "return", signature: before, type: before.returnType };
  const differences = [
    ...below(step, withVoidResult(withoutExcessChecks(inType), flow)),
    ...comparePredicates(comparison, before, after, flow),
  ];
  if (inType.length > 0 || before.returnsThis === after.returnsThis) return differences;
  if (after.returnsThis) return [{ kind: "return-this-added", signature: before, route: [] }];
  return [{ kind: "return-this-removed", signature: before, route: [], harm: harmToReaders(flow) }];
}
