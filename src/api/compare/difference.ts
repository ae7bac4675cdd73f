import type { Entity } from "../../compiler/package-views/entity.js";
import type { MemberView } from "../../compiler/package-views/member-view.js";
import type { SignatureView } from "../../compiler/package-views/signature-view.js";
import type { TypeView } from "../../compiler/package-views/type-view.js";
import { isPrivateMember } from "../surface/private-names.js";
import { needsWitness, type Harm } from "./harm.js";
import type { Observation } from "./observation.js";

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

/** Something that is not the same in two versions: what, where, and whom it harms. */
export type Difference = Observation & {
  /** The way to it from the types that were compared. */
  readonly route: readonly Step[];
  /** None if all code that compiled still does. */
  readonly harm?: Harm | undefined;
  /** What stays the same while its route grows, so that it is counted once. */
  readonly identity?: object;
};

export function membersOn(route: readonly Step[]): MemberView[] {
  return route.flatMap((step) => (step.at === "member" ? step.member : []));
}

function isPlace({ at }: Step): boolean {
  return at === "member" || at === "parameter" || at === "return" || at === "element" || at === "entry";
}

/**
 * The differences of a part, as those of the whole. That `string` became `number` is one difference wherever it is
 * found, and a change of its own in each member or parameter that has it.
 */
export function below(step: Step, differences: readonly Difference[]): Difference[] {
  return differences.map((difference) => ({
    ...difference,
    identity: isPlace(step) && !difference.route.some(isPlace) ? {} : (difference.identity ?? difference),
    route: [step, ...difference.route],
  }));
}

export function isHarmful({ harm }: Difference): boolean {
  return harm !== undefined;
}

/** Makes each sure break one that needs a witness. One that needs a witness already keeps its own outcome. */
export function doubted(differences: readonly Difference[], doubt: Pick<Harm, "withoutWitness">): Difference[] {
  return differences.map((difference) => (needsWitness(difference.harm) ? difference : overruled(difference, doubt)));
}

/** Gives a harmful difference this outcome without a witness, whichever it had. */
export function overruled<Found extends Difference>(difference: Found, doubt: Pick<Harm, "withoutWitness">): Found {
  const { harm } = difference;
  return harm === undefined ? difference : { ...difference, harm: { ...harm, ...doubt } };
}

export function withoutHarm<Found extends Difference>(difference: Found): Found {
  return { ...difference, harm: undefined };
}

function isPlainer({ route }: Difference, { route: other }: Difference): boolean {
  const isPrivate = (steps: readonly Step[]): boolean => membersOn(steps).some(isPrivateMember);
  return isPrivate(route) === isPrivate(other) ? route.length < other.length : isPrivate(other);
}

/** Shared types are reached by many routes; the plainest of each is kept. */
export function distinct(differences: readonly Difference[]): readonly Difference[] {
  if (differences.length < 2) return differences;
  const kept = new Map<object, Difference>();
  for (const difference of differences) {
    const identity = difference.identity ?? difference;
    const known = kept.get(identity);
    if (known === undefined || isPlainer(difference, known)) kept.set(identity, difference);
  }
  return [...kept.values()];
}
