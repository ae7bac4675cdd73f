import type { Entity } from "../../compiler/package-views/entity.js";

/**
 * The declaration that an alias only gives a name to, as `type Account = inner.Account` does. A CommonJS twin often has
 * one for each type of its ES module.
 */
export function forwardedTo(entity: Entity, passed: readonly Entity[] = []): Entity | undefined {
  const [only, other] = entity.is("alias") && entity.origin === "own" ? entity.syntax : [];
  const target = other === undefined ? only?.aliasTarget : undefined;
  if (target?.origin !== "own" || target.plainName !== entity.plainName || passed.includes(target)) return undefined;
  if (target.isAugmented || target.syntax.some(({ typeParameterNames }) => typeParameterNames.length > 0))
    return undefined;
  return forwardedTo(target, [...passed, entity]) ?? target;
}
