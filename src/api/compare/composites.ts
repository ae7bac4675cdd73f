import type { Element, TypeView } from "../../compiler/package-views/type-view.js";
import type { Comparison } from "./context.js";
import { below, doubted, type Difference } from "./difference.js";
import { BOTH, isSupplied, type Flow } from "./flow.js";
import { isPrimitive } from "./primitives.js";
import { constraintOf } from "./type-parameters.js";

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
  const harms = after.isReadonlyList ? (flow.reads ? "reader" : undefined) : isSupplied(flow) ? "supplier" : undefined;
  return [...differences, { kind: after.isReadonlyList ? "widened" : "narrowed", harms, route: [], before, after }];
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
      /^\[(.*)\]$/.exec([...(part?.members.keys() ?? [])].join())?.[1] ?? "";
    return changed.every((old, index) => comparison.counterparts.isRename(brandOf(old), brandOf(partners[index])))
      ? []
      : undefined;
  }
  return changed.flatMap((old, index) => comparison.compare(old, partners[index] ?? old, flow));
}

function compareMappedModifiers(before: TypeView, after: TypeView, flow: Flow): Difference[] {
  const [old, current] = [before.operator, after.operator];
  const rank = (modifier = ""): number => ["-", "", "+"].indexOf(modifier);
  const [readonly, optional] = [
    rank(current.readonlyModifier) - rank(old.readonlyModifier),
    rank(current.optionalModifier) - rank(old.optionalModifier),
  ];
  const differences: Omit<Difference, "route">[] = [];
  if (readonly !== 0)
    differences.push(
      readonly > 0 ? { kind: "made-readonly", harms: flow.reads ? "reader" : undefined } : { kind: "made-mutable" },
    );
  if (optional > 0) differences.push({ kind: "made-optional", harms: flow.reads ? "reader" : undefined });
  if (optional < 0) differences.push({ kind: "made-required", harms: isSupplied(flow) ? "supplier" : undefined });
  return below(
    { at: "operand", of: before, index: 1, type: old.operands[1] },
    differences.map((difference) => ({ ...difference, route: [] })),
  );
}

/** The operands whose values the type passes on: the branches of a conditional, and the values of a mapped type. */
const RESULT_OPERANDS: Readonly<Record<string, readonly number[]>> = { conditional: [2, 3], mapped: [1] };

/** Two unevaluated types can be compared only if all that steers them is the same. */
export function compareOperators(
  comparison: Comparison,
  before: TypeView,
  after: TypeView,
  flow: Flow,
): Difference[] | undefined {
  const [old, current] = [before.operator, after.operator];
  if (
    old.name !== current.name ||
    old.operands.length !== current.operands.length ||
    old.binds.length !== current.binds.length
  )
    return undefined;
  comparison.parameters.bind(old.binds, current.binds);
  // `infer U extends string` tests for more than `infer U` does.
  const isTestedAlike = (bound: TypeView, index: number): boolean =>
    comparison.compare(constraintOf(bound), constraintOf(current.binds[index] ?? bound), BOTH).length === 0;
  if (old.name === "conditional" && !old.binds.every(isTestedAlike)) return undefined;
  const results = RESULT_OPERANDS[old.name] ?? [];
  const compareAt = (index: number, operandFlow: Flow): readonly Difference[] => {
    const [left, right] = [old.operands[index], current.operands[index]];
    return left && right ? comparison.compare(left, right, operandFlow) : [];
  };
  const [container] = old.operands;
  // Whatever changed in the members of `Events` changed in `Events[K]` too.
  if (
    old.name === "index" &&
    container?.kind === "structure" &&
    compareAt(1, BOTH).every(({ harms, kind }) => !harms || kind === "member-added")
  ) {
    return doubted(
      compareAt(0, flow).map((difference) =>
        difference.kind === "member-added" && difference.route.every(({ at }) => at === "hidden")
          ? { ...difference, harms: undefined }
          : difference,
      ),
      "undecided",
    );
  }
  const steering = old.operands.flatMap((_, index) => (results.includes(index) ? [] : compareAt(index, BOTH)));
  if (steering.some(({ kind }) => kind !== "deprecated")) {
    // More keys to choose from, as in `Events[K]` or `keyof Events`, take nothing away.
    const isGrowth =
      old.name !== "conditional" &&
      steering.every(
        ({ kind, added }) =>
          kind === "deprecated" || (kind === "member-added" && (added?.isOptional || old.name !== "mapped")),
      );
    return isGrowth ? steering.map((difference) => ({ ...difference, harms: undefined })) : undefined;
  }
  const differences = results.flatMap((index) =>
    below({ at: "operand", of: before, index, type: old.operands[index] }, compareAt(index, flow)),
  );
  const isConcrete = ({ before: was, after: is }: Difference): boolean =>
    [was, is].every((type) => type?.cases.every(isPrimitive) && type.kind !== "never");
  const modifiers = compareMappedModifiers(before, after, flow);
  // `Readonly<Partial<T>>` has the modifiers of both, and says only its own.
  const inherits = [before, after].some(({ alias }) => alias?.arguments.some(({ kind }) => kind === "operator"));
  return [
    ...(inherits ? doubted(modifiers, "nothing") : modifiers),
    ...differences.flatMap((difference) => (isConcrete(difference) ? difference : doubted([difference], "undecided"))),
  ];
}
