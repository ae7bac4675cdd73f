import { unknownTypeIn } from "../../compiler/package-views/entity-types.js";
import type { SignatureView } from "../../compiler/package-views/signature-view.js";
import type { TypeView } from "../../compiler/package-views/type-view.js";
import type { Comparison } from "./context.js";
import { isHarmful, type Difference } from "./difference.js";
import { BOTH, isSupplied, SUPPLIED, type Flow } from "./flow.js";

export function constraintOf(parameter: TypeView): TypeView {
  const { constraint } = parameter;
  return constraint && constraint.kind !== "any" ? constraint : unknownTypeIn(parameter.program);
}

export function requiredCount(parameters: readonly TypeView[]): number {
  return parameters.findLastIndex((parameter) => parameter.default === undefined) + 1;
}

/**
 * The new parameters of a signature, in the order of the old. Once one is inserted that must be written, no old list
 * of arguments works, which is one change; what else differs is then told by name and not by position.
 */
export function alignedWith(before: readonly TypeView[], after: readonly TypeView[]): readonly TypeView[] {
  if (requiredCount(after) <= before.length) return after;
  const kept = before.flatMap(({ text }) => after.find((parameter) => parameter.text === text) ?? []);
  return kept.length < before.length ? after : [...kept, ...after.filter((parameter) => !kept.includes(parameter))];
}

/** Pairs type parameters by position. One that has no partner stands for what it would be if left out. */
export function bindTypeParameters(
  { parameters }: Comparison,
  before: readonly TypeView[],
  after: readonly TypeView[],
  isInferred: boolean,
): void {
  parameters.bind(before, after);
  for (const extra of [...before.slice(after.length), ...after.slice(before.length)]) {
    parameters.substitute(extra, {
      usual: (isInferred ? extra.constraint : undefined) ?? extra.default ?? constraintOf(extra),
      // Callers of what was generic already may write its arguments out, and then nothing is inferred.
      supplied: isInferred && before.length === 0 ? (extra.constraint ?? constraintOf(extra)) : undefined,
    });
  }
}

function comparePair(
  comparison: Comparison,
  before: TypeView,
  after: TypeView,
  flow: Flow,
  isInferred: boolean,
): Omit<Difference, "route">[] {
  const differences: Omit<Difference, "route">[] = [];
  const bounds = { before: constraintOf(before), after: constraintOf(after) };
  const inConstraint = comparison.compare(bounds.before, bounds.after, SUPPLIED);
  const harm = inConstraint.find(
    (difference) => isHarmful(difference) && (difference.kind !== "member-removed" || isInferred),
  );
  if (harm)
    differences.push({
      kind: "constraint-narrowed",
      harms: "supplier",
      unproven: harm.kind === "member-removed" ? "harmless" : harm.unproven,
      ...bounds,
    });
  else if (inConstraint.length > 0) differences.push({ kind: "constraint-widened", ...bounds });

  if (before.default && after.default) {
    const inDefault = comparison.compare(
      before.default,
      after.default,
      isInferred ? flow : isSupplied(flow) && flow.reads ? BOTH : flow,
    );
    const harms = inDefault.find(isHarmful)?.harms;
    // Whether the default shows at all depends on where the parameter is used, and on what is inferred for it.
    if (inDefault.length > 0)
      differences.push({
        kind: "default-changed",
        harms,
        unproven: "harmless",
        before: before.default,
        after: after.default,
      });
  } else if (after.default) differences.push({ kind: "default-changed", after: after.default });
  else if (before.default && isInferred)
    differences.push({ kind: "default-changed", harms: "reader", unproven: "nothing", before: before.default });

  if (before.isConstParameter !== after.isConstParameter) {
    differences.push(before.isConstParameter ? { kind: "const-removed", harms: "reader" } : { kind: "const-added" });
  }
  return differences;
}

/** For a type; or for a signature, whose arguments consumers may write out or leave to inference. */
export function compareTypeParameters(
  comparison: Comparison,
  before: readonly TypeView[],
  after: readonly TypeView[],
  flow: Flow,
  signature?: SignatureView,
): Difference[] {
  const isInferred = signature !== undefined;
  const isWritten = !isInferred || flow.reads;
  const about = (index: number): Pick<Difference, "route" | "signature" | "index" | "name"> => ({
    route: [],
    signature,
    index,
    name: (before[index] ?? after[index])?.text ?? "",
  });
  const differences = before.flatMap((parameter, index): Difference[] => {
    const other = after[index];
    const found = other
      ? comparePair(comparison, parameter, other, flow, isInferred)
      : [{ kind: "type-parameter-removed", harms: "supplier" } as const];
    return isWritten ? found.map((difference) => ({ ...difference, ...about(index) })) : [];
  });
  const [was, is] = [requiredCount(before), requiredCount(after)];
  if (is > Math.max(was, isInferred ? 1 : 0) && isWritten && !(isInferred && before.length === 0))
    differences.push({ kind: "type-parameter-required", harms: "supplier", ...about(was) });
  else if (after.length > before.length) differences.push({ kind: "type-parameter-added", ...about(before.length) });
  return differences;
}
