import { fail } from "node:assert";
import type { CheckResult } from "../commands/check.js";
import type { CheckOutcome } from "../core/checks.js";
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

/** What `typepact check` says about a test project. */
export interface TestCheck extends Pick<TestRun, "findings" | "assertFindings"> {
  /** How each check went, by its name. */
  readonly checks: Readonly<Record<string, CheckOutcome["outcome"]>>;
}

function reportOf(findings: readonly Finding[], marks: readonly Mark[]): Pick<TestRun, "findings" | "assertFindings"> {
  const assertFindings = (): void => {
    const differences = compareMarks(marks, findings);
    if (differences.length > 0) fail(differences.join("\n"));
  };
  return { findings, assertFindings };
}

export function testCheckOf({ checks, findings }: CheckResult, marks: readonly Mark[]): TestCheck {
  return {
    checks: Object.fromEntries(checks.map(({ name, outcome }) => [name, outcome])),
    ...reportOf(findings, marks),
  };
}

export function testRunOf(result: GenerateResult, marks: readonly Mark[], read: (file: string) => string): TestRun {
  const present = result.files.filter(({ action }) => action !== "remove");
  return {
    files: Object.fromEntries(present.map(({ path }) => [path, read(path)])),
    steps: Object.fromEntries(result.steps.map(({ name, reason }) => [name, reason])),
    ...reportOf(result.findings, marks),
  };
}
