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

/** A type as TypeScript text. `ImportList.print` writes it into another file. */
export interface TypeText {
  /** With each type under its bare name. */
  readonly text: string;
  /** The same text in pieces, with each declared type or value that it names as an origin. */
  readonly parts: readonly (string | TypeOrigin)[];
}

/** A type in a signature, both to look into and to write down. */
export interface TypeUse {
  /** What its values are. */
  readonly shape: Shape;
  /** How it is written, which also tells `any` from `unknown` and `void` from `undefined`. */
  readonly type: TypeText;
}

/** A parameter of a function, method or constructor. */
export interface ParameterShape extends TypeUse {
  /** One that is destructured is named by its position, as `arg0`. */
  readonly name: string;
  /** The type of an `optional` one includes `undefined`, and that of a `rest` one is the whole list. */
  readonly arity: "required" | "optional" | "rest";
  /** Its own comment, or the text of its `@param`. */
  readonly doc: Doc;
  /** The source text of its default value. */
  readonly initializer?: string;
}

/** What a result such as `value is User` or `asserts value` says. */
export interface PredicateShape {
  /** The name of the parameter, or `this`. */
  readonly parameter: string;
  /** Whether the function throws instead of returning `false`. */
  readonly isAssertion: boolean;
  /** What the parameter is known to be. Absent for a bare `asserts`. */
  readonly narrowed?: TypeUse;
}

/** One overload of a function, method or constructor. */
export interface SignatureShape {
  /** Its own type parameters. */
  readonly typeParameters: readonly TypeParameterShape[];
  /** The type that it declares for `this`. */
  readonly thisParameter?: TypeUse;
  /** In order, without `this`. */
  readonly parameters: readonly ParameterShape[];
  /** What a call returns. */
  readonly result: TypeUse;
  /** Whether the result is always a promise. */
  readonly isAsync: boolean;
  /** What `await` gives, where the result is a promise or may be one. */
  readonly awaited?: TypeUse;
  /** Set for a type guard or an assertion. */
  readonly predicate?: PredicateShape;
  /** Set for the constructor of an abstract class. */
  readonly isAbstract?: boolean;
  /** The comment on this overload. */
  readonly doc: Doc;
}

/** A member that only sets a type apart, as in `string & { readonly __brand: "UserId" }`. */
export interface BrandShape {
  /** The name of the member, or of the symbol that is its key. */
  readonly key: string;
  /** Whether the key is a symbol. */
  readonly isSymbol: boolean;
  /** The type of the member. */
  readonly shape: Shape;
}

/** What every shape may have. All but `name` and `doc` stand on the definition, and not on a `ref` to it. */
export interface ShapeTraits {
  /** The name by which the source refers to the type here. */
  readonly name?: string;
  /** The comment on that name's declaration, or on this member of a union. */
  readonly doc?: Doc;
  /** For a use of a generic interface, class or alias, such as `Promise<User>`: that generic type. */
  readonly generic?: TypeOrigin;
  /** The arguments of `generic`, defaults included. */
  readonly typeArguments?: readonly Shape[];
  /** Set for a list, tuple, set or map that cannot be changed. */
  readonly isReadonly?: boolean;
  /** Set for a branded type. The rest of the shape is what its values are at run time. */
  readonly brands?: readonly BrandShape[];
  /** For a `function`, each way to call it, in order. */
  readonly signatures?: readonly SignatureShape[];
  /** For a `function` that takes `new`, and for the object of a class: each public way to construct. */
  readonly constructors?: readonly SignatureShape[];
  /** For a `function`, the properties that the project declares on it, such as the static members of a class. */
  readonly statics?: readonly PropertyShape[];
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
  /** Set when it cannot be assigned: it is `readonly`, or a getter without a setter. */
  readonly isReadonly?: boolean;
  /** Set when it is declared as a method, and not as a property that holds a function. */
  readonly isMethod?: boolean;
  /** Which accessors declare it, in a class or an interface. */
  readonly accessors?: readonly ("get" | "set")[];
  /** Its type as text. Absent for a method, and for a member of a dependency's type that the declaration only refers to. */
  readonly type?: TypeText;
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
  readonly indexes: readonly { readonly key: Shape; readonly value: Shape; readonly isReadonly?: boolean }[];
  /** In the `members` of an instance: the public methods and accessors, which its `properties` leave out. */
  readonly methods?: readonly PropertyShape[];
  /** The members whose key is a well-known symbol, each with a name such as `Symbol.iterator`. */
  readonly symbolProperties?: readonly PropertyShape[];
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
            /** A type parameter of the declaration or of a signature. */
            readonly kind: "parameter";
            /** Its name. */
            readonly parameter: string;
            /** Its default. */
            readonly default?: Shape;
            /** What it extends. */
            readonly constraint?: Shape;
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

/** A type parameter of a declaration or of a signature. */
export interface TypeParameterShape {
  /** Its name. */
  readonly name: string;
  /** Its source text, with constraint and default. */
  readonly text: string;
  /** The same text in pieces, with each declared type or value that it names as an origin. */
  readonly parts?: readonly (string | TypeOrigin)[];
}

/** An exported interface, type alias, class, enum, function or constant. */
export interface Declaration extends TypeOrigin {
  /** What declares it. A `function` or `constant` is a value, whose type is `typeof` its name. */
  readonly form?: "interface" | "alias" | "class" | "enum" | "function" | "constant";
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
  /** Its type parameters. Those of a function are in its signatures. */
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
