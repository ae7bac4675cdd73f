import { tellsApart } from "../../shape/discriminant.js";
import { alternativesOf, propertyOf, type Definitions, type Literal, type ObjectData } from "./data.js";

/** The literals that a property can hold; none if it can hold anything else. */
export function tagValuesOf(object: ObjectData, name: string, definitions: Definitions): Literal[] {
  const property = propertyOf(object, name);
  const values = property ? alternativesOf(property.data, definitions) : [];
  const literals = values.filter((value) => value.kind === "literal");
  return literals.length === values.length && literals.some(({ type }) => type !== "undefined") ? literals : [];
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
