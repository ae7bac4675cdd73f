import { TypeView } from "../../compiler/package-views/type-view.js";
import type { Comparison } from "./context.js";
import type { Difference } from "./difference.js";
import { isSupplied, type Flow } from "./flow.js";
import type { Harm, Victim } from "./harm.js";
import { compareLookalikes, primitivesRefused } from "./leniency.js";
import type { TypeChange } from "./observation.js";
import { isList, isNullish } from "./primitives.js";
import { hasGenericHole } from "./templates.js";

function isOpenEnded(type: TypeView): boolean {
  if (type.kind === "operator" || type.kind === "unresolved" || hasGenericHole(type)) return true;
  if (type.kind === "intersection") return type.parts.some(isOpenEnded);
  return isList(type) && type.elements.some(({ arity }) => arity === "spread");
}

/** Nobody switches over the kind of buffer behind a typed array, so `Uint8Array<ArrayBuffer>` only says more. */
function isBackingStore({ alias }: TypeView): boolean {
  return alias?.entity.origin === "platform" && alias.entity.name === "ArrayBufferLike";
}

function kindOf(lost: readonly TypeView[], gained: readonly TypeView[]): TypeChange["kind"] {
  if (lost.length === 0) return "widened";
  return gained.length === 0 ? "narrowed" : "replaced";
}

/** The lost cases that a reader may have been testing for, and that no new case is part of. */
function casesTestedFor(
  comparison: Comparison,
  before: TypeView,
  after: TypeView,
  lost: readonly TypeView[],
): TypeView[] {
  if (before.kind !== "union" || isBackingStore(before)) return [];
  return lost.filter((type) => !isNullish(type) && !after.cases.some((kept) => comparison.fits(kept, type, "new")));
}

/** A comparison with a literal or a tag that is gone is an error, while a test with `typeof` is not. */
function isNamedInTests(type: TypeView): boolean {
  return (
    type.kind === "literal" ||
    (type.kind === "structure" &&
      [...type.members.values()].some((member) => !member.isPlatform && member.type.kind === "literal"))
  );
}

/** What the cases that only one of two types has mean for consumers. */
export function judgeUnmatchedCases(
  comparison: Comparison,
  { before, after }: Pick<TypeChange, "before" | "after">,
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

  const change = {
    kind: kindOf(lost, gained),
    before,
    after,
    isOpenEnded: [...olds, ...news].some(isOpenEnded),
    route: [],
  };
  const harmTo = (victim: Victim, harmsBoth = false): Harm => ({
    victim,
    withoutWitness: change.isOpenEnded ? "undecided" : "break",
    harmsBoth,
  });
  const gone = flow.reads && gained.length === 0 ? casesTestedFor(comparison, before, after, lost) : [];
  const refusesSome = lost.length > 0 && isSupplied(flow) && after.kind !== "void";
  // Nobody reads a `void`, and a callback that may return one may return anything.
  if (gained.length > 0 && flow.reads && before.kind !== "void")
    return [{ ...change, cases: gained, harm: harmTo("reader", refusesSome) }];
  if (refusesSome) return [{ ...change, cases: lost, harm: harmTo("supplier", gone.some(isNamedInTests)) }];
  if (gained.length === 0 && lost.every(isNullish) && before.kind !== "void")
    return [{ ...change, kind: "nullish-removed", cases: lost }];
  if (gone.length > 0) return [{ ...change, kind: "case-removed", cases: gone, harm: harmTo("reader") }];
  return [{ ...change, cases: lost.length > 0 ? lost : gained }];
}
