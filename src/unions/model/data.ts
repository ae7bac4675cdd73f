import type { TypeOrigin } from "../../shape/shape.js";

export interface Literal {
  readonly kind: "literal";
  /** What `typeof` gives, or `null`. */
  readonly type: string;
  /** The value as source text. */
  readonly code: string;
  /** The value as `String` gives it. */
  readonly text: string;
  /** Its name, if it is the member of an enum. */
  readonly member?: string | undefined;
  /** The name of that enum. */
  readonly enum?: string | undefined;
}

export interface Property {
  readonly name: string;
  readonly data: Data;
  readonly isOptional: boolean;
  /** For a required property that can hold `undefined`: whether its key may be missing too. */
  readonly absence?: "allowed" | "refused";
}

export interface ObjectData {
  readonly kind: "object";
  readonly properties: readonly Property[];
  readonly indexes: readonly { readonly key: Data; readonly value: Data }[];
}

export interface TupleData {
  readonly kind: "tuple";
  readonly elements: readonly { readonly data: Data; readonly arity: "required" | "optional" | "rest" }[];
}

export interface Instance {
  readonly kind: "instance";
  readonly origin: TypeOrigin;
  readonly ancestors: readonly string[];
  /** Its public fields, as far as they are known. */
  readonly fields: Data;
  readonly isSealed: boolean;
}

/** What is left of a type at run time. `reference` is any object at all. */
export type Data =
  | Literal
  | ObjectData
  | TupleData
  | Instance
  | { readonly kind: "any" | "never" | "reference" }
  | { readonly kind: "primitive"; readonly type: string }
  | { readonly kind: "template"; readonly text: string; readonly pattern: string }
  | { readonly kind: "array" | "set"; readonly item: Data }
  | { readonly kind: "map"; readonly key: Data; readonly value: Data }
  | { readonly kind: "union"; readonly members: readonly Data[] }
  | { readonly kind: "parameter"; readonly index: number }
  | { readonly kind: "ref"; readonly index: number };

/** What refs point to. */
export type Definitions = readonly { readonly name: string | undefined; readonly data: Data }[];

export const ANY: Data = { kind: "any" };

export function resolve(data: Data, definitions: Definitions): Data {
  return data.kind === "ref" ? resolve(definitions[data.index]?.data ?? ANY, definitions) : data;
}

/** The members of a union and of those in it, with the refs to anything else kept. */
export function membersOf(data: Data, definitions: Definitions): Data[] {
  const resolved = resolve(data, definitions);
  return resolved.kind === "union" ? resolved.members.flatMap((member) => membersOf(member, definitions)) : [data];
}

export function alternativesOf(data: Data, definitions: Definitions): Data[] {
  return membersOf(data, definitions).map((member) => resolve(member, definitions));
}

export function unionOf(members: readonly Data[]): Data {
  const [only = { kind: "never" }] = members;
  return members.length > 1 ? { kind: "union", members } : only;
}

export function propertyOf(object: ObjectData, name: string): Property | undefined {
  return object.properties.find((property) => property.name === name);
}

export function requiredOf({ properties }: ObjectData): Property[] {
  return properties.filter(({ isOptional }) => !isOptional);
}

export function canBeAbsent({ isOptional, absence }: Property): boolean {
  return isOptional || absence === "allowed";
}

export function isUndefined(data: Data): boolean {
  return data.kind === "literal" && data.type === "undefined";
}

/** The values of a type, if it has nothing but literals. */
export function literalsOf(data: Data, definitions: Definitions): Literal[] {
  const values = alternativesOf(data, definitions);
  return values.every((value) => value.kind === "literal") ? values : [];
}

/** The same type with each type directly inside it replaced. */
export function mapInner(data: Data, change: (inner: Data) => Data): Data {
  switch (data.kind) {
    case "array":
    case "set":
      return { ...data, item: change(data.item) };
    case "map":
      return { ...data, key: change(data.key), value: change(data.value) };
    case "tuple":
      return { ...data, elements: data.elements.map((element) => ({ ...element, data: change(element.data) })) };
    case "union":
      return { ...data, members: data.members.map(change) };
    case "instance":
      return { ...data, fields: change(data.fields) };
    case "object":
      return {
        ...data,
        properties: data.properties.map((property) => ({ ...property, data: change(property.data) })),
        indexes: data.indexes.map(({ key, value }) => ({ key, value: change(value) })),
      };
    default:
      return data;
  }
}

export function innerOf(data: Data, definitions: Definitions): Data[] {
  const inner = data.kind === "ref" ? [definitions[data.index]?.data ?? ANY] : [];
  mapInner(data, (each) => {
    inner.push(each);
    return each;
  });
  return inner;
}

/** The type and all that can be reached from it. */
export function reachableFrom(data: Data, definitions: Definitions): Data[] {
  const found = new Set([data]);
  for (const each of found) for (const inner of innerOf(each, definitions)) found.add(inner);
  return [...found];
}

/** The fewest and the most items of a tuple. */
export function lengthsOf({ elements }: TupleData): readonly [number, number] {
  const hasRest = elements.some(({ arity }) => arity === "rest");
  return [elements.filter(({ arity }) => arity === "required").length, hasRest ? Infinity : elements.length];
}
