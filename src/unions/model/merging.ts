// Where several members of a union are one case.
import { groupBy, uniqueBy } from "../../core/lists.js";
import { isUndefined, unionOf, type Definitions, type Literal } from "./data.js";
import type { CaseDraft, Tags } from "./drafts.js";
import { camelCase } from "./names.js";
import { selectCases, type Selection } from "./selection.js";

const distinct = (literals: readonly Literal[]): Literal[] => uniqueBy(literals, ({ code }) => code);

/** Joins the drafts that have a key in common, at the place of the first. */
function mergeBy(
  drafts: readonly CaseDraft[],
  keyOf: (draft: CaseDraft) => string | undefined,
  typeNameOf: (first: CaseDraft) => string | undefined = () => undefined,
): CaseDraft[] {
  const keyed = drafts.map((draft, at) => ({ draft, key: JSON.stringify(keyOf(draft) ?? at) }));
  return groupBy(keyed, ({ key }) => key).map(([{ draft: first }, ...rest]) => {
    if (rest.length === 0) return first;
    const all = [first, ...rest.map(({ draft }) => draft)];
    const isInAll = (valuesOf: (draft: CaseDraft) => readonly Literal[]): Literal[] =>
      all.every((draft) => valuesOf(draft).length > 0) ? distinct(all.flatMap(valuesOf)) : [];
    return {
      ...first,
      typeName: typeNameOf(first),
      description: all.every(({ description }) => description === first.description) ? first.description : "",
      groups: [...new Set(all.flatMap(({ groups }) => groups))],
      data: unionOf(all.map(({ data }) => data)),
      tagValues: isInAll(({ tagValues }) => tagValues),
      marks: isInAll(({ marks }) => marks),
    };
  });
}

export function enumOf({ data }: Pick<CaseDraft, "data">): string | undefined {
  return data.kind === "literal" ? data.enum : undefined;
}

/** Two enums that both have a `None` are a case each, since their members cannot be. */
function mergeClashingEnums(drafts: readonly CaseDraft[]): CaseDraft[] {
  const members = drafts.flatMap(({ data, alias }) =>
    data.kind === "literal" && data.member !== undefined && alias === undefined ? [data] : [],
  );
  const alike = groupBy(members, ({ member }) => camelCase(member ?? ""));
  const clashing = new Set(
    alike.flatMap((same) => (same.some((each) => each.enum !== same[0].enum) ? same.map((each) => each.enum) : [])),
  );
  const keyOf = (draft: CaseDraft): string | undefined =>
    draft.alias === undefined && clashing.has(enumOf(draft)) ? enumOf(draft) : undefined;
  return mergeBy(drafts, keyOf, enumOf);
}

/** The one literal by which a case is marked, leaving aside that it may be optional. */
export function soleMarkOf({ marks }: Pick<CaseDraft, "marks">): Literal | undefined {
  const [mark, ...more] = marks.filter((each) => !isUndefined(each));
  return more.length === 0 ? mark : undefined;
}

export function markNameOf(draft: Pick<CaseDraft, "marks">): string | undefined {
  const mark = soleMarkOf(draft);
  return mark?.member ?? mark?.text;
}

/** The cases of a union, with their tests. Members that share a mark and overlap are one case, as to a `switch`. */
export function settleCases(
  members: readonly CaseDraft[],
  tags: Tags,
  definitions: Definitions,
): { readonly drafts: readonly CaseDraft[]; readonly selection: Selection } {
  const drafts = mergeClashingEnums(mergeBy(members, ({ alias }) => alias));
  const selection = selectCases(drafts, tags, definitions);
  const markOf = (draft: CaseDraft | undefined): string | undefined =>
    draft && draft.alias === undefined ? soleMarkOf(draft)?.code : undefined;
  const overlapping = new Set(
    selection.overlaps.flatMap(([a, b]) => (markOf(drafts[a]) === markOf(drafts[b]) ? (markOf(drafts[a]) ?? []) : [])),
  );
  if (overlapping.size === 0) return { drafts, selection };
  const merged = mergeBy(
    drafts,
    (draft) => (overlapping.has(markOf(draft) ?? "") ? markOf(draft) : undefined),
    markNameOf,
  );
  return { drafts: merged, selection: selectCases(merged, tags, definitions) };
}
