import type { TypeView } from "../../compiler/package-views/type-view.js";
import type { PlacedDifference } from "../compare/placement.js";
import { isCallable, isList, isNullish, isTop } from "../compare/primitives.js";

/** A `boolean` is one case, as nobody takes it for a union. */
function casesOf({ cases }: TypeView): TypeView[] {
  return cases.filter((type) => !isNullish(type) && type.value !== true);
}

/** A function, or an object of the platform, is no case of a tagged union. */
function isObject(type: TypeView): boolean {
  return type.kind === "structure" && type.reference?.entity.origin !== "platform" && !isCallable(type);
}

function sortOf({ kind, value }: TypeView): string {
  return kind === "literal" ? typeof value : kind;
}

/** Whether code that reads what all the old cases have in common can read the new one too. */
function isLike(gained: TypeView, olds: readonly TypeView[]): boolean {
  if (isNullish(gained) || isTop(gained)) return false;
  if (olds.every(({ kind }) => kind === "literal") && olds.every(({ value }) => value !== false))
    return gained.kind === "literal" && olds.some(({ value }) => typeof value === typeof gained.value);
  const [first, ...others] = olds;
  const isOfObjects = olds.every(isObject);
  if (first === undefined || (others.length === 0 && !isOfObjects)) return false;
  const shared = [...first.members.keys()].filter((key) => others.every(({ members }) => members.has(key)));
  if (!isOfObjects) return shared.every((key) => gained.members.has(key));
  const sortsAt = ({ members }: TypeView, key: string): string[] =>
    members.get(key)?.type.cases.map(sortOf) ?? ["undefined"];
  const readsAlike = (key: string): boolean =>
    sortsAt(gained, key).every((sort) => olds.some((old) => sortsAt(old, key).includes(sort)));
  return isObject(gained) && shared.every(readsAlike);
}

function isLiterals(type: TypeView): boolean {
  return (
    type.kind === "literal" || (type.kind === "tuple" && type.elements.every((element) => isLiterals(element.type)))
  );
}

/** A constant has its value for a type, and so another type whenever it has another value. */
function isOfConstant(difference: PlacedDifference, before: TypeView, after: TypeView): boolean {
  const { meaning, route } = difference;
  const isHeld = meaning === "value" && route.every(({ at }) => at === "member" || at === "element" || at === "hidden");
  if (!isHeld || !isLiterals(before)) return false;
  if (!isLiterals(after)) return false;
  return isList(before) ? after.elements.length >= before.elements.length : typeof after.value === typeof before.value;
}

/** Errors are told apart by `instanceof`, and a test of the name compiles all the same. */
function isNameOfError({ entity, route }: PlacedDifference, before: TypeView, after: TypeView): boolean {
  const [only, other] = route;
  const isName = only?.at === "member" && only.member.key === "name" && other === undefined;
  return isName && entity?.is("class") === true && before.kind === "literal" && after.kind === "string";
}

/** Whether readers are harmed only if they have listed all that a union or a constant was. */
export function onlyGrew(difference: PlacedDifference): boolean {
  if (difference.kind === "enum-member-added") return true;
  // A constant that is now known to be one of its values is only ever tested for the others by mistake.
  if (difference.kind === "case-removed")
    return difference.meaning === "value" && difference.route.length === 0 && isLiterals(difference.after);
  if (difference.kind !== "widened" && difference.kind !== "replaced") return false;
  const { kind, before, after, cases = [], harm, isOpenEnded } = difference;
  if (isOpenEnded) return false;
  // Nothing can be done with a `never`, nor with a symbol, but to name its type.
  if (harm?.victim === "reader" && (before.kind === "never" || before.kind === "unique symbol")) return true;
  if (isOfConstant(difference, before, after) || isNameOfError(difference, before, after)) return true;
  const isOnlyGain = kind === "widened" && harm?.victim === "reader" && cases.length > 0;
  // Cases that were merged into a wider one are no longer told apart.
  const isLonger = casesOf(before).length > 0 && after.cases.length >= before.cases.length + cases.length;
  return isOnlyGain && isLonger && cases.every((gained) => isLike(gained, casesOf(before)));
}
