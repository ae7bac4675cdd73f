import type { MemberView } from "../../compiler/package-views/member-view.js";
import type { TypeView } from "../../compiler/package-views/type-view.js";
import type { Comparison } from "./context.js";
import { below, isHarmful, type Difference } from "./difference.js";
import { isSupplied, SUPPLIED, type Flow } from "./flow.js";
import { compareOverloads } from "./overloads.js";
import { isNullish, isPrimitive } from "./primitives.js";
import { compareVisibility } from "./signature.js";
import { compareCases } from "./unions.js";

/** What is known about the type that has the members. */
export interface Holder {
  /** Two versions of one class. */
  readonly isClass: boolean;
  /** Consumers can name it, and so keep and change their own values of it. */
  readonly isExported: boolean;
  /** The package hands it out too, so its methods are the package's. */
  readonly isHandle: boolean;
}

type Finding = Omit<Difference, "route">;

/** A release number that is typed as a literal changes with every release. */
export function isVersionConstant(name: string, before: TypeView, after: TypeView): boolean {
  const isVersion = ({ value }: TypeView): boolean =>
    /^v?\d+\.\d+\.\d+/.test(String(value)) ||
    (value !== undefined && /version|^(major|minor|patch|revision)$/i.test(name));
  return isVersion(before) && isVersion(after);
}

function compareModifiers(before: MemberView, after: MemberView, flow: Flow, holder: Holder): Finding[] {
  const findings = compareVisibility(before.visibility, after.visibility);
  if (before.isOptional && !after.isOptional)
    findings.push({ kind: "made-required", harms: isSupplied(flow) ? "supplier" : undefined });
  if (!before.isOptional && after.isOptional) {
    const mayBeUndefined = before.type.cases.some(
      ({ kind }) => kind === "undefined" || kind === "any" || kind === "unknown",
    );
    findings.push({ kind: "made-optional", harms: flow.reads && !mayBeUndefined ? "reader" : undefined });
  }
  if (
    flow.mutates &&
    before.form !== "method" &&
    after.form !== "method" &&
    before.isReadonly !== after.isReadonly &&
    (flow.reads || holder.isExported)
  ) {
    findings.push(after.isReadonly ? { kind: "made-readonly", harms: "reader" } : { kind: "made-mutable" });
  }
  if (holder.isClass && before.isAbstract !== after.isAbstract)
    findings.push(after.isAbstract ? { kind: "made-abstract", harms: "supplier" } : { kind: "made-concrete" });
  // A subclass must override a member in its own form, and only a method lets an implementer narrow its parameters.
  const isOverridden = holder.isClass ? holder.isExported : isSupplied(flow) && before.form === "method";
  if (before.form !== after.form && isOverridden && flow.mutates)
    findings.push({ kind: "form-changed", harms: "supplier", unproven: "nothing", detail: after.form });
  if (after.marks.includes("deprecated") && !before.marks.includes("deprecated")) findings.push({ kind: "deprecated" });
  return findings;
}

function compareValues(
  comparison: Comparison,
  before: MemberView,
  after: MemberView,
  flow: Flow,
): readonly Difference[] {
  const [old, current] = [before.type, after.type];
  if (isVersionConstant(before.key, old, current) && before.isReadonly) return [];
  const isPlain =
    (!before.isOptional && !after.isOptional) ||
    [old, current].some(({ kind }) => kind === "any" || kind === "unknown");
  return isPlain
    ? comparison.compare(old, current, flow)
    : compareCases(comparison, { before: old, after: current, ignoresUndefined: true }, flow);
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
  const { cases = [], before } = difference;
  return isHarmful(difference) && cases.some((type) => isPrimitive(type) || before?.kind === "union");
}

export function compareMember(
  comparison: Comparison,
  before: MemberView,
  after: MemberView,
  outer: Flow,
  holder: Holder,
): Difference[] {
  const step = { at: "member", member: before, type: before.type } as const;
  const modifiers = compareModifiers(before, after, outer, holder).map((finding): Difference => ({
    ...finding,
    route: [],
  }));
  if (after.visibility === "private") return below(step, modifiers);
  const isMethod = before.form === "method" && after.form === "method";
  const isImplemented = holder.isClass && before.isAbstract;
  const flow: Flow = isImplemented
    ? { ...outer, supplies: "always" }
    : isMethod && holder.isHandle && isSupplied(outer)
      ? { ...outer, supplies: "rarely" }
      : outer;
  const callsOf = ({ type }: MemberView): TypeView["calls"] =>
    type.cases.find((option) => !isNullish(option))?.calls ?? [];
  const values = isMethod
    ? compareOverloads(comparison, callsOf(before), callsOf(after), flow, { isMethod })
    : compareValues(comparison, before, after, flow);
  const isWritten =
    flow.reads &&
    flow.mutates &&
    !isMethod &&
    before.form !== "method" &&
    !values.some(isHarmful) &&
    (values.length > 0 || before.form === "accessor" || after.form === "accessor");
  const written =
    isWritten && !before.isReadonly && !after.isReadonly ? writeDifferences(comparison, before, after) : [];
  // A setter may come to take more while its getter gives the same.
  const writes = written.filter((one) => refusesWrites(one) || (values.length === 0 && one.kind === "widened"));
  return writes.length > 0
    ? [...below(step, modifiers), ...below({ ...step, isWrite: true }, writes)]
    : below(step, [...modifiers, ...values]);
}
