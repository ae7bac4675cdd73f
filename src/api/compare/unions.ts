import type { TypeView } from "../../compiler/package-views/type-view.js";
import type { Comparison } from "./context.js";
import { below, isHarmful, type Difference } from "./difference.js";
import { BOTH, isSupplied, type Flow } from "./flow.js";
import { compareLookalikes, primitivesRefused } from "./leniency.js";
import { isList, isNullish, isPrimitive, isSamePrimitive, primitiveKey } from "./primitives.js";
import { hasGenericHole } from "./templates.js";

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
  const name = (type.reference ?? type.alias)?.entity.plainName;
  if (name !== undefined || type.kind !== "structure")
    return name ?? (type.kind === "operator" ? type.operator.name : type.kind);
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

const isOpenEnded = (type: TypeView): boolean =>
  type.kind === "operator" ||
  type.kind === "unresolved" ||
  hasGenericHole(type) ||
  (type.kind === "intersection" && type.parts.some(isOpenEnded)) ||
  (isList(type) && type.elements.some(({ arity }) => arity === "spread"));

/** Nobody switches over the kind of buffer behind a typed array, so `Uint8Array<ArrayBuffer>` only says more. */
function isBackingStore({ alias }: TypeView): boolean {
  return alias?.entity.origin === "platform" && alias.entity.name === "ArrayBufferLike";
}

interface Sides {
  readonly before: TypeView;
  readonly after: TypeView;
  /** Set for an optional member or parameter, whose `undefined` is compared as its being optional. */
  readonly ignoresUndefined?: boolean;
}

/** What the members that only one side has mean for consumers. */
function judgeLeftovers(
  comparison: Comparison,
  { before, after }: Sides,
  olds: readonly TypeView[],
  news: readonly TypeView[],
  flow: Flow,
): Difference[] {
  const lost = [
    ...olds.filter((type) => !comparison.fits(type, after, "old")),
    ...(isSupplied(flow) ? primitivesRefused(comparison, olds, after, "old") : []),
  ];
  const gained = news.filter((type) => !comparison.fits(type, before, "new"));
  if (lost.length + gained.length === 0)
    return olds.length > 0 ? compareLookalikes(comparison, before, after, flow) : [];
  const kind = lost.length === 0 ? "widened" : gained.length === 0 ? "narrowed" : "replaced";
  const unproven = [...olds, ...news].some(isOpenEnded) ? "undecided" : undefined;
  const difference = { kind, route: [], before, after, unproven } as const;
  // Nobody reads a `void`, and a callback that may return one may return anything.
  if (gained.length > 0 && flow.reads && before.kind !== "void")
    return [{ ...difference, harms: "reader", cases: gained }];
  const isOnlyNullish = gained.length === 0 && lost.every(isNullish) && before.kind !== "void";
  if (lost.length > 0 && isSupplied(flow) && after.kind !== "void")
    return [{ ...difference, harms: "supplier", cases: lost }];
  if (isOnlyNullish) return [{ ...difference, kind: "nullish-removed", cases: lost }];
  const gone =
    before.kind === "union" && flow.reads && !isBackingStore(before)
      ? lost.filter((type) => !isNullish(type) && !after.cases.some((kept) => comparison.fits(kept, type, "new")))
      : [];
  return [
    gone.length > 0
      ? { ...difference, kind: "case-removed", harms: "reader", cases: gone }
      : { ...difference, cases: lost.length > 0 ? lost : gained },
  ];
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
    // Another member of the union may well take what this one no longer does.
    const isMadeUp = (difference: Difference): boolean =>
      difference.harms === "supplier" ? comparison.fits(old, after, "old") : comparison.fits(current, before, "new");
    const harmful = inner?.filter(isHarmful) ?? [];
    const hasOthers = [before, after].some(({ cases }) => cases.filter((type) => !isPrimitive(type)).length > 1);
    if (
      inner === undefined ||
      (hasOthers &&
        harmful.length > 0 &&
        !inner.some(({ kind }) => kind === "member-removed") &&
        harmful.every(isMadeUp))
    )
      return false;
    differences.push(...(isSingle ? inner : below({ at: "case", type: old }, inner)));
    return true;
  };
  match(olds, news, isSingle ? (): string => "" : looksOf, descend);
  const composites = (types: Set<TypeView>): TypeView[] => [...types].filter((type) => !isPrimitive(type));
  if (!isSingle && composites(olds).length === 1 && composites(news).length === 1)
    match(olds, news, (type) => String(isPrimitive(type)), descend);
  return [...differences, ...judgeLeftovers(comparison, sides, [...olds], [...news], flow)];
}
