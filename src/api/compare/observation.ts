import type { Visibility } from "../../compiler/modifiers.js";
import type { Condition } from "../../compiler/package-views/consumer.js";
import type { Mark } from "../../compiler/package-views/marks.js";
import type { MemberView } from "../../compiler/package-views/member-view.js";
import type { SignatureView } from "../../compiler/package-views/signature-view.js";
import type { TypeView } from "../../compiler/package-views/type-view.js";

/** A name can be a type and a value at once; each is used in its own way. */
export type Meaning = "type" | "value";

type Values = readonly [before: string, after: string];

/** A type holds other values than it did. */
export interface TypeChange {
  readonly kind:
    | ("widened" | "narrowed" | "replaced")
    | ("case-removed" | "nullish-removed" | "any-replaced" | "became-any");
  readonly before: TypeView;
  readonly after: TypeView;
  /** The members of a union that were lost or gained. */
  readonly cases?: readonly TypeView[];
  /** Set when a case is still to be computed, so that what was lost or gained is only a guess. */
  readonly isOpenEnded?: boolean;
}

interface MemberAddition {
  readonly kind: "member-added" | "abstract-member-added";
  readonly added: MemberView;
  /** The type that lacked it. */
  readonly before: TypeView;
  /** An `input` is a type that consumers never receive. */
  readonly addedTo: "class" | "input" | "output";
}

export interface TypeParameterChange {
  readonly kind:
    | ("type-parameter-removed" | "type-parameter-required" | "type-parameter-added")
    | ("constraint-narrowed" | "constraint-widened" | "default-changed" | "const-removed" | "const-added");
  /** In the old version, if that has it. */
  readonly parameter: TypeView;
  readonly index: number;
  /** The old overload that has it; none for a parameter of a type. */
  readonly signature: SignatureView | undefined;
  /** The constraint or default that changed, in each version that has one. */
  readonly before?: TypeView;
  readonly after?: TypeView;
}

/** The route leads to a member or an index signature, except for a constructor, which is the `signature`. */
type MemberChange =
  | MemberAddition
  | { readonly kind: "member-removed" | "made-required" | "made-optional" | "made-readonly" | "made-mutable" }
  | { readonly kind: "made-abstract" | "made-concrete"; readonly signature?: SignatureView | undefined }
  | { readonly kind: "form-changed"; readonly form: MemberView["form"] }
  | VisibilityChange
  /** `before` is the key. */
  | { readonly kind: "index-removed"; readonly before: TypeView }
  /** `before` is the type that lacked it, and `after` the key. */
  | { readonly kind: "index-added"; readonly before: TypeView; readonly after: TypeView };

interface VisibilityChange {
  readonly kind: "visibility-reduced" | "visibility-raised";
  readonly visibility: Visibility;
  readonly signature?: SignatureView;
}

/** A `signature` is the old overload. */
type SignatureChange =
  | { readonly kind: "parameter-removed" | "parameter-optional" }
  /** `place` leads from the export to the parameter. */
  | { readonly kind: "parameter-default-changed"; readonly place: string; readonly values: Values }
  | { readonly kind: "parameter-required" | "parameter-added"; readonly name: string }
  | { readonly kind: "this-required"; readonly signature: SignatureView; readonly after: TypeView }
  | { readonly kind: "predicate-removed" | "predicate-added"; readonly signature: SignatureView }
  | { readonly kind: "return-this-removed" | "return-this-added"; readonly signature: SignatureView }
  | { readonly kind: "overload-removed"; readonly signature: SignatureView }
  | { readonly kind: "overload-added"; readonly overload: SignatureView };

/** What compiling code has shown, where structure could not. */
type TrialResult =
  /** `place` leads from the export to a part of a result, whose types are the `values`. A refused call has none. */
  | { readonly kind: "call-changed"; readonly place: string; readonly values: Values | undefined }
  | { readonly kind: "example-broken"; readonly values: readonly [where: string, error: string] };

type DeclarationChange =
  | { readonly kind: "became-alias" | "became-interface" | "enum-made-const" | "enum-made-regular" }
  | { readonly kind: "enum-member-removed" | "enum-member-added"; readonly name: string }
  | {
      readonly kind: "enum-value-changed";
      readonly name: string;
      readonly values: readonly [before: string | number, after: string | number];
    }
  /** With a `name` it is a member of an enum, and with a `signature` one overload. */
  | { readonly kind: "deprecated"; readonly name?: string; readonly signature?: SignatureView }
  | { readonly kind: "demoted"; readonly mark: Mark };

type PackageChange =
  | { readonly kind: "export-removed" | "value-removed" | "type-removed" | "assignment-removed" }
  /** With `gained`, the name was there in its other meaning. */
  | { readonly kind: "export-added"; readonly gained?: Meaning }
  /** With a `condition`, the entry is there under others. */
  | { readonly kind: "entry-removed" | "entry-added"; readonly condition?: Condition }
  | { readonly kind: "bin-removed" | "bin-added" }
  | { readonly kind: "entry-unloadable" | "commonjs-dropped" | "asset-removed" }
  | { readonly kind: "condition-removed"; readonly name: string }
  /** `dropsLine`: no release is left of some major version that people are on. */
  | { readonly kind: "engine-narrowed" | "peer-narrowed"; readonly values: Values; readonly dropsLine: boolean };

/** What is not the same, with just the facts that its kind has. It does not say where, or whom that harms. */
export type Observation =
  | TypeChange
  | MemberChange
  | SignatureChange
  | TypeParameterChange
  | DeclarationChange
  | PackageChange
  | TrialResult;

export type DifferenceKind = Observation["kind"];

/** The old and new types, where its kind has them. */
export function typesOf(observation: Observation): Readonly<Record<"before" | "after", TypeView | undefined>> {
  return {
    before: "before" in observation ? observation.before : undefined,
    after: "after" in observation ? observation.after : undefined,
  };
}

/** The member, parameter or type parameter that it is about, where the route does not lead to that. */
export function nameOf(observation: Observation): string | undefined {
  if ("added" in observation) return observation.added.key;
  if ("parameter" in observation) return observation.parameter.text;
  return "name" in observation ? observation.name : undefined;
}

/** The old overload that it is about. */
export function signatureOf(observation: Observation): SignatureView | undefined {
  return "signature" in observation ? observation.signature : undefined;
}
