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

function isDiscriminant(objects: readonly ObjectShape[], name: string, definitions: ShapeDefinitions): boolean {
  const values = objects.map((object) => tagValuesOf(object, name, definitions));
  return (
    values.every((own) => own.some((value) => value !== undefined)) &&
    new Set(values.flat()).size === values.flat().length
  );
}

/** The first property whose literal values tell all the objects apart. */
export function findDiscriminant(objects: readonly ObjectShape[], definitions: ShapeDefinitions): string | undefined {
  return objects[0]?.properties.find(({ name }) => isDiscriminant(objects, name, definitions))?.name;
}
