import type { Finding } from "../core/finding.js";
import { projectDirectory } from "../core/paths.js";
import type { StepTrace } from "../pipeline/steps.js";
import { GenerateSession } from "./generate-session.js";
import type { ProjectOptions } from "./project-options.js";

/** How to generate. */
export interface GenerateOptions extends ProjectOptions {
  /** Write nothing, and report each file that is not up to date. */
  readonly check?: boolean | undefined;
}

/** What a run of the generators did. */
export interface GenerateResult {
  /** Every generated file, with what happened to it; or, when checking, what would. */
  readonly files: readonly { readonly path: string; readonly action: "create" | "update" | "remove" | "keep" }[];
  /** What is wrong or worth knowing. */
  readonly findings: readonly Finding[];
  /** Each step, and why it did or did not run. */
  readonly steps: readonly StepTrace[];
}

/** Writes every generated file of a project, and removes those whose source is gone. */
export async function generate(options: GenerateOptions = {}): Promise<GenerateResult> {
  const session = new GenerateSession(projectDirectory(options.dir));
  try {
    const result = await session.run(options);
    if (!options.check) session.save();
    return result;
  } finally {
    session.close();
  }
}
