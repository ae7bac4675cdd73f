import { groupBy, uniqueBy } from "../../core/lists.js";
import { membersOf, resolve, type Data, type Definitions, type Literal } from "../model/data.js";
import { findMarker, findTag, marksOf } from "../model/tags.js";

/** The members that a value can be, given that its tag is one of the `values`. */
export interface Branch {
  readonly values: readonly Literal[];
  readonly members: readonly [Data, ...Data[]];
}

/** One step of a decision tree: the objects that one `switch` sorts, and the other members. */
export interface Split {
  readonly tag: string;
  readonly branches: readonly Branch[];
  readonly others: readonly Data[];
}

/** Each branch has fewer members than the union, so splitting those in turn comes to an end. */
export function splitUnion(data: Data, definitions: Definitions): Split {
  const members = uniqueBy(membersOf(data, definitions), (member) => JSON.stringify(member));
  const resolved = members.map((member) => resolve(member, definitions));
  const objects = resolved.filter((member) => member.kind === "object");
  const tag = objects.length > 1 ? (findTag(objects, definitions) ?? findMarker(objects, definitions)) : undefined;
  if (tag === undefined) return { tag: "", branches: [], others: members };
  const marked = members.map((member, at) => {
    const object = resolved[at];
    return { member, at, values: object?.kind === "object" ? marksOf(object, tag, definitions) : [] };
  });
  const pairs = marked.flatMap(({ member, at, values }) => values.map((value) => ({ member, at, value })));
  const byValue = groupBy(pairs, ({ value }) => value.code);
  const branches = groupBy(byValue, (having) => having.map(({ at }) => at).join()).map((alike): Branch => {
    const [first, ...rest] = alike[0];
    return { values: alike.map(([{ value }]) => value), members: [first.member, ...rest.map(({ member }) => member)] };
  });
  return { tag, branches, others: marked.filter(({ values }) => values.length === 0).map(({ member }) => member) };
}
