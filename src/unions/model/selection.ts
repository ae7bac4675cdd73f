import { quote } from "../../core/source-text.js";
import { ANY, resolve, unionOf, type Data, type Definitions } from "./data.js";
import type { Report, UnionCase } from "./model.js";
import { outlineOf, rejects } from "./overlap.js";

/** How far inside two cases a difference is looked for. */
const DEPTHS = [0, 1, 2, 3] as const;

type Unselected = Omit<UnionCase, "outline">;

interface Candidate {
  readonly source: Unselected;
  readonly data: Data;
  readonly at: (depth: number) => Data;
}

function candidateOf(source: Unselected, definitions: Definitions): Candidate {
  const outlines: Data[] = [];
  const at = (depth: number): Data => (outlines[depth] ??= outlineOf(source.data, definitions, depth));
  return { source, data: resolve(source.data, definitions), at };
}

/** `"auto" | (string & {})` and `T | null` mean that the special case comes first and the general one takes the rest. */
function isSpecialCaseOf({ data: special }: Candidate, { data: general }: Candidate): boolean {
  if (general.kind === "parameter") return special.kind !== "parameter";
  if (general.kind === "reference") return !/^(reference|parameter|any)$/.test(special.kind);
  if (general.kind === "template") return special.kind === "literal";
  return (
    general.kind === "primitive" && (special.kind === "template" || (special.kind === "literal" && !special.member))
  );
}

function select(
  own: Candidate,
  all: readonly Candidate[],
  tag: string | undefined,
): { outline: Data; rivals: Candidate[] } {
  const { tagValues } = own.source;
  const others = all.filter((other) => other !== own && !isSpecialCaseOf(own, other));
  if (tag !== undefined && tagValues.length > 0) {
    const isOptional = tagValues.some(({ type }) => type === "undefined");
    const outline: Data = {
      kind: "object",
      properties: [{ name: tag, data: unionOf(tagValues), isOptional }],
      indexes: [],
    };
    return {
      outline,
      rivals: others.filter((other) => other.source.tagValues.length === 0 && !rejects(outline, other.at(1))),
    };
  }
  let needed = own.data.kind === "object" ? 1 : 0;
  const rivals = others.filter((other) => {
    const depth = DEPTHS.find((each) => rejects(own.at(each), other.at(each)));
    needed = Math.max(needed, depth ?? 0);
    return depth === undefined;
  });
  const outline = own.at(needed);
  return { outline: outline.kind === "instance" && needed === 0 ? { ...outline, fields: ANY } : outline, rivals };
}

/** Finds the cheapest test for each case, and an order of the tests in which none takes a later case's value. */
export function selectCases(
  sources: readonly Unselected[],
  tag: string | undefined,
  definitions: Definitions,
  report: Report,
): { readonly cases: UnionCase[]; readonly trialOrder: number[] } {
  const candidates = sources.map((source) => candidateOf(source, definitions));
  const tests = candidates.map((own, index) => ({ own, index, ...select(own, candidates, tag) }));
  const waiting = new Map(tests.map((test) => [test.own, test]));
  const trialOrder: number[] = [];
  for (let size = Infinity; waiting.size < size;) {
    size = waiting.size;
    for (const { own, index, rivals } of waiting.values()) {
      if (rivals.some((rival) => waiting.has(rival))) continue;
      trialOrder.push(index);
      waiting.delete(own);
    }
  }
  const label = (candidate: Candidate): string =>
    `case ${candidates.indexOf(candidate) + 1} (${quote(candidate.source.name)})`;
  for (const { own, rivals } of [...waiting.values()].slice(0, 1)) {
    const rival = rivals.find((other) => waiting.has(other)) ?? own;
    const advice = 'give each a tag, such as kind: "a", or a required property that the other lacks';
    report(
      "union-cases-indistinguishable",
      `${label(own)} and ${label(rival)} cannot be told apart at run time; ${advice}`,
    );
  }
  return { cases: tests.map(({ own, outline }) => ({ ...own.source, outline })), trialOrder };
}
