import type { Difference } from "./difference.js";

/**
 * The compiler lets the parameters of a method vary both ways, and the platform's types lean on that: a `Set<Dog>` is a
 * `ReadonlySet<Animal>`, and iterators differ in what `return` and `throw` take. What a callback is given still counts.
 */
function isInPlatformParameter({ route }: Difference): boolean {
  const index = route.findLastIndex(({ at }) => at === "parameter");
  const method = route.slice(0, Math.max(index, 0)).findLast(({ at }) => at === "member" || at === "parameter");
  return method?.at === "member" && method.member.isPlatform && method.member.form === "method";
}

/** Whether a difference keeps one type from standing in for the other. A member too many, or a case too few, does not. */
export function blocksAssignment(difference: Difference): boolean {
  const { kind, harms, unproven, route, turnsOnInference } = difference;
  const last = route.at(-1);
  // No witness follows to settle what a newly generic method gives its callback, so here it counts.
  const isInCallback = turnsOnInference && route.some(({ at }) => at === "parameter");
  if (harms === undefined || (unproven !== undefined && unproven !== "undecided" && !isInCallback)) return false;
  if (kind === "case-removed" || kind === "any-replaced" || isInPlatformParameter(difference)) return false;
  // An optional member may be missing from a value, but those who read it need it in the type.
  if (kind === "member-removed")
    return harms === "reader" && !(last?.at === "member" && last.member.isOptional && last.member.isPlatform);
  if (kind === "index-removed") return harms === "reader";
  if (kind === "parameter-removed")
    return (
      harms === "reader" && !(last?.at === "parameter" && last.signature.parameters[last.index]?.arity === "optional")
    );
  return !kind.startsWith("type-parameter") && kind !== "return-this-removed";
}
