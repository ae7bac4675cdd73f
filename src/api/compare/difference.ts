import type { Entity } from "../../compiler/package-views/entity.js";
import type { MemberView } from "../../compiler/package-views/member-view.js";
import type { SignatureView } from "../../compiler/package-views/signature-view.js";
import type { TypeView } from "../../compiler/package-views/type-view.js";

/** One step from a type to a part of it, in the old version. `type` is the part. */
export type Step = { readonly type: TypeView | undefined } & (
  | { readonly at: "member"; readonly member: MemberView; readonly isWrite?: boolean }
  | { readonly at: "parameter"; readonly signature: SignatureView; readonly index: number }
  | { readonly at: "return" | "this" | "predicate"; readonly signature: SignatureView }
  | { readonly at: "element" | "argument" | "operand"; readonly of: TypeView; readonly index: number }
  | { readonly at: "entry"; readonly of: TypeView; readonly key: TypeView }
  | { readonly at: "case" }
  | { readonly at: "hidden"; readonly entity: Entity }
);

export type TypeChange = "widened" | "narrowed" | "replaced";

export type DifferenceKind =
  | TypeChange
  | ("case-removed" | "nullish-removed" | "any-replaced" | "became-any")
  | ("member-removed" | "member-added" | "abstract-member-added" | "index-removed" | "index-added")
  | ("made-required" | "made-optional" | "made-readonly" | "made-mutable" | "made-abstract" | "made-concrete")
  | ("visibility-reduced" | "visibility-raised" | "form-changed" | "deprecated")
  | ("parameter-removed" | "parameter-required" | "parameter-added" | "parameter-optional" | "this-required")
  | (
      | "overload-removed"
      | "overload-added"
      | "predicate-removed"
      | "predicate-added"
      | "return-this-removed"
      | "return-this-added"
    )
  | ("type-parameter-removed" | "type-parameter-required" | "type-parameter-added" | "const-removed" | "const-added")
  | ("constraint-narrowed" | "constraint-widened" | "default-changed")
  | ("enum-member-removed" | "enum-member-added" | "enum-value-changed" | "enum-made-const" | "enum-made-regular")
  | ("became-alias" | "became-interface")
  | ("export-removed" | "export-added" | "value-removed" | "type-removed" | "assignment-removed")
  | ("entry-removed" | "entry-added" | "bin-removed" | "bin-added");

/** Values that the compiler lets pass for a type, beyond those that fit its structure. */
export type Leniency = "abstract-class" | "any-number" | "any-result" | "interface";

/** Something that is not the same in two versions. */
export interface Difference {
  readonly kind: DifferenceKind;
  /** Whose code stops compiling: that which makes such a value, or that which receives one. */
  readonly harms?: "supplier" | "reader" | undefined;
  /** Set when structure alone cannot tell. It then counts as harmful only with a witness, and otherwise as this. */
  readonly unproven?: "undecided" | "harmless" | "nothing" | undefined;
  readonly route: readonly Step[];
  readonly before?: TypeView | undefined;
  readonly after?: TypeView | undefined;
  /** The members of a union that were lost or gained. */
  readonly cases?: readonly TypeView[];
  /** What passed for the old type, and may not for the new. */
  readonly leniency?: Leniency;
  /** It lies in a signature that has gained a type parameter, which the arguments of a call may well set right. */
  readonly turnsOnInference?: boolean;
  /** The new member, type parameter or other thing that it is about. */
  readonly name?: string;
  /** For something new: the member. */
  readonly added?: MemberView;
  /** The old overload that it is about. */
  readonly signature?: SignatureView | undefined;
  /** The index of the type parameter that it is about. */
  readonly index?: number;
  /** Words for a message, where the types do not say it. */
  readonly detail?: string;
  /** What stays the same while its route grows, so that it is counted once. */
  readonly identity?: object;
}

export function below(step: Step, differences: readonly Difference[]): Difference[] {
  return differences.map((difference) => ({
    ...difference,
    identity: difference.identity ?? difference,
    route: [step, ...difference.route],
  }));
}

export function isHarmful({ harms }: Difference): boolean {
  return harms !== undefined;
}

export function doubted(
  differences: readonly Difference[],
  unproven: NonNullable<Difference["unproven"]>,
): Difference[] {
  return differences.map((difference) =>
    difference.harms && !difference.unproven ? { ...difference, unproven } : difference,
  );
}

/** Shared types are reached by many routes; the first of each is kept. */
export function distinct(differences: readonly Difference[]): readonly Difference[] {
  const seen = new Set<object>();
  return differences.filter(
    (difference) => !seen.has(difference.identity ?? difference) && seen.add(difference.identity ?? difference),
  );
}
