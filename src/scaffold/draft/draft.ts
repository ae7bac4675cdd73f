import type { RawScalar } from "../../runtime/index.js";
import type { Sample } from "../sample/sample.js";
import type { ScalarType } from "./scalar-types.js";
import type { Secrets } from "./secrets.js";

/** One case of a type. A type is a list of them, and an empty list is `unknown`. */
export type DraftCase =
  | { readonly kind: ScalarType["name"] | "null" }
  | { readonly kind: "list" | "dictionary"; readonly of: readonly DraftCase[] }
  | { readonly kind: "object"; readonly members: readonly DraftMember[] };

export interface DraftMember {
  readonly name: string;
  /** The user's own text, without secrets. */
  readonly description: string;
  readonly cases: readonly DraftCase[];
  readonly isOptional: boolean;
  readonly tags: readonly string[];
}

/** What the whole file says about each of its values. */
export interface DraftContext {
  readonly sample: Sample;
  readonly secrets: Secrets;
  readonly requiredSecrets: ReadonlySet<RawScalar>;
  readonly envPrefix: string | undefined;
}
