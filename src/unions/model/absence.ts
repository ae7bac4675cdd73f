// JSON has no `undefined`, so a missing key satisfies a property that can hold it. The exception is a key that is all
// there is to a difference, as in `{ ok: unknown } | { error: string }`: without it, one case would take anything.
import { uniqueBy } from "../../core/lists.js";
import {
  alternativesOf,
  isUndefined,
  mapInner,
  reachableFrom,
  type Data,
  type Definitions,
  type Property,
} from "./data.js";
import { DEEPEST, Overlap } from "./overlap.js";

function holdsUndefined({ data }: Property, definitions: Definitions): boolean {
  return alternativesOf(data, definitions).some(
    (member) => member.kind === "any" || member.kind === "parameter" || isUndefined(member),
  );
}

/** Those of the properties that tell one member of a union from another by being there. */
function tellingAmong(properties: Set<Property>, types: readonly Data[], definitions: Definitions): Set<Property> {
  const telling = new Set<Property>();
  const asked: Property[] = [];
  const lenient = new Overlap(definitions, definitions, (each) => each.isOptional || properties.has(each));
  const strict = new Overlap(definitions, definitions, (each) => {
    if (properties.has(each)) asked.push(each);
    return each.isOptional;
  });
  const unions = types.filter(({ kind }) => kind === "union");
  for (const union of uniqueBy(unions, (each) => JSON.stringify(each))) {
    const members = alternativesOf(union, definitions).filter(({ kind }) => kind === "object" || kind === "tuple");
    for (const own of members) {
      for (const other of members) {
        if (own === other || lenient.rejects(own, other, DEEPEST)) continue;
        asked.length = 0;
        if (strict.rejects(own, other, DEEPEST)) for (const property of asked) telling.add(property);
      }
    }
  }
  return telling;
}

/** The definitions, with `absence` set on each required property that can hold `undefined`. */
export function withAbsence(root: Data, definitions: Definitions): Definitions {
  const types = reachableFrom(root, definitions);
  const properties = new Set(
    types
      .flatMap((data) => (data.kind === "object" ? data.properties : []))
      .filter((property) => !property.isOptional && holdsUndefined(property, definitions)),
  );
  if (properties.size === 0) return definitions;
  const telling = tellingAmong(properties, types, definitions);
  const markProperty = (property: Property): Property =>
    properties.has(property) ? { ...property, absence: telling.has(property) ? "refused" : "allowed" } : property;
  const mark = (data: Data): Data =>
    mapInner(data.kind === "object" ? { ...data, properties: data.properties.map(markProperty) } : data, mark);
  return definitions.map(({ name, data }) => ({ name, data: mark(data) }));
}
