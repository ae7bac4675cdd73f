import type { Victim } from "../compare/harm.js";
import type { DifferenceKind } from "../compare/observation.js";

/** How much of a version number a change calls for. */
export type Bump = "major" | "minor" | "patch";

/** Where in a declaration a difference is. */
export type Position = "parameter" | "return" | "property" | "declaration";

/** A difference, as rules see it. The texts are ready for a message. */
export interface Facts {
  readonly kind: DifferenceKind;
  /** Whose code it breaks. Doubt is over by now: what was not confirmed harms nobody. */
  readonly harms: Victim | undefined;
  readonly position: Position;
  readonly before: string;
  readonly after: string;
  /** The members of a union that were lost or gained. */
  readonly cases: string;
  readonly name: string;
  /** What else its kind has to say, such as the new visibility; see `detailOf`. */
  readonly detail: string;
}

/** Files of a package by name; text alone is its `index.d.ts`. */
export type Example = string | Readonly<Record<string, string>>;

export interface Rule {
  readonly id: string;
  readonly bump: Bump;
  /** One sentence for the rule reference. */
  readonly summary: string;
  /** The rule's test, and its entry in the rule reference. */
  readonly example: { readonly before: Example; readonly after: Example };
  readonly matches: (facts: Facts) => boolean;
  /** Continues a sentence that starts with the path. */
  readonly message: (facts: Facts) => string;
}

export function changesType({ kind }: Facts): boolean {
  return kind === "widened" || kind === "narrowed" || kind === "replaced";
}

/** A type that is not exported may have changed under one name, so that only its cases tell what happened. */
export function fromTo({ kind, harms, before, after, cases }: Facts): string {
  if (before !== after) return `changed from ${before} to ${after}`;
  if (cases === before) return `changed to another type named ${before}`;
  if (cases === "" || before.endsWith("…")) return `changed somewhere in ${before}`;
  const isGain = kind === "widened" || (kind === "replaced" && harms === "reader");
  return `changed, as ${before} ${isGain ? "gained" : "lost"} ${cases}`;
}
