import type { Entity } from "../../compiler/package-views/entity.js";
import type { MemberView } from "../../compiler/package-views/member-view.js";
import type { Comparison } from "./context.js";

/** Says of a member, given in each version that has it, that it needs no comparing here. */
export type SkipsMember = (before: MemberView | undefined, after: MemberView | undefined) => boolean;

/** A member that is written the same, or inherited from an export in both versions, has nothing to report here. */
export function unchangedMembers({ counterparts }: Comparison, before: Entity, after: Entity): SkipsMember {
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

/** Whether a member takes nothing from the type that has it: neither `this` nor a type argument. */
function standsAlone({ owner, declaredSyntax = [] }: MemberView): boolean {
  const parameters = owner?.syntax.flatMap(({ typeParameterNames }) => typeParameterNames) ?? [];
  return !declaredSyntax.some((syntax) => syntax.mentions(["this", ...parameters]));
}

/**
 * Two kinds of member say nothing new in whatever type they turn up: a method that stands alone and is written the same,
 * such as a `pipe` with dozens of overloads; and, in an intersection, a member that changed in an exported part.
 */
export function isComparedElsewhere({ counterparts }: Comparison, before: MemberView, after: MemberView): boolean {
  const isInIntersection = before.holder.parts.length + after.holder.parts.length > 0;
  if (before.form !== "method" && !isInIntersection) return false;
  const [was, is] = [before.declaredSyntax, after.declaredSyntax];
  if (was === undefined || is === undefined || before.owner === undefined || after.owner === undefined) return false;
  if (counterparts.isSameSyntax(was, is)) return standsAlone(before) && standsAlone(after);
  const isOwnHolder = [before, after].some(({ holder, owner }) => holder.reference?.entity === owner);
  return isInIntersection && !isOwnHolder && counterparts.isExport(before.owner, after.owner);
}
