import { resolveShape, type ObjectShape, type Shape, type ShapeDefinitions } from "./shape.js";

/** The members of a union, those of unions inside it too, with refs followed. */
export function alternativesOf(shape: Shape, definitions: ShapeDefinitions): Shape[] {
  const resolved = resolveShape(shape, definitions);
  return resolved.kind === "union"
    ? resolved.members.flatMap((member) => alternativesOf(member, definitions))
    : [resolved];
}

/** The literals that a property can hold, with `undefined` if it may be absent; none if it can hold anything else. */
function tagValuesOf(
  object: ObjectShape,
  name: string,
  definitions: ShapeDefinitions,
): (string | number | boolean | undefined)[] {
  const property = object.properties.find((candidate) => candidate.name === name);
  const shapes = property ? alternativesOf(property.shape, definitions) : [];
  if (!shapes.every(({ kind }) => kind === "literal" || kind === "undefined")) return [];
  return shapes.map((shape) => (shape.kind === "literal" ? shape.value : undefined));
}

/** Whether a property tells cases apart, given its values in each: every case has one, and no two share one. */
export function tellsApart(valuesOfEach: readonly (readonly unknown[])[]): boolean {
  const values = valuesOfEach.flat();
  return valuesOfEach.every(({ length }) => length > 0) && new Set(values).size === values.length;
}

function isDiscriminant(objects: readonly ObjectShape[], name: string, definitions: ShapeDefinitions): boolean {
  const values = objects.map((object) => tagValuesOf(object, name, definitions));
  return values.every((own) => own.some((value) => value !== undefined)) && tellsApart(values);
}

/** The first property whose literal values tell all the objects apart. */
export function findDiscriminant(objects: readonly ObjectShape[], definitions: ShapeDefinitions): string | undefined {
  return objects[0]?.properties.find(({ name }) => isDiscriminant(objects, name, definitions))?.name;
}
