import type { UnionMember, UnionSettings } from "../../settings/union-settings.js";
import type { TypeOrigin } from "../../shape/shape.js";
import type { Data, Definitions, Literal } from "./data.js";

export interface UnionCase {
  /** As `cases` lists it and `match` takes it. */
  readonly name: string;
  /** A second spelling for its handler and constructor: `notFound` beside `not-found`. Else the same as `name`. */
  readonly otherName: string;
  /** As it follows `is`, `as` and `tryAs`. */
  readonly title: string;
  readonly constructors: readonly string[];
  readonly description: string;
  readonly groups: readonly string[];
  readonly data: Data;
  /** The values of the tag that mean this case. None for a case without a tag. */
  readonly tagValues: readonly Literal[];
  /** The values that it has under the union's `marker`, which other cases may have too. */
  readonly marks: readonly Literal[];
  /** Whether its object type is that of other cases too, as with `{ kind: "a" | "b" }`. */
  readonly isShared: boolean;
  /** Just enough of its type to tell it from the other cases. */
  readonly outline: Data;
  /** Whether its marks alone tell it from the other cases. */
  readonly isToldByMark: boolean;
  /** The positions of the cases that it only narrows, whose handlers therefore fit it too. */
  readonly generalForms: readonly number[];
}

/** Cases for which `match` takes one handler. */
export interface HandlerGroup {
  /** The spellings of the handler. */
  readonly keys: readonly string[];
  /** The positions of the cases. */
  readonly cases: readonly number[];
}

/** A union's type, which is all that a check of it needs. */
export interface UnionType {
  readonly origin: TypeOrigin;
  readonly parameters: readonly { readonly name: string; readonly parts: readonly (string | TypeOrigin)[] }[];
  readonly data: Data;
  readonly definitions: Definitions;
}

/** How the values of a union stand to those of another: a `subset` has fewer. */
export type RelationKind = "congruent" | "subset" | "superset" | "intersecting" | "disjoint";

export interface Relation {
  readonly kind: RelationKind;
  readonly other: UnionType;
}

export interface UnionModel extends UnionType {
  readonly description: string;
  /** The property whose literals differ in all the objects that have it. */
  readonly tag: string | undefined;
  /** The tag; or else the property whose literals come nearest to telling the cases apart. */
  readonly marker: string | undefined;
  /** In source order. */
  readonly cases: readonly UnionCase[];
  /** The positions of the cases, in the order in which their outlines must be tried. One that overlaps has none. */
  readonly trialOrder: readonly number[];
  /** The smallest first. */
  readonly handlerGroups: readonly HandlerGroup[];
  readonly members: readonly UnionMember[];
  readonly format: UnionSettings["format"];
  readonly relations: readonly Relation[];
}

/** Notes a finding about the union at hand. */
export type Report = (id: string, message: string, severity?: "warning") => void;
