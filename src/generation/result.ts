import type { Finding } from "../core/finding.js";
import type { StepTrace } from "../pipeline/steps.js";

/** One of the project's own generators in a run. */
export interface GeneratorUse {
  /** Its name. */
  readonly name: string;
  /** Its tag, if it has one. */
  readonly tag?: string;
  /** Whether it did not run, because nothing has its tag. */
  readonly isIdle: boolean;
}

/** What a run of the generators did. */
export interface GenerateResult {
  /** Every generated file, with what happened to it; or, when checking, what would. */
  readonly files: readonly { readonly path: string; readonly action: "create" | "update" | "remove" | "keep" }[];
  /** What is wrong or worth knowing. */
  readonly findings: readonly Finding[];
  /** Each step, and why it did or did not run. */
  readonly steps: readonly StepTrace[];
  /** The project's own generators, if it has any. */
  readonly generators?: readonly GeneratorUse[];
}
