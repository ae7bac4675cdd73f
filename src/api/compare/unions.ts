import type { TypeView } from "../../compiler/package-views/type-view.js";
import type { Comparison } from "./context.js";
import { below, isHarmful, type Difference } from "./difference.js";
import { BOTH, type Flow } from "./flow.js";
import { entityOf, isList, isPrimitive, isSamePrimitive, isTop, primitiveKey } from "./primitives.js";
import { judgeUnmatchedCases } from "./unmatched-cases.js";

/** Past this many pairs, members of two unions are matched only by their looks. */
const MOST_BLIND_PAIRS = 400;

/** The first required property that holds one literal. */
export function discriminantOf(type: TypeView): { readonly name: string; readonly value: TypeView } | undefined {
  const members =
    type.kind === "structure" && type.reference?.entity.origin !== "platform" ? [...type.members.values()] : [];
  const member = members.find(
    ({ form, isOptional, isSymbol, type: value }) =>
      form === "property" && !isOptional && !isSymbol && value.kind === "literal",
  );
  return member && { name: member.key, value: member.type };
}

/** Equal for members of two unions that are likely two versions of one case. */
function looksOf(type: TypeView): string {
  if (isPrimitive(type)) return primitiveKey(type);
  if (isList(type)) return "list";
  const name = entityOf(type)?.plainName;
  if (name !== undefined) return name;
  if (type.kind === "operator") return type.operator.name;
  if (type.kind !== "structure") return type.kind;
  const discriminant = discriminantOf(type);
  return discriminant ? `${discriminant.name}=${discriminant.value.value}` : [...type.members.keys()].sort().join();
}

/** Removes from both sets the pairs that pass the test. */
function match(
  olds: Set<TypeView>,
  news: Set<TypeView>,
  keyOf: (type: TypeView) => string,
  test: (before: TypeView, after: TypeView) => boolean,
): void {
  if (olds.size === 0 || news.size === 0) return;
  const byKey = new Map<string, TypeView[]>();
  for (const after of news) byKey.set(keyOf(after), [...(byKey.get(keyOf(after)) ?? []), after]);
  for (const before of olds) {
    const after = byKey.get(keyOf(before))?.find((candidate) => news.has(candidate) && test(before, candidate));
    if (after === undefined) continue;
    olds.delete(before);
    news.delete(after);
  }
}

interface Sides {
  readonly before: TypeView;
  readonly after: TypeView;
  /** Set for an optional member or parameter, whose `undefined` is compared as its being optional. */
  readonly ignoresUndefined?: boolean;
}

/** Another member of the union may well take what this one no longer does, or have given what it now gives. */
function isMadeUpByOthers(
  comparison: Comparison,
  unions: Sides,
  pair: Sides,
  differences: readonly Difference[],
): boolean {
  const hasOthers = [unions.before, unions.after].some(({ cases }) => compositesOf(cases).length > 1);
  const harmful = differences.filter(isHarmful);
  if (!hasOthers || harmful.length === 0 || differences.some(({ kind }) => kind === "member-removed")) return false;
  return harmful.every(({ harm }) =>
    harm?.victim === "supplier"
      ? comparison.fits(pair.before, unions.after, "old")
      : comparison.fits(pair.after, unions.before, "new"),
  );
}

function compositesOf(types: Iterable<TypeView>): TypeView[] {
  return [...types].filter((type) => !isPrimitive(type));
}

/** Compares two types case by case. A type that is no union has one case. */
export function compareCases(comparison: Comparison, sides: Sides, flow: Flow): readonly Difference[] {
  const { before, after, ignoresUndefined } = sides;
  const prepare = (types: readonly TypeView[]): Set<TypeView> =>
    new Set(
      types
        .map((type) => comparison.parameters.resolve(type, flow))
        .filter(({ kind }) => !ignoresUndefined || kind !== "undefined"),
    );
  const isSame = (old: TypeView, current: TypeView): boolean => {
    if (isPrimitive(old) && old.kind !== "template") return isSamePrimitive(old, current, comparison.counterparts);
    return comparison.compareParts(old, current, BOTH)?.length === 0;
  };
  let [olds, news] = [prepare(before.writtenCases), prepare(after.writtenCases)];
  const [[onlyOld], [onlyNew]] = [olds, news];
  if (olds.size === 1 && news.size === 1 && onlyOld && onlyNew && (onlyOld !== before || onlyNew !== after))
    return comparison.compare(onlyOld, onlyNew, flow);

  match(
    olds,
    news,
    ({ kind }) => String(kind === "union"),
    (old, current) => old.kind === "union" && isSame(old, current),
  );
  [olds, news] = [prepare([...olds].flatMap(({ cases }) => cases)), prepare([...news].flatMap(({ cases }) => cases))];
  const isSingle = before.kind !== "union" && after.kind !== "union";
  if (!isSingle || isPrimitive(before)) match(olds, news, looksOf, isSame);
  if (!isSingle && olds.size * news.size <= MOST_BLIND_PAIRS)
    match(
      olds,
      news,
      (type) => String(isPrimitive(type)),
      (old, current) => !isPrimitive(old) && isSame(old, current),
    );

  const differences: Difference[] = [];
  const descend = (old: TypeView, current: TypeView): boolean => {
    const inner = comparison.compareParts(old, current, flow);
    if (inner === undefined || isMadeUpByOthers(comparison, sides, { before: old, after: current }, inner))
      return false;
    differences.push(...(isSingle ? inner : below({ at: "case", type: old }, inner)));
    return true;
  };
  match(olds, news, isSingle ? (): string => "" : looksOf, descend);
  if (!isSingle && compositesOf(olds).length === 1 && compositesOf(news).length === 1)
    match(olds, news, (type) => String(isPrimitive(type)), descend);
  return [...differences, ...judgeUnmatchedCases(comparison, sides, [...olds], [...news], flow)];
}

/** For the types of a member or a parameter, which may be optional. */
export function compareOptionally(comparison: Comparison, sides: Sides, flow: Flow): readonly Difference[] {
  const { before, after, ignoresUndefined } = sides;
  if (!ignoresUndefined || isTop(before) || isTop(after)) return comparison.compare(before, after, flow);
  return compareCases(comparison, sides, flow);
}
