import type { TypeView } from "../../compiler/package-views/type-view.js";

/** Fewer are as quickly tried one by one. */
const FEWEST_CASES = 12;

/** The cases of a long union by the value of the member that tells them apart. */
interface Tags {
  readonly key: string;
  readonly byValue: ReadonlyMap<unknown, readonly TypeView[]>;
  readonly untagged: readonly TypeView[];
}

const known = new WeakMap<TypeView, Tags | undefined>();

function tagOf(type: TypeView, key: string): TypeView["value"] {
  const member = type.kind === "structure" ? type.members.get(key) : undefined;
  return member && !member.isOptional && !member.type.enumMember ? member.type.value : undefined;
}

function findTags({ cases }: TypeView): Tags | undefined {
  const [first, second] = cases.filter(({ kind }) => kind === "structure");
  if (cases.length < FEWEST_CASES || first === undefined || second === undefined) return undefined;
  const key = [...first.members.keys()].find((name) => {
    const [one, other] = [tagOf(first, name), tagOf(second, name)];
    return one !== undefined && other !== undefined && one !== other;
  });
  if (key === undefined) return undefined;
  const byValue = new Map<unknown, TypeView[]>();
  for (const type of cases) byValue.set(tagOf(type, key), [...(byValue.get(tagOf(type, key)) ?? []), type]);
  return { key, byValue, untagged: byValue.get(undefined) ?? [] };
}

/** The cases of a union that a type may fit: all but other literals, and objects with another tag. */
export function casesFor(type: TypeView, union: TypeView): readonly TypeView[] {
  if (type.kind === "literal" && !type.enumMember)
    return union.cases.filter(({ kind, value }) => kind !== "literal" || value === undefined || value === type.value);
  if (type.kind !== "structure") return union.cases;
  if (!known.has(union)) known.set(union, findTags(union));
  const tags = known.get(union);
  const value = tags && tagOf(type, tags.key);
  return tags && value !== undefined ? [...(tags.byValue.get(value) ?? []), ...tags.untagged] : union.cases;
}
