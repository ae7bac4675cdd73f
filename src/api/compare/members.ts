import type { MemberView } from "../../compiler/package-views/member-view.js";
import type { TypeView } from "../../compiler/package-views/type-view.js";
import type { Comparison } from "./context.js";
import { below, isHarmful, type Difference } from "./difference.js";
import { isSupplied, SUPPLIED, type Flow } from "./flow.js";
import { compareModifiers, type Holder } from "./modifiers.js";
import { compareOverloads } from "./overloads.js";
import { isNullish, isPrimitive } from "./primitives.js";
import { compareOptionally } from "./unions.js";

/** A release number that is typed as a literal changes with every release. */
export function isVersionConstant(name: string, before: TypeView, after: TypeView): boolean {
  const isVersion = ({ value }: TypeView): boolean =>
    /^v?\d+\.\d+\.\d+/.test(String(value)) ||
    (value !== undefined && /version|^(major|minor|patch|revision)$/i.test(name));
  return isVersion(before) && isVersion(after);
}

function compareValues(
  comparison: Comparison,
  before: MemberView,
  after: MemberView,
  flow: Flow,
): readonly Difference[] {
  const [old, current] = [before.type, after.type];
  if (isVersionConstant(before.key, old, current) && before.isReadonly) return [];
  return compareOptionally(
    comparison,
    { before: old, after: current, ignoresUndefined: before.isOptional || after.isOptional },
    flow,
  );
}

/** How what can be assigned to a mutable property differs. Its parts are not looked into: they are only read. */
function writeDifferences(comparison: Comparison, before: MemberView, after: MemberView): readonly Difference[] {
  const differences =
    before.writeType || after.writeType
      ? comparison.compare(before.writeType ?? before.type, after.writeType ?? after.type, SUPPLIED)
      : compareValues(comparison, before, after, SUPPLIED);
  return differences.filter(({ route }) => route.length === 0);
}

function refusesWrites(difference: Difference): boolean {
  if (!isHarmful(difference) || !("cases" in difference)) return false;
  const { cases = [], before } = difference;
  return cases.some((type) => isPrimitive(type) || before.kind === "union");
}

/** A property that is as good to read as it was may still refuse what consumers assign to it. */
function compareWrites(
  comparison: Comparison,
  before: MemberView,
  after: MemberView,
  flow: Flow,
  ofReads: readonly Difference[],
): Difference[] {
  if (!flow.reads || !flow.mutates || before.form === "method" || ofReads.some(isHarmful)) return [];
  const mayDiffer = ofReads.length > 0 || before.form === "accessor" || after.form === "accessor";
  if (!mayDiffer || before.isReadonly || after.isReadonly) return [];
  // A setter may come to take more while its getter gives the same.
  return writeDifferences(comparison, before, after).filter(
    (difference) => refusesWrites(difference) || (ofReads.length === 0 && difference.kind === "widened"),
  );
}

/** Every subclass supplies an abstract member, and hardly anyone the methods of what the package hands out. */
function flowOfMember(before: MemberView, isMethod: boolean, outer: Flow, holder: Holder): Flow {
  if (holder.isClass && before.isAbstract) return { ...outer, supplies: "always" };
  if (isMethod && holder.isHandle && isSupplied(outer)) return { ...outer, supplies: "rarely" };
  return outer;
}

function callsOf({ type }: MemberView): TypeView["calls"] {
  return type.cases.find((option) => !isNullish(option))?.calls ?? [];
}

export function compareMember(
  comparison: Comparison,
  before: MemberView,
  after: MemberView,
  outer: Flow,
  holder: Holder,
): Difference[] {
  const step = { at: "member", member: before, type: before.type } as const;
  const modifiers = compareModifiers(before, after, outer, holder);
  if (after.visibility === "private") return below(step, modifiers);
  const isMethod = before.form === "method" && after.form === "method";
  const flow = flowOfMember(before, isMethod, outer, holder);
  const values = isMethod
    ? compareOverloads(comparison, callsOf(before), callsOf(after), flow, { isMethod })
    : compareValues(comparison, before, after, flow);
  const writes = compareWrites(comparison, before, after, flow, values);
  if (writes.length === 0) return below(step, [...modifiers, ...values]);
  return [...below(step, modifiers), ...below({ ...step, isWrite: true }, writes)];
}
