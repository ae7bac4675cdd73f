import { unknownTypeIn } from "../../compiler/package-views/entity-types.js";
import type { SignatureView } from "../../compiler/package-views/signature-view.js";
import type { TypeView } from "../../compiler/package-views/type-view.js";
import { escapeRegExp } from "../../core/strings.js";
import type { Comparison } from "./context.js";
import { isHarmful, type Difference } from "./difference.js";
import { BOTH, isSupplied, SUPPLIED, type Flow } from "./flow.js";
import { BREAKS_READERS, BREAKS_SUPPLIERS } from "./harm.js";
import type { TypeParameterChange } from "./observation.js";

export function constraintOf(parameter: TypeView): TypeView {
  const { constraint } = parameter;
  return constraint && constraint.kind !== "any" ? constraint : unknownTypeIn(parameter.program);
}

export function requiredCount(parameters: readonly TypeView[]): number {
  return parameters.findLastIndex((parameter) => parameter.default === undefined) + 1;
}

/** No argument tells the `T` of `parse<T>(text: string): T`, so writing it out is the everyday call. */
export function isInferable({ typeParameters, parameters }: SignatureView): boolean {
  const text = parameters.map(({ type }) => type.text).join();
  return typeParameters
    .slice(0, Math.max(requiredCount(typeParameters), 1))
    .every((parameter) => new RegExp(`(?<![\\w$])${escapeRegExp(parameter.text)}(?![\\w$])`).test(text));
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

/** Which type parameter a difference is about. Only that of a signature can be inferred. */
type Subject = Pick<TypeParameterChange, "parameter" | "index" | "signature"> & Pick<Difference, "route">;

function compareConstraints(comparison: Comparison, old: TypeView, current: TypeView, subject: Subject): Difference[] {
  const change = { ...subject, before: constraintOf(old), after: constraintOf(current) };
  const inner = comparison.compare(change.before, change.after, SUPPLIED);
  // A member too many matters only in a literal, and so only in an argument that a type is inferred from.
  const isInferred = subject.signature !== undefined;
  const cause = inner.find((one) => isHarmful(one) && (one.kind !== "member-removed" || isInferred));
  if (cause?.harm === undefined) return inner.length > 0 ? [{ kind: "constraint-widened", ...change }] : [];
  const withoutWitness = cause.kind === "member-removed" ? "compatible" : cause.harm.withoutWitness;
  return [{ kind: "constraint-narrowed", ...change, harm: { victim: "supplier", withoutWitness } }];
}

function compareDefaults(
  comparison: Comparison,
  { default: before }: TypeView,
  { default: after }: TypeView,
  flow: Flow,
  subject: Subject,
): Difference[] {
  const change = { kind: "default-changed", ...subject } as const;
  const isInferred = subject.signature !== undefined;
  if (before === undefined) return after ? [{ ...change, after }] : [];
  // For a type, a default that is gone makes the parameter required, which is reported as that.
  if (after === undefined)
    return isInferred ? [{ ...change, before, harm: { victim: "reader", withoutWitness: "unreported" } }] : [];

  const isUsedBothWays = !isInferred && isSupplied(flow) && flow.reads;
  const inner = comparison.compare(before, after, isUsedBothWays ? BOTH : flow);
  if (inner.length === 0) return [];
  const victim = inner.find(isHarmful)?.harm?.victim;
  // Whether the default shows at all depends on where the parameter is used, and on what is inferred for it.
  return [{ ...change, before, after, harm: victim && { victim, withoutWitness: "compatible" } }];
}

function compareConstModifiers(before: TypeView, after: TypeView, subject: Subject): Difference[] {
  if (before.isConstParameter === after.isConstParameter) return [];
  if (after.isConstParameter) return [{ kind: "const-added", ...subject }];
  return [{ kind: "const-removed", ...subject, harm: BREAKS_READERS }];
}

/** Whether some list of type arguments that could be written is now too short. */
function requiresMore(before: readonly TypeView[], after: readonly TypeView[], isInferred: boolean): boolean {
  const [was, is] = [requiredCount(before), requiredCount(after)];
  if (!isInferred) return is > was;
  // A call has no list, and then all is inferred; or it has one argument at least.
  return before.length > 0 && is > Math.max(was, 1);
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
  const about = (parameter: TypeView, index: number): Subject => ({ parameter, index, signature, route: [] });
  const changes = before.flatMap((old, index): Difference[] => {
    const [current, subject] = [after[index], about(old, index)];
    if (current === undefined) return [{ kind: "type-parameter-removed", ...subject, harm: BREAKS_SUPPLIERS }];
    return [
      ...compareConstraints(comparison, old, current, subject),
      ...compareDefaults(comparison, old, current, flow, subject),
      ...compareConstModifiers(old, current, subject),
    ];
  });
  const differences = isWritten ? changes : [];

  const isRequired = isWritten && requiresMore(before, after, isInferred);
  const index = isRequired ? requiredCount(before) : before.length;
  const extra = before[index] ?? after[index];
  if (extra === undefined) return differences;
  const addition: Difference = isRequired
    ? { kind: "type-parameter-required", ...about(extra, index), harm: BREAKS_SUPPLIERS }
    : { kind: "type-parameter-added", ...about(extra, index) };
  return [...differences, addition];
}
