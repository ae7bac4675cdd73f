import type { Place } from "../core/finding.js";
import type { Doc } from "./doc.js";

/** Where a class, enum or other named type can be imported from. */
export interface TypeOrigin {
  /** The name it was declared with. */
  readonly name: string;
  /** A file of the project, or the name of a package. Absent for a global, and for what nothing exports. */
  readonly module?: string;
  /** Whether `module` is a package. */
  readonly isPackage?: boolean;
  /** The export, then the members of it that lead to the type. Absent when the type cannot be reached. */
  readonly exportPath?: readonly string[];
}

/** What every shape may have. */
export interface ShapeTraits {
  /** The name by which the source refers to the type here. */
  readonly name?: string;
  /** The comment on that name's declaration, or on this member of a union. */
  readonly doc?: Doc;
}

/** A member of an object type. */
export interface PropertyShape {
  /** The name at run time. */
  readonly name: string;
  /** Its type. The `undefined` of an optional member is included. */
  readonly shape: Shape;
  /** Whether it may be absent. */
  readonly isOptional: boolean;
  /** Set for a getter of a class, whose value is computed. */
  readonly isComputed?: boolean;
  /** Its comment, or the one it inherits. */
  readonly doc: Doc;
  /** The source text of a class member's initial value. */
  readonly initializer?: string;
  /** Where it is declared. Absent when that is in a dependency. */
  readonly place?: Place;
}

/** An object type that holds data. */
export interface ObjectShape extends ShapeTraits {
  /** Tells the shapes apart. */
  readonly kind: "object";
  /** In source order. */
  readonly properties: readonly PropertyShape[];
  /** Its index signatures. */
  readonly indexes: readonly { readonly key: Shape; readonly value: Shape }[];
  /** Set when the type is a class. */
  readonly class?: TypeOrigin;
  /** For a class: the names of those that it extends, nearest first. */
  readonly ancestors?: readonly string[];
  /** Set for the type `object`, which arrays and functions have too. */
  readonly isAnyObject?: boolean;
}

/** An object with behaviour, such as a `RegExp` or a class with methods. */
export interface InstanceShape extends ShapeTraits {
  /** Tells the shapes apart. */
  readonly kind: "instance";
  /** Its class or interface. */
  readonly origin: TypeOrigin;
  /** Whether there is a value of that name, for `instanceof`. */
  readonly isConstructible: boolean;
  /** The names of the types that it extends, nearest first. */
  readonly ancestors?: readonly string[];
  /** For a class of the project: a ref to its public members. */
  readonly members?: Shape;
  /** Set when it has `#private` fields, which nothing outside it can read or restore. */
  readonly isSealed?: boolean;
}

/** One position of a tuple. */
export interface TupleElement {
  /** For a rest element, the type of each item. */
  readonly shape: Shape;
  /** How many items it stands for. */
  readonly arity: "required" | "optional" | "rest";
}

/**
 * A data type, as plain JSON. Objects, and other types that contain themselves, stand once in a table of definitions,
 * to which a `ref` points. An `instance` is an object with behaviour, such as a `RegExp`; `opaque` could not be read.
 */
export type Shape =
  | ObjectShape
  | InstanceShape
  | (ShapeTraits &
      (
        | {
            /** Any value of that type. */
            readonly kind: "string" | "number" | "bigint" | "boolean" | "symbol" | "date" | "url" | "function";
          }
        | {
            /** `any` is `unknown` too. */
            readonly kind: "null" | "undefined" | "unknown" | "never";
          }
        | {
            /** One fixed value. */
            readonly kind: "literal";
            /** The value. */
            readonly value: string | number | boolean;
            /** Set for a member of an enum. */
            readonly member?: { readonly name: string; readonly enum: TypeOrigin };
          }
        | {
            /** One fixed `bigint`. */
            readonly kind: "bigint-literal";
            /** The value, which JSON has no number for. */
            readonly digits: string;
          }
        | {
            /** A template literal type. */
            readonly kind: "template";
            /** How it is written. */
            readonly text: string;
            /** The regular expression that matches it. */
            readonly pattern: string;
          }
        | {
            /** A collection. */
            readonly kind: "array" | "set";
            /** The type of each item. */
            readonly item: Shape;
          }
        | {
            /** An array with a type for each position. */
            readonly kind: "tuple";
            /** The positions. */
            readonly elements: readonly TupleElement[];
          }
        | {
            /** A `Map`. */
            readonly kind: "map";
            /** The type of its keys. */
            readonly key: Shape;
            /** The type of its values. */
            readonly value: Shape;
          }
        | {
            /** One of several types. */
            readonly kind: "union";
            /** Those types. */
            readonly members: readonly Shape[];
          }
        | {
            /** A type parameter of the declaration. */
            readonly kind: "parameter";
            /** Its name. */
            readonly parameter: string;
            /** Its default. */
            readonly default?: Shape;
          }
        | {
            /** A type that could not be read. */
            readonly kind: "opaque";
            /** Why not. */
            readonly reason: string;
          }
        | {
            /** Stands for a definition. */
            readonly kind: "ref";
            /** Its key among the definitions. */
            readonly id: string;
          }
      ));

/** The shapes that a `ref` can point to, by id. */
export type ShapeDefinitions = Readonly<Record<string, Shape>>;

/** A type parameter of a declaration. */
export interface TypeParameterShape {
  /** Its name. */
  readonly name: string;
  /** Its source text, with constraint and default. */
  readonly text: string;
  /** The same text in pieces, with each declared type or value that it names as an origin. */
  readonly parts?: readonly (string | TypeOrigin)[];
}

/** An exported interface, type alias, class or enum. */
export interface Declaration extends TypeOrigin {
  /** The file that declares it, relative to the project, or the name of a package. */
  readonly module: string;
  /** The export, then the members of it that lead to the type. */
  readonly exportPath: readonly string[];
  /** For a type that settings name instead of a tag: that name, `FILE#Name` or `PACKAGE#Name`. */
  readonly reference?: string;
  /** Where its name stands. Absent in a dependency. */
  readonly place?: Place | undefined;
  /** Its comment. */
  readonly doc: Doc;
  /** Its type parameters. */
  readonly typeParameters: readonly TypeParameterShape[];
  /** Its type. */
  readonly shape: Shape;
  /** What the refs in its shape point to. */
  readonly definitions: ShapeDefinitions;
  /** For a generic type whose parameters all have defaults: what it is when used without arguments. */
  readonly withDefaults?: Pick<Declaration, "shape" | "definitions">;
}

export function hasDefault({ text }: TypeParameterShape): boolean {
  return /=(?!>)/.test(text);
}

/** The shape that a `ref` points to; any other shape as it is. */
export function resolveShape(shape: Shape, definitions: ShapeDefinitions): Shape {
  if (shape.kind !== "ref") return shape;
  return (Object.hasOwn(definitions, shape.id) ? definitions[shape.id] : undefined) ?? { kind: "unknown" };
}

/** The shapes directly inside a shape, without following refs. */
export function innerShapes(shape: Shape): readonly Shape[] {
  switch (shape.kind) {
    case "array":
    case "set":
      return [shape.item];
    case "tuple":
      return shape.elements.map((element) => element.shape);
    case "map":
      return [shape.key, shape.value];
    case "union":
      return shape.members;
    case "object":
      return [...shape.properties.map((property) => property.shape), ...shape.indexes.map(({ value }) => value)];
    default:
      return [];
  }
}
