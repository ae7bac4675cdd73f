import { existsSync } from "node:fs";
import path from "node:path";
import { readBranchings } from "../compiler/branching/project-branchings.js";
import { withCompiler } from "../compiler/engine.js";
import { definitionOf } from "../config/definition.js";
import { filesOfAnyEnvironment } from "../config/parser-packages.js";
import { FindingsError, TypepactError } from "../core/errors.js";
import { errorAt, hasErrors, settleFindings, type Finding } from "../core/finding.js";
import { groupBy } from "../core/lists.js";
import { projectDirectory } from "../core/paths.js";
import { readSettings } from "../settings/read-settings.js";
import type { Settings } from "../settings/settings.js";
import { checkExhaustiveness } from "../unions/exhaustiveness.js";
import { unionsGenerator } from "../unions/unions-generator.js";
import { apiCoverage } from "./api-coverage.js";
import { apiReport, hasApiReport } from "./api-report.js";
import { checkVersion } from "./check-version.js";
import { checkFiles } from "./config-check.js";
import { generate } from "./generate.js";
import type { ProjectOptions } from "./project-options.js";
import { taggedModel } from "./read-options.js";
import { skippedPackagesFindings } from "./workspace-root.js";

/** How one check went. */
export interface CheckOutcome {
  /** Such as `generated-files` or `version`. */
  readonly name: string;
  /** `skipped` does not apply to the project; `blocked` could not run, and a finding says why. */
  readonly outcome: "passed" | "failed" | "skipped" | "blocked";
}

/** What all the checks of a project found. */
export interface CheckResult {
  /** Every check, in the order in which they ran. */
  readonly checks: readonly CheckOutcome[];
  /** In order of place. The checks passed if none is an error. */
  readonly findings: readonly Finding[];
}

/** Gives nothing where it does not apply. */
type Check = (dir: string, settings: Settings) => Promise<readonly Finding[] | undefined>;

function hasProject(dir: string, { tsconfig }: Settings): boolean {
  return existsSync(path.resolve(dir, tsconfig));
}

const CHECKS: Readonly<Record<string, Check>> = {
  "generated-files": async (dir, settings) => {
    const result = hasProject(dir, settings) ? await generate({ dir, check: true }) : undefined;
    return result && result.files.length + result.findings.length > 0 ? result.findings : undefined;
  },
  configuration: async (dir, settings) => {
    const files = hasProject(dir, settings) ? filesOfAnyEnvironment(dir, settings.config.files) : [];
    const read = files.length > 0 ? await taggedModel(dir, settings) : undefined;
    if (read && hasErrors(settleFindings(read.findings, settings.severities))) return read.findings;
    // The variables of production are not set where this runs.
    return (
      read &&
      checkFiles(dir, definitionOf(read.model), files, process.env).filter(({ id }) => id !== "config-variable-unset")
    );
  },
  unions: async (dir, settings) => {
    const branchings = hasProject(dir, settings)
      ? withCompiler(dir, (api) => readBranchings(api, dir, settings.tsconfig, unionsGenerator.tag))
      : undefined;
    return branchings && checkExhaustiveness(branchings);
  },
  "api-report": async (dir, settings) =>
    hasApiReport(dir, settings) ? (await apiReport({ dir, check: true })).findings : undefined,
  "api-coverage": async (dir, settings) =>
    settings.check.coverage
      ? (await apiCoverage({ dir })).findings.map((finding) => ({ ...finding, severity: "error" }))
      : undefined,
  version: checkVersion,
};

interface CheckRun extends CheckOutcome {
  readonly findings: readonly Finding[];
  /** Why it could not run. */
  readonly obstacle?: string;
}

async function runCheck(name: string, run: Check, dir: string, settings: Settings): Promise<CheckRun> {
  try {
    const found = await run(dir, settings);
    const findings = settleFindings(found ?? [], settings.severities);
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

/** Runs every check that applies to a project, and writes nothing. One that cannot run does not stop the others. */
export async function check(options: ProjectOptions = {}): Promise<CheckResult> {
  const dir = projectDirectory(options.dir);
  const settings = readSettings(dir);
  const results: CheckRun[] = [];
  for (const [name, run] of Object.entries(CHECKS)) results.push(await runCheck(name, run, dir, settings));
  const skipped = settleFindings(skippedPackagesFindings(dir), settings.severities);
  return {
    checks: results.map(({ name, outcome }) => ({ name, outcome })),
    findings: settleFindings(
      [...results.flatMap(({ findings }) => findings), ...blockedFindings(results), ...skipped],
      {},
    ),
  };
}
