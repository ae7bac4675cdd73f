import type { MemberView } from "../../compiler/package-views/member-view.js";
import type { Element, TypeView } from "../../compiler/package-views/type-view.js";
import { blocksAssignment } from "./blocking.js";
import type { Comparison, Side } from "./context.js";
import type { Flow } from "./flow.js";
import { isBeyondStructure } from "./intricacy.js";
import { isBuiltIn } from "./leniency.js";
import {
  isBare,
  isCallable,
  isList,
  isNarrowerPrimitive,
  isNullish,
  isObjectLike,
  isPrimitive,
  isSamePrimitive,
  stringIndexOf,
} from "./primitives.js";
import { compareStructures, PLAIN } from "./structures.js";
import { casesFor } from "./tags.js";

// The compiler relates only types of one program, where two copies of a class or symbol never match.
// So assignability is asked of the comparison itself: a type fits if nobody is harmed by the one direction.

const FLOWS: Readonly<Record<Side, Flow>> = {
  old: { reads: false, supplies: "always", mutates: false },
  new: { reads: true, supplies: "never", mutates: false },
};

/** The compiler's own limit. */
const MOST_TAG_VALUES = 25;

function elementAt(elements: readonly Element[], index: number): Element | undefined {
  return elements[index] ?? (elements.at(-1)?.arity === "rest" ? elements.at(-1) : undefined);
}

function fitsList(comparison: Comparison, source: TypeView, target: TypeView, side: Side): boolean {
  if (source.isReadonlyList && !target.isReadonlyList) return false;
  return Array.from({ length: Math.max(source.elements.length, target.elements.length) }).every((_, index) => {
    const [from, to] = [elementAt(source.elements, index), elementAt(target.elements, index)];
    if (from === undefined || to === undefined) return from === undefined && to?.arity !== "required";
    const isShort = to.arity === "required" && from.arity !== "required";
    return (
      !isShort &&
      (from.arity !== "rest" || target.elements.at(-1)?.arity === "rest") &&
      comparison.fits(from.type, to.type, side)
    );
  });
}

/** All its members are optional, so the compiler wants a value that has any members to have one of those. */
function isWeakFor(source: TypeView, target: TypeView): boolean {
  if (target.kind !== "structure" || !(isPrimitive(source) || isObjectLike(source) || source.kind === "intersection"))
    return false;
  const wanted = [...target.members.values()];
  if (wanted.length === 0 || !wanted.every(({ isOptional, key }) => isOptional && !source.members.has(key)))
    return false;
  const isWeak = !isCallable(target) && target.indexes.length === 0;
  return isWeak && (isPrimitive(source) || source.members.size > 0 || isCallable(source));
}

/** `apart` is a member that the caller has compared. */
function fitsMembers(comparison: Comparison, source: TypeView, target: TypeView, side: Side, apart?: string): boolean {
  const hasPartner = (member: MemberView): boolean => {
    const partner = source.members.get(member.key);
    if (partner === undefined) return member.isOptional || isBuiltIn(source, member.key);
    return member.visibility === "public" || partner.owner?.plainName === member.owner?.plainName;
  };
  const wanted = [...target.members.values()];
  if (!wanted.every(hasPartner) || (isPrimitive(source) && stringIndexOf(target))) return false;
  if (isBare(target)) return true;
  const isExtra = (member: MemberView | undefined): boolean =>
    member !== undefined && (member.key === apart || !target.members.has(member.key));
  const [before, after] = side === "old" ? [source, target] : [target, source];
  const differences = compareStructures(comparison, before, after, FLOWS[side], {
    ...PLAIN,
    skips: (old, current) => isExtra(old ?? current),
  });
  const implicit = stringIndexOf(source) ? undefined : stringIndexOf(target);
  if (implicit === undefined) return !differences.some(blocksAssignment);
  // An object literal's type has an index signature without saying so; an interface has one only for `any`.
  const isLiteral = source.kind === "structure" && !source.reference;
  const isCovered =
    implicit.kind === "any" ||
    (isLiteral && [...source.members.values()].every(({ type }) => comparison.fits(type, implicit, side)));
  return (
    isCovered && !differences.some((difference) => difference.kind !== "index-removed" && blocksAssignment(difference))
  );
}

