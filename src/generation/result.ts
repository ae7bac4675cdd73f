import type { Finding } from "../core/finding.js";
import type { StepTrace } from "../pipeline/steps.js";

/** What a run of the generators did. */
export interface GenerateResult {
  /** Every generated file, with what happened to it; or, when checking, what would. */
  readonly files: readonly { readonly path: string; readonly action: "create" | "update" | "remove" | "keep" }[];
  /** What is wrong or worth knowing. */
  readonly findings: readonly Finding[];
  /** Each step, and why it did or did not run. */
  readonly steps: readonly StepTrace[];
}
