import type { Entity } from "../../compiler/surface/entity.js";
import type { MemberView } from "../../compiler/surface/member-view.js";
import type { TypeView } from "../../compiler/surface/type-view.js";
import type { Comparison } from "./context.js";
import { below, distinct, isHarmful, type Difference } from "./difference.js";
import { isSupplied, type Flow } from "./flow.js";
import { compareMember, type Holder } from "./members.js";
import { compareOverloads } from "./overloads.js";

export interface StructureOptions extends Holder {
  /** The static side of a class, or a function or namespace: its exports are compared as exports. */
  readonly isValueOfExport?: boolean;
  /** Says of a member, given in each version that has it, that it needs no comparing here. */
  readonly isSettled?: (before: MemberView | undefined, after: MemberView | undefined) => boolean;
}

export const PLAIN: Holder = { isClass: false, isExported: false, isHandle: false };

/** A member that is written the same, or inherited from an export in both versions, has nothing to report here. */
export function settledMembers(
  { counterparts }: Comparison,
  before: Entity,
  after: Entity,
): NonNullable<StructureOptions["isSettled"]> {
  const heads = (entity: Entity): Entity["syntax"] => entity.syntax.filter(({ members }) => members);
  const hasSameHead = heads(before).length > 0 && counterparts.isSameSyntax(heads(before), heads(after));
  const isInherited = (member: MemberView | undefined, entity: Entity): boolean => {
    const owner = member?.owner;
    return (
      member === undefined ||
      member.isPlatform ||
      (owner !== undefined && owner !== entity && counterparts.survives(owner))
    );
  };
  return (old, current) => {
    if (!hasSameHead) return false;
    const [was, is] = [old?.syntaxIn(before), current?.syntaxIn(after)];
    return was && is ? counterparts.isSameSyntax(was, is) : isInherited(old, before) && isInherited(current, after);
  };
}

function isVisible(member: MemberView): boolean {
  return member.visibility !== "private" && !member.marks.includes("internal");
}

function stringIndexOf(type: TypeView): TypeView | undefined {
  return type.indexes.find(({ key }) => key.kind === "string")?.value;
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
    isEmpty || (member.isSymbol && !member.computedName?.startsWith("Symbol.") && member.isOptional)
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
  return { kind: "member-added", harms, detail: flow.reads ? "" : "input", ...about };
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
  for (const [key, old] of before.members) {
    const current = after.members.get(key);
    if (
      (old.isIncidental && (isValueOfExport || key === "prototype")) ||
      (current && isPlainPlatform(old, current)) ||
      isSettled?.(old, current) ||
      !isVisible(old)
    )
      continue;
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
      !isVisible(current)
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
  ]);
}