/** `{ kind: "a" | "b" }` fits `{ kind: "a" } | { kind: "b" }`, as the compiler tries each value of a tag in turn. */
function fitsByTag(comparison: Comparison, source: TypeView, target: TypeView, side: Side): boolean {
  const options = casesFor(source, target).filter(({ kind }) => kind === "structure");
  const isShared = ({ key, form }: MemberView): boolean =>
    form === "property" && options.filter(({ members }) => members.has(key)).length > 1;
  if (options.length < 2) return false;
  return [...source.members.values()].filter(isShared).some(({ key, type: { cases } }) => {
    if (cases.length < 2 || cases.length > MOST_TAG_VALUES || !cases.some(({ kind }) => kind === "literal"))
      return false;
    return cases.every((value) =>
      options.some((option) => {
        const tag = option.members.get(key)?.type;
        return tag && comparison.fits(value, tag, side) && fitsMembers(comparison, source, option, side, key);
      }),
    );
  });
}

/** The `T` of a `Partial<T>` or `Readonly<T>` that is still unevaluated. Whatever it turns out to be, it fits. */
function relaxedBy({ kind, alias }: TypeView): TypeView | undefined {
  const isRelaxing =
    kind === "operator" && alias?.entity.origin === "platform" && /^(Partial|Readonly)$/.test(alias.entity.name);
  return isRelaxing ? alias.arguments[0] : undefined;
}

export function isAssignable(comparison: Comparison, source: TypeView, target: TypeView, side: Side): boolean {
  const fits = (from: TypeView, to: TypeView): boolean => comparison.fits(from, to, side);
  if (
    target.kind === "any" ||
    target.kind === "unknown" ||
    source.kind === "never" ||
    (source.kind === "any" && target.kind !== "never")
  )
    return true;
  if (source.kind === "union") return source.cases.every((option) => fits(option, target));
  if (target.kind === "union" && casesFor(source, target).some((option) => fits(source, option))) return true;
  if (target.kind === "union" && source.kind === "structure" && fitsByTag(comparison, source, target, side))
    return true;
  if (isWeakFor(source, target)) return false;
  const [before, after] = side === "old" ? [source, target] : [target, source];
  if (isPrimitive(source) && isPrimitive(target))
    return isSamePrimitive(before, after, comparison.counterparts) || isNarrowerPrimitive(source, target);
  const related = target.kind === "union" ? undefined : comparison.compareParts(before, after, FLOWS[side]);
  if (related && !related.some(blocksAssignment)) return true;
  const relaxed = relaxedBy(target);
  if (relaxed && fits(source, relaxed)) return true;
  // In `string & { _?: never }`, a part need have no member in common with the source.
  if (target.kind === "intersection")
    return target.parts.every((part) => isWeakFor(source, part) || fits(source, part));
  // A brand alone would pass for a dictionary, which the primitive that it marks is not.
  const needsIndex = (part: TypeView): boolean =>
    part.kind === "structure" && !stringIndexOf(part) && (stringIndexOf(target)?.kind ?? "any") !== "any";
  if (source.kind === "intersection" && source.parts.some((part) => !needsIndex(part) && fits(part, target)))
    return true;
  if (isBeyondStructure(comparison.counterparts, source)) return false;
  // The compiler can take seconds to find the constraint of one conditional type, so its branches stand in for that.
  if (source.kind === "operator" && source.operator.name === "conditional")
    return source.operator.operands.slice(2).every((branch) => fits(branch, target));
  if (source.kind === "parameter" || source.kind === "operator")
    return source.constraint !== undefined && fits(source.constraint, target);
  if (isNullish(source) || source.kind === "unknown" || source.kind === "unresolved") return false;
  if (target.kind === "object") return isObjectLike(source);
  if (isList(target))
    return isList(source)
      ? fitsList(comparison, source, target, side)
      : source.members.has("flatMap") && fitsMembers(comparison, source, target, side);
  if (target.kind !== "structure") return false;
  const name = target.reference?.entity;
  if (name?.origin === "platform" && name.name === "Function") return isCallable(source);
  const isOtherInstance = name?.origin === "platform" && source.reference?.entity.qualifiedName === name.qualifiedName;
  return (
    (name?.origin === "platform" && name.name === "Object") ||
    (!isOtherInstance && fitsMembers(comparison, source, target, side))
  );
}
