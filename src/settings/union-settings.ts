/** A kind of member that a union's value can have. `guards` are `isCircle`, `asCircle` and `tryAsCircle`. */
export type UnionMember =
  | "constructors"
  | "guards"
  | "match"
  | "cases"
  | "caseOf"
  | "is"
  | "from"
  | "parse"
  | "stringify"
  | "equals"
  | "hash"
  | "format"
  | "standardSchema";

/** What is generated for a `@union`. The tag can change each for one type, as in `@union format=simple`. */
export interface UnionSettings {
  /** The members to generate. All of them, if this is not set. @example ["constructors", "match", "is"] */
  members?: UnionMember[];
  /** Members to leave out. @default [] @example ["parse", "stringify"] */
  exclude: UnionMember[];
  /**
   * What `format` gives. `simple`: `circle`. `detailed`: `Shape.circle({ radius: 2 })`.
   * @default "detailed"
   */
  format: "simple" | "detailed";
  /** The property to prefer as the tag, where several tell the cases apart. @example "kind" */
  tag?: string;
  /**
   * The folder for `union-helpers.gen.ts`, which the generated files share. If this is not set, the nearest one that
   * holds all the unions of the project's sources.
   * @example "src/generated"
   */
  helpersDir?: string;
}
