import { fail } from "node:assert";
import type { Finding } from "../core/finding.js";
import type { GenerateResult } from "../generation/result.js";
import type { StepReason } from "../pipeline/steps.js";
import { compareMarks, type Mark } from "./marks.js";

/** What one run of the generators left behind. */
export interface TestRun {
  /** The text of each generated file, by path, whether or not this run changed it. */
  readonly files: Readonly<Record<string, string>>;
  /** What was reported, in order of place. */
  readonly findings: readonly Finding[];
  /** Why each step did or did not run, by `generator/step`. */
  readonly steps: Readonly<Record<string, StepReason>>;
  /** Throws unless the findings are exactly those marked with `[|finding-id|]` in the sources; with no marks, none. */
  readonly assertFindings: () => void;
}

export function testRunOf(result: GenerateResult, marks: readonly Mark[], read: (file: string) => string): TestRun {
  const present = result.files.filter(({ action }) => action !== "remove");
  return {
    files: Object.fromEntries(present.map(({ path }) => [path, read(path)])),
    findings: result.findings,
    steps: Object.fromEntries(result.steps.map(({ name, reason }) => [name, reason])),
    assertFindings: () => {
      const differences = compareMarks(marks, result.findings);
      if (differences.length > 0) fail(differences.join("\n"));
    },
  };
}
