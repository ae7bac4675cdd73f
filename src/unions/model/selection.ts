import { isUndefined, resolve, unionOf, type Data, type Definitions } from "./data.js";
import type { CaseDraft, Tags } from "./drafts.js";
import type { UnionCase } from "./model.js";
import { Outliner } from "./outlines.js";

export interface CaseTest extends Pick<UnionCase, "outline" | "isToldByMark" | "generalForms"> {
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
function typeOf({ data, isShared, tagValues }: CaseDraft, tag: string | undefined, definitions: Definitions): Data {
  const type = resolve(data, definitions);
  if (!isShared || type.kind !== "object") return type;
  const own = { data: unionOf(tagValues), isOptional: tagValues.some(isUndefined) };
  return { ...type, properties: type.properties.map((each) => (each.name === tag ? { ...each, ...own } : each)) };
}

function testsOf(drafts: readonly CaseDraft[], { tag, marker }: Tags, definitions: Definitions): CaseTest[] {
  const outliner = new Outliner(definitions);
  const all = drafts.map((draft, at) => ({ ...draft, at, type: typeOf(draft, tag, definitions) }));
  return all.map(({ at, type, marks }) => {
    const codes = new Set(marks.map(({ code }) => code));
    const isMarkedOtherwise = (other: CaseDraft): boolean =>
      codes.size > 0 && other.marks.length > 0 && !other.marks.some(({ code }) => codes.has(code));
    const others = all.filter((other) => other.at !== at);
    const isOptional = marks.some(isUndefined);
    if (marker !== undefined && marks.length > 0 && (tag === marker || !isOptional)) {
      const outline: Data = {
        kind: "object",
        properties: [{ name: marker, data: unionOf(marks), isOptional }],
        indexes: [],
      };
      if (others.every((other) => isMarkedOtherwise(other) || outliner.rejectsAtOnce(outline, other.type)))
        return { outline, isToldByMark: true, rivals: [], generalForms: [] };
    }
    const { outline, rivals, generalForms } = outliner.outline(
      type,
      others.map((other) => other.type),
    );
    const placed = (positions: readonly number[]): number[] => positions.flatMap((each) => others[each]?.at ?? []);
    return { outline, isToldByMark: false, rivals: placed(rivals), generalForms: placed(generalForms) };
  });
}

/** Finds the cheapest test for each case, and an order of the tests in which none takes a later case's value. */
export function selectCases(drafts: readonly CaseDraft[], tags: Tags, definitions: Definitions): Selection {
  const tests = testsOf(drafts, tags, definitions);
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
