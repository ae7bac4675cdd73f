import { FindingsError, TypepactError } from "./errors.js";
import { errorAt, hasErrors, type Finding, type SeverityOverrides } from "./finding.js";
import { settleFindingsIn } from "./ignored.js";
import { groupBy } from "./lists.js";

/** How one check went. */
export interface CheckOutcome {
  /** Such as `generated-files` or `version`. */
  readonly name: string;
  /** `skipped` does not apply to the project; `blocked` could not run, and a finding says why. */
  readonly outcome: "passed" | "failed" | "skipped" | "blocked";
}

/** Gives nothing where it does not apply. */
export type Check = () => Promise<readonly Finding[] | undefined>;

interface CheckRun extends CheckOutcome {
  readonly findings: readonly Finding[];
  /** Why it could not run. */
  readonly obstacle?: string;
}

async function runCheck(dir: string, name: string, run: Check, severities: SeverityOverrides): Promise<CheckRun> {
  try {
    const found = await run();
    const findings = settleFindingsIn(dir, found ?? [], severities);
    return { name, outcome: found === undefined ? "skipped" : hasErrors(findings) ? "failed" : "passed", findings };
  } catch (error) {
    if (error instanceof FindingsError) return { name, outcome: "failed", findings: error.findings };
    if (!(error instanceof TypepactError)) throw error;
    return { name, outcome: "blocked", findings: [], obstacle: error.message };
  }
}

/** One cause, such as a broken tsconfig, often stops several checks, and is told once. */
function blockedFindings(runs: readonly CheckRun[]): Finding[] {
  const blocked = runs.filter(({ obstacle }) => obstacle !== undefined);
  return groupBy(blocked, ({ obstacle = "" }) => obstacle).map((group) => {
    const subject = `the ${group.length > 1 ? "checks" : "check"} ${group.map(({ name }) => name).join(", ")}`;
    return errorAt(undefined, "check-blocked", `${subject} could not run: ${group[0].obstacle}`);
  });
}

/** Runs the checks in turn. One that cannot run does not stop the others. */
export async function runChecks(
  dir: string,
  checks: Readonly<Record<string, Check>>,
  severities: SeverityOverrides,
): Promise<{ readonly checks: CheckOutcome[]; readonly findings: Finding[] }> {
  const runs: CheckRun[] = [];
  for (const [name, run] of Object.entries(checks)) runs.push(await runCheck(dir, name, run, severities));
  return {
    checks: runs.map(({ name, outcome }) => ({ name, outcome })),
    findings: [...runs.flatMap(({ findings }) => findings), ...blockedFindings(runs)],
  };
}
