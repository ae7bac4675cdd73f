import { isUndefined, propertyOf, resolve, unionOf, type Data, type Definitions } from "./data.js";
import type { CaseDraft } from "./drafts.js";
import type { UnionCase } from "./model.js";
import { Outliner } from "./outlines.js";

export interface CaseTest extends Pick<UnionCase, "outline" | "isToldByMark"> {
  /** The positions of the cases whose values it would take, and which must therefore be tried first. */
  readonly rivals: readonly number[];
}

export interface Selection {
  /** One for each case. */
  readonly tests: readonly CaseTest[];
  readonly trialOrder: readonly number[];
  /** Pairs of cases of which neither can go first. */
  readonly overlaps: readonly (readonly [number, number])[];
}

/** The type of a case, which for one half of `{ kind: "a" | "b" }` has that half alone. */
function typeOf({ data, isShared, marks }: CaseDraft, marker: string | undefined, definitions: Definitions): Data {
  const type = resolve(data, definitions);
  if (!isShared || type.kind !== "object" || marker === undefined) return type;
  const tag = propertyOf(type, marker);
  const own = { data: unionOf(marks), isOptional: marks.some(isUndefined) };
  return { ...type, properties: type.properties.map((each) => (each === tag ? { ...each, ...own } : each)) };
}

function testsOf(drafts: readonly CaseDraft[], marker: string | undefined, definitions: Definitions): CaseTest[] {
  const outliner = new Outliner(definitions);
  const all = drafts.map((draft, at) => ({ ...draft, at, type: typeOf(draft, marker, definitions) }));
  return all.map(({ at, type, marks, tagValues }) => {
    const codes = new Set(marks.map(({ code }) => code));
    const isMarkedOtherwise = (other: CaseDraft): boolean =>
      codes.size > 0 && other.marks.length > 0 && !other.marks.some(({ code }) => codes.has(code));
    const others = all.filter((other) => other.at !== at);
    const isOptional = marks.some(isUndefined);
    if (marker !== undefined && marks.length > 0 && (tagValues.length > 0 || !isOptional)) {
      const outline: Data = {
        kind: "object",
        properties: [{ name: marker, data: unionOf(marks), isOptional }],
        indexes: [],
      };
      if (others.every((other) => isMarkedOtherwise(other) || outliner.rejectsAtOnce(outline, other.type)))
        return { outline, isToldByMark: true, rivals: [] };
    }
    const { outline, rivals } = outliner.outline(
      type,
      others.map((other) => other.type),
    );
    return { outline, isToldByMark: false, rivals: rivals.flatMap((rival) => others[rival]?.at ?? []) };
  });
}

/** Finds the cheapest test for each case, and an order of the tests in which none takes a later case's value. */
export function selectCases(
  drafts: readonly CaseDraft[],
  marker: string | undefined,
  definitions: Definitions,
): Selection {
  const tests = testsOf(drafts, marker, definitions);
  // Those with marks go first where they can, so that one `switch` serves them all.
  const isUnmarked = (at: number): number => Number(drafts[at]?.marks.length === 0);
  const waiting = new Map([...tests.entries()].sort(([a], [b]) => isUnmarked(a) - isUnmarked(b)));
  const trialOrder: number[] = [];
  for (let size = Infinity; waiting.size < size;) {
    size = waiting.size;
    for (const [at, { rivals }] of waiting) {
      if (rivals.some((rival) => waiting.has(rival))) continue;
      trialOrder.push(at);
      waiting.delete(at);
    }
  }
  const blocked = [...waiting].flatMap(([at, { rivals }]) =>
    rivals.filter((rival) => waiting.has(rival)).map((rival) => [at, rival] as const),
  );
  const mutual = blocked.filter(([at, rival]) => at < rival && tests[rival]?.rivals.includes(at));
  return { tests, trialOrder, overlaps: mutual.length > 0 ? mutual : blocked };
}
