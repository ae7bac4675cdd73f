import { MemberView } from "../../compiler/package-views/member-view.js";
import type { TypeView } from "../../compiler/package-views/type-view.js";
import type { Comparison } from "./context.js";
import { below, distinct, doubted, isHarmful, type Difference } from "./difference.js";
import { isSupplied, type Flow } from "./flow.js";
import { BREAKS_SUPPLIERS, harmOfRemoval, type Harm } from "./harm.js";
import { compareAbstractness, compareDictionaries, isBuiltIn } from "./leniency.js";
import { compareMember } from "./members.js";
import { readonlyChange, type Holder } from "./modifiers.js";
import { compareOverloads } from "./overloads.js";
import { isTop, stringIndexOf } from "./primitives.js";
import { isComparedElsewhere, type SkipsMember } from "./skipped-members.js";

export interface StructureOptions extends Holder {
  /** The static side of a class, or a function or namespace: its exports are compared as exports. */
  readonly isValueOfExport?: boolean;
  readonly skips?: SkipsMember;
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

/** `other?: never` only kept the cases of a union apart. */
function holdsNothing({ type }: MemberView): boolean {
  return type.cases.every(({ kind }) => kind === "undefined");
}

function harmOfRemovedMember(
  comparison: Comparison,
  member: MemberView,
  after: TypeView,
  flow: Flow,
): Harm | undefined {
  const index = member.isSymbol ? undefined : stringIndexOf(after);
  if (index && !comparison.compare(member.type, index, flow).some(isHarmful)) return undefined;
  if (!flow.reads && (holdsNothing(member) || member.isSymbol)) return undefined;
  const isBrand = member.isSymbol && member.isOptional && !member.computedName?.startsWith("Symbol.");
  const mayGoUnmissed = holdsNothing(member) || isBuiltIn(after, member.key) || isBrand;
  return { ...harmOfRemoval(flow), withoutWitness: mayGoUnmissed ? "compatible" : "break" };
}

function removedMember(comparison: Comparison, member: MemberView, after: TypeView, flow: Flow): Difference[] {
  const harm = harmOfRemovedMember(comparison, member, after, flow);
  return below({ at: "member", member, type: member.type }, [{ kind: "member-removed", route: [], harm }]);
}

/** An index signature let the key have values that its own type may now refuse. */
function narrowsKey({ fits }: Comparison, added: MemberView, before: TypeView, { supplies, mutates }: Flow): boolean {
  const index = supplies === "always" && mutates && !added.isSymbol ? stringIndexOf(before) : undefined;
  return index !== undefined && !isTop(added.type) && (isTop(index) || !fits(index, added.type, "old"));
}

function addedMember(
  comparison: Comparison,
  added: MemberView,
  before: TypeView,
  flow: Flow,
  { isClass }: Holder,
): Difference {
  const addition = { kind: "member-added", added, before, route: [] } as const;
  if (isClass && added.isAbstract)
    return { ...addition, kind: "abstract-member-added", addedTo: "class", harm: BREAKS_SUPPLIERS };
  if (isClass) return { ...addition, addedTo: "class" };
  const addedTo = flow.reads ? "output" : "input";
  if (added.isOptional && narrowsKey(comparison, added, before, flow))
    return { ...addition, addedTo, harm: { victim: "supplier", withoutWitness: "compatible", leniency: "any-key" } };
  if (added.isOptional || !isSupplied(flow)) return { ...addition, addedTo };
  const withoutWitness = isBuiltIn(before, added.key) ? "compatible" : "break";
  return { ...addition, addedTo, harm: { victim: "supplier", withoutWitness } };
}

function compareIndexes(comparison: Comparison, before: TypeView, after: TypeView, flow: Flow): Difference[] {
  const news = new Set(after.indexes);
  const differences = before.indexes.flatMap(({ key, value, isReadonly }): Difference[] => {
    const step = { at: "entry", of: before, key, type: value } as const;
    const covering = [...news].filter((index) => comparison.fits(key, index.key, "old") || index.key.kind === "string");
    const current = covering.find((index) => index.key.kind === key.kind) ?? covering[0];
    if (current === undefined)
      return below(step, [{ kind: "index-removed", before: key, route: [], harm: harmOfRemoval(flow) }]);
    if (current.key.kind === key.kind) news.delete(current);
    const isAssigned = flow.reads && flow.mutates;
    const modifiers = isAssigned && current.isReadonly !== isReadonly ? [readonlyChange(current.isReadonly)] : [];
    return below(step, [...modifiers, ...comparison.compare(value, current.value, flow)]);
  });
  const harm = flow.supplies === "always" && flow.mutates ? BREAKS_SUPPLIERS : undefined;
  const added = [...news].map(({ key }): Difference => ({ kind: "index-added", before, after: key, route: [], harm }));
  return [...differences, ...doubted(added, { withoutWitness: "compatible" })];
}

/** The exports of a namespace are compared as exports, and a `prototype` as the class. */
function isNoMember(member: MemberView, { isValueOfExport = false }: StructureOptions): boolean {
  return member.isIncidental && (isValueOfExport || member.key === "prototype");
}

function compareOldMembers(
  comparison: Comparison,
  before: TypeView,
  after: TypeView,
  flow: Flow,
  options: StructureOptions,
): Difference[] {
  const isPlainPlatform = (old: MemberView, current: MemberView): boolean =>
    old.isPlatform &&
    current.isPlatform &&
    !before.reference?.arguments.length &&
    !after.reference?.arguments.length &&
    before.kind === after.kind;
  const olds = [...before.members.values()].filter((old) => {
    const current = after.members.get(old.key);
    if (isNoMember(old, options) || (current && isPlainPlatform(old, current))) return false;
    if (options.skips?.(old, current) || !isVisible(old)) return false;
    return current === undefined || !isComparedElsewhere(comparison, old, current);
  });
  MemberView.prefetch(olds);
  MemberView.prefetch(olds.flatMap(({ key }) => after.members.get(key) ?? []));
  return olds.flatMap((old) => {
    const current = after.members.get(old.key);
    if (current === undefined || current.marks.includes("internal")) return removedMember(comparison, old, after, flow);
    return compareMember(comparison, old, current, flow, options);
  });
}

function findNewMembers(
  comparison: Comparison,
  before: TypeView,
  after: TypeView,
  flow: Flow,
  options: StructureOptions,
): Difference[] {
  return [...after.members.values()].flatMap((current) => {
    const old = before.members.get(current.key);
    if ((old && isVisible(old)) || isNoMember(current, options) || options.skips?.(undefined, current)) return [];
    if (!isVisible(current) && !shutsOutLiterals(current, before, flow)) return [];
    // One that was there unseen is not new to those who supplied it.
    return [addedMember(comparison, current, before, old ? { ...flow, supplies: "never" } : flow, options)];
  });
}

/** Compares two object types member by member. */
export function compareStructures(
  comparison: Comparison,
  before: TypeView,
  after: TypeView,
  flow: Flow,
  options: StructureOptions,
): readonly Difference[] {
  const { isValueOfExport = false, isClass, isHandle } = options;
  const callable: Flow =
    isHandle && isSupplied(flow) && before.members.size > 0 ? { ...flow, supplies: "rarely" } : flow;
  return distinct([
    ...compareOldMembers(comparison, before, after, flow, options),
    ...findNewMembers(comparison, before, after, flow, options),
    ...compareOverloads(comparison, before.calls, after.calls, callable),
    ...compareOverloads(comparison, before.constructs, after.constructs, callable, {
      isOfClass: isValueOfExport && isClass,
    }),
    ...compareIndexes(comparison, before, after, flow),
    ...compareDictionaries(before, after, flow),
    ...(isValueOfExport ? [] : compareAbstractness(before, after, flow)),
  ]);
}
