import { isSupplied, type Flow } from "./flow.js";

/** Whose code stops compiling: that which makes such a value, or that which receives one. */
export type Victim = "supplier" | "reader";

/** What becomes of a difference in the result. */
export type Outcome =
  /** It goes to the rules with its harm. */
  | "break"
  /** It is listed for review, and raises no bump. */
  | "undecided"
  /** It goes to the rules as a change that harms nobody. */
  | "compatible"
  /** It is left out, as nothing that a consumer would notice has changed. */
  | "unreported";

/** Values that the compiler lets pass for a type, beyond those that fit its structure. */
export type Leniency = "abstract-class" | "any-key" | "any-number" | "any-result" | "interface";

/** How a difference breaks consumers, or may. With a witness, it is always a break. */
export interface Harm {
  readonly victim: Victim;
  /** The outcome if no code is found that it breaks. It is `break` where structure alone is proof enough. */
  readonly withoutWitness: Outcome;
  /** Whether the other side's code breaks too, should anyone be on that side. */
  readonly harmsBoth?: boolean;
  /** What passed for the old type, and may not for the new. */
  readonly leniency?: Leniency;
  /** It lies in a signature that has gained a type parameter, which the arguments of a call may well set right. */
  readonly turnsOnInference?: boolean;
}

export const BREAKS_READERS: Harm = { victim: "reader", withoutWitness: "break" };
export const BREAKS_SUPPLIERS: Harm = { victim: "supplier", withoutWitness: "break" };

/** It breaks those who receive such values, if anyone does. */
export function harmToReaders(flow: Flow): Harm | undefined {
  return flow.reads ? BREAKS_READERS : undefined;
}

/** It breaks those who make such values, if anyone does. */
export function harmToSuppliers(flow: Flow): Harm | undefined {
  return isSupplied(flow) ? BREAKS_SUPPLIERS : undefined;
}

/** What is gone is missed by whoever used it, and reading is the plainer use. */
export function harmOfRemoval(flow: Flow): Harm {
  return flow.reads ? BREAKS_READERS : BREAKS_SUPPLIERS;
}

/** Whether only a witness can make it a break. */
export function needsWitness(harm: Harm | undefined): boolean {
  return harm !== undefined && harm.withoutWitness !== "break";
}

/** Whether it is taken for a break, or for one that may be, until a search for a witness says more. */
export function isSuspected({ withoutWitness }: Harm): boolean {
  return withoutWitness === "break" || withoutWitness === "undecided";
}

/** How the search for a witness ended. One is not sought when there are too many, or no time is left. */
export type WitnessSearch = "found" | "none-found" | "not-sought";

export function outcomeOf(harm: Harm | undefined, search: WitnessSearch): Outcome {
  if (harm === undefined) return "compatible";
  if (search === "found" || !needsWitness(harm)) return "break";
  // Nothing is let off for want of a witness that nobody looked for.
  return search === "not-sought" ? "undecided" : harm.withoutWitness;
}
