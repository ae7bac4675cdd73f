import type { TypeView } from "../../compiler/package-views/type-view.js";
import type { Counterparts } from "./counterparts.js";

/**
 * Whether a type is computed by one of a package's many hidden generics. Each look into it has the compiler instantiate
 * the layers below, to end in doubt all the same; calls with real arguments settle more, and sooner.
 */
export function isBeyondStructure(counterparts: Counterparts, type: TypeView): boolean {
  if (!counterparts.isIntricate || type.kind !== "operator") return false;
  const entity = type.alias?.entity;
  return entity?.origin === "own" && !counterparts.survives(entity);
}
