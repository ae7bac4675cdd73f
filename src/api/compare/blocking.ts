import type { Difference, Step } from "./difference.js";
import { isSuspected, type Harm } from "./harm.js";

/**
 * The compiler lets the parameters of a method vary both ways, and the platform's types lean on that: a `Set<Dog>` is a
 * `ReadonlySet<Animal>`, and iterators differ in what `return` and `throw` take. What a callback is given still counts.
 */
function isInPlatformParameter({ route }: Difference): boolean {
  const index = route.findLastIndex(({ at }) => at === "parameter");
  const method = route.slice(0, Math.max(index, 0)).findLast(({ at }) => at === "member" || at === "parameter");
  return method?.at === "member" && method.member.isPlatform && method.member.form === "method";
}

/** No witness is sought for what only decides whether one type fits another, so doubt must be resolved without. */
function countsUnproven(harm: Harm, route: readonly Step[]): boolean {
  // What a newly generic method gives its callback is not left to inference.
  return isSuspected(harm) || (harm.turnsOnInference === true && route.some(({ at }) => at === "parameter"));
}

/** Whether a difference keeps one type from standing in for the other. A member too many, or a case too few, does not. */
export function blocksAssignment(difference: Difference): boolean {
  const { kind, harm, route } = difference;
  if (harm === undefined || !countsUnproven(harm, route) || isInPlatformParameter(difference)) return false;
  const isMissed = harm.victim === "reader";
  const last = route.at(-1);
  switch (kind) {
    case "case-removed":
    case "any-replaced":
    case "return-this-removed":
    case "type-parameter-removed":
    case "type-parameter-required":
      return false;
    case "index-removed":
      return isMissed;
    case "member-removed":
      // An optional member may be missing from a value, but those who read it need it in the type.
      return isMissed && !(last?.at === "member" && last.member.isOptional && last.member.isPlatform);
    case "parameter-removed":
      return isMissed && !(last?.at === "parameter" && last.signature.parameters[last.index]?.arity === "optional");
    default:
      return true;
  }
}
