import { MemberView } from "../../compiler/package-views/member-view.js";
import type { TypeView } from "../../compiler/package-views/type-view.js";
import type { Comparison } from "./context.js";
import { below, distinct, isHarmful, type Difference } from "./difference.js";
import { isSupplied, type Flow } from "./flow.js";
import { compareAbstractness, compareDictionaries, isBuiltIn } from "./leniency.js";
import { compareMember, type Holder } from "./members.js";
import { compareOverloads } from "./overloads.js";
import { stringIndexOf } from "./primitives.js";
import { isComparedElsewhere, type IsSettled } from "./settled.js";

export interface StructureOptions extends Holder {
  /** The static side of a class, or a function or namespace: its exports are compared as exports. */
  readonly isValueOfExport?: boolean;
  readonly isSettled?: IsSettled;
}

export const PLAIN: Holder = { isClass: false, isExported: false, isHandle: false };

function isVisible(member: MemberView): boolean {
  return member.visibility !== "private" && !member.marks.includes("internal");
}

/** No object can have a class's private member, so an interface that becomes such a class cannot be built any more. */
function shutsOutLiterals(added: MemberView, before: TypeView, { supplies }: Flow): boolean {
  if (added.visibility !== "private" || supplies !== "always" || before.members.has(added.key)) return false;
  return (
    [...before.members.values()].every(({ owner }) => !owner?.is("class")) && !before.reference?.entity.is("class")
  );
}

function removedMember(comparison: Comparison, member: MemberView, after: TypeView, flow: Flow): Difference[] {
  const step = { at: "member", member, type: member.type } as const;
  const index = member.isSymbol ? undefined : stringIndexOf(after);
  const viaIndex = index && comparison.compare(member.type, index, flow);
  // `other?: never` only kept the cases of a union apart.
  const isEmpty = member.type.cases.every(({ kind }) => kind === "undefined");
  const isHarmless =
    (viaIndex !== undefined && !viaIndex.some(isHarmful)) ||
    (isEmpty && !flow.reads) ||
    (member.isSymbol && !flow.reads);
  const unproven =
    isEmpty ||
    isBuiltIn(after, member.key) ||
    (member.isSymbol && !member.computedName?.startsWith("Symbol.") && member.isOptional)
      ? "harmless"
      : undefined;
  return below(step, [
    { kind: "member-removed", harms: isHarmless ? undefined : flow.reads ? "reader" : "supplier", unproven, route: [] },
  ]);
}

function addedMember(added: MemberView, before: TypeView, flow: Flow, { isClass }: Holder): Difference {
  const about = { route: [], name: added.key, added, before };
  if (isClass)
    return added.isAbstract
      ? { kind: "abstract-member-added", harms: "supplier", ...about }
      : { kind: "member-added", detail: "class", ...about };
  const harms = isSupplied(flow) && !added.isOptional ? "supplier" : undefined;
  const unproven = isBuiltIn(before, added.key) ? "harmless" : undefined;
  return { kind: "member-added", harms, unproven, detail: flow.reads ? "" : "input", ...about };
}

function compareIndexes(comparison: Comparison, before: TypeView, after: TypeView, flow: Flow): Difference[] {
  const news = new Set(after.indexes);
  const differences = before.indexes.flatMap(({ key, value, isReadonly }): Difference[] => {
    const step = { at: "entry", of: before, key, type: value } as const;
    const covering = [...news].filter((index) => comparison.fits(key, index.key, "old") || index.key.kind === "string");
    const current = covering.find((index) => index.key.kind === key.kind) ?? covering[0];
    if (current === undefined)
      return below(step, [
        { kind: "index-removed", harms: flow.reads ? "reader" : "supplier", route: [], before: key },
      ]);
    if (current.key.kind === key.kind) news.delete(current);
    const isFrozen = flow.reads && flow.mutates && current.isReadonly !== isReadonly;
    const modifiers: Difference[] = isFrozen
      ? [isReadonly ? { kind: "made-mutable", route: [] } : { kind: "made-readonly", harms: "reader", route: [] }]
      : [];
    return below(step, [...modifiers, ...comparison.compare(value, current.value, flow)]);
  });
  const added = [...news].map(({ key }): Difference => ({
    kind: "index-added",
    harms: flow.supplies === "always" && flow.mutates ? "supplier" : undefined,
    unproven: "harmless",
    route: [],
    before,
    after: key,
  }));
  return [...differences, ...added];
}

/** Compares two object types member by member. */
export function compareStructures(
  comparison: Comparison,
  before: TypeView,
  after: TypeView,
  flow: Flow,
  options: StructureOptions,
): readonly Difference[] {
  const { isValueOfExport = false, isSettled } = options;
  const differences: Difference[] = [];
  const isPlainPlatform = (old: MemberView, current: MemberView): boolean =>
    old.isPlatform &&
    current.isPlatform &&
    !before.reference?.arguments.length &&
    !after.reference?.arguments.length &&
    before.kind === after.kind;
  const olds = [...before.members.values()].filter((old) => {
    const current = after.members.get(old.key);
    const isLeftOut =
      (old.isIncidental && (isValueOfExport || old.key === "prototype")) ||
      (current && isPlainPlatform(old, current)) ||
      isSettled?.(old, current);
    return !isLeftOut && isVisible(old) && !(current && isComparedElsewhere(comparison, old, current));
  });
  MemberView.prefetch(olds);
  MemberView.prefetch(olds.flatMap(({ key }) => after.members.get(key) ?? []));
  for (const old of olds) {
    const current = after.members.get(old.key);
    const isGone = current === undefined || current.marks.includes("internal");
    differences.push(
      ...(isGone
        ? removedMember(comparison, old, after, flow)
        : compareMember(comparison, old, current, flow, options)),
    );
  }
  for (const [key, current] of after.members) {
    const old = before.members.get(key);
    if (
      (old && isVisible(old)) ||
      (current.isIncidental && (isValueOfExport || key === "prototype")) ||
      isSettled?.(undefined, current) ||
      (!isVisible(current) && !shutsOutLiterals(current, before, flow))
    )
      continue;
    differences.push(addedMember(current, before, old ? { ...flow, supplies: "never" } : flow, options));
  }
  const callable: Flow =
    options.isHandle && isSupplied(flow) && before.members.size > 0 ? { ...flow, supplies: "rarely" } : flow;
  return distinct([
    ...differences,
    ...compareOverloads(comparison, before.calls, after.calls, callable),
    ...compareOverloads(comparison, before.constructs, after.constructs, callable, {
      isOfClass: isValueOfExport && options.isClass,
    }),
    ...compareIndexes(comparison, before, after, flow),
    ...compareDictionaries(before, after, flow),
    ...(isValueOfExport ? [] : compareAbstractness(before, after, flow)),
  ]);
}
