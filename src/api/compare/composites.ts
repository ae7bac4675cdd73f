import type { Element, TypeView } from "../../compiler/package-views/type-view.js";
import type { Comparison } from "./context.js";
import { below, type Difference } from "./difference.js";
import { BOTH, type Flow } from "./flow.js";
import { harmToReaders, harmToSuppliers } from "./harm.js";
import { isPrimitive } from "./primitives.js";

/** Lists of one form are compared item by item. */
export function compareLists(
  comparison: Comparison,
  before: TypeView,
  after: TypeView,
  flow: Flow,
): Difference[] | undefined {
  const news = after.elements;
  const form = (elements: readonly Element[]): string => elements.map(({ arity }) => arity).join();
  if (form(before.elements) !== form(news)) return undefined;
  const differences = before.elements.flatMap(({ type }, index) =>
    below({ at: "element", of: before, index, type }, comparison.compare(type, news[index]?.type ?? type, flow)),
  );
  if (before.isReadonlyList === after.isReadonlyList) return differences;
  const change: Difference = after.isReadonlyList
    ? { kind: "widened", before, after, route: [], harm: harmToReaders(flow) }
    : { kind: "narrowed", before, after, route: [], harm: harmToSuppliers(flow) };
  return [...differences, change];
}

/** Intersections with a primitive or generic part are compared part by part, if each has a partner. */
export function compareIntersections(
  comparison: Comparison,
  before: TypeView,
  after: TypeView,
  flow: Flow,
): Difference[] | undefined {
  const news = new Set(after.parts);
  const changed = before.parts.filter((old) => {
    const same = [...news].find(
      (current) => current.kind === old.kind && comparison.compare(old, current, BOTH).length === 0,
    );
    return same === undefined || !news.delete(same);
  });
  const partners = [...news];
  if (
    changed.length !== partners.length ||
    changed.some((old, index) => old.kind !== partners[index]?.kind || isPrimitive(old))
  )
    return undefined;
  // A brand means nothing by its members; another brand is another type.
  if (changed.length > 0 && before.parts.some(isPrimitive)) {
    const brandOf = (part: TypeView | undefined): string =>
      /^\[(.*)\]$/.exec(part?.kind === "structure" ? [...part.members.keys()].join() : "")?.[1] ?? "";
    return changed.every((old, index) => comparison.counterparts.isRename(brandOf(old), brandOf(partners[index])))
      ? []
      : undefined;
  }
  return changed.flatMap((old, index) => comparison.compare(old, partners[index] ?? old, flow));
}
