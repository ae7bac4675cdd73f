import { uniqueBy } from "../../core/lists.js";
import { tellsApart } from "../../shape/discriminant.js";
import { isUndefined, literalsOf, propertyOf, type Definitions, type Literal, type ObjectData } from "./data.js";

/** The literals that a property can hold; none if it can hold anything else. */
export function marksOf(object: ObjectData, name: string, definitions: Definitions): Literal[] {
  const property = propertyOf(object, name);
  return property ? uniqueBy(literalsOf(property.data, definitions), ({ code }) => code) : [];
}

/** The same, but `undefined` alone is no tag. */
export function tagValuesOf(object: ObjectData, name: string, definitions: Definitions): Literal[] {
  const literals = marksOf(object, name, definitions);
  return literals.every(isUndefined) ? [] : literals;
}

export function isTag(objects: readonly ObjectData[], name: string, definitions: Definitions): boolean {
  return tellsApart(objects.map((object) => tagValuesOf(object, name, definitions).map(({ code }) => code)));
}

/** The objects that have a tag, if two or more do and the rest lack that property altogether; or else all of them. */
export function taggedAmong(
  objects: readonly ObjectData[],
  definitions: Definitions,
  wanted: string | undefined,
): readonly ObjectData[] {
  if (findTag(objects, definitions) !== undefined && wanted === undefined) return objects;
  const names =
    wanted === undefined ? objects.flatMap(({ properties }) => properties.map(({ name }) => name)) : [wanted];
  for (const name of new Set(names)) {
    const having = objects.filter((object) => propertyOf(object, name) !== undefined);
    if (having.length > 1 && isTag(having, name, definitions)) return having;
  }
  return objects;
}

/** A property whose literals tell all the objects apart. One with a single word in each makes the best names. */
export function findTag(
  objects: readonly ObjectData[],
  definitions: Definitions,
  preferred?: string,
): string | undefined {
  const tags = objects[0]?.properties.map(({ name }) => name).filter((name) => isTag(objects, name, definitions)) ?? [];
  const isSingle = (name: string): boolean =>
    objects.every((object) => tagValuesOf(object, name, definitions).length === 1);
  const isWordy = (name: string): boolean =>
    objects.every((object) =>
      tagValuesOf(object, name, definitions).every(({ type, member }) => type === "string" || member),
    );
  const singles = tags.filter(isSingle);
  // In a lone object, `size: "small" | "large"` is data and not a tag.
  const last = objects.length > 1 ? tags[0] : undefined;
  return tags.find((name) => name === preferred) ?? singles.find(isWordy) ?? singles[0] ?? last;
}

/** How many objects a value could still be once a property has been read, in sum over the objects. */
function doubtLeftBy(objects: readonly ObjectData[], name: string, definitions: Definitions): number {
  const marks = objects.map((object) => marksOf(object, name, definitions).map(({ code }) => code));
  const marked = marks.filter((codes) => codes.length > 0);
  const counts = new Map<string, number>();
  for (const code of marked.flat()) counts.set(code, (counts.get(code) ?? 0) + 1);
  // A value that all of them can have would leave the same question.
  if (marked.length < 2 || [...counts.values()].includes(marked.length)) return Infinity;
  const unmarked = objects.length - marked.length;
  const sharing = marked.map((codes) => Math.max(...codes.map((code) => counts.get(code) ?? 0)) + unmarked);
  return sharing.reduce((sum, count) => sum + count, unmarked * objects.length);
}

export function isMarker(objects: readonly ObjectData[], name: string, definitions: Definitions): boolean {
  return doubtLeftBy(objects, name, definitions) < Infinity;
}

/** The property whose literals do most to tell the objects apart, though some share a value or have none. */
export function findMarker(objects: readonly ObjectData[], definitions: Definitions): string | undefined {
  const names = new Set(objects.flatMap(({ properties }) => properties.map(({ name }) => name)));
  let best: { readonly name?: string; readonly doubt: number } = { doubt: Infinity };
  for (const name of names) {
    const doubt = doubtLeftBy(objects, name, definitions);
    if (doubt < best.doubt) best = { name, doubt };
  }
  return best.name;
}
