import { existsSync } from "node:fs";
import path from "node:path";
import { hasApiReport } from "../api/report/report-folder.js";
import { readBranchings } from "../compiler/branching/project-branchings.js";
import { withCompiler } from "../compiler/engine.js";
import { checkEveryEnvironment } from "../config/operating/check-files.js";
import { runChecks, type Check, type CheckOutcome } from "../core/checks.js";
import { settleFindings, type Finding } from "../core/finding.js";
import { settleFindingsIn } from "../core/ignored.js";
import { projectDirectory } from "../core/paths.js";
import { sharingScratch } from "../core/scratch.js";
import { findWorkspaceRoot } from "../core/workspace.js";
import { loadTransformations } from "../extensions/load.js";
import { checkVersion } from "../release/check-version.js";
import { readSettings } from "../settings/read-settings.js";
import type { Settings } from "../settings/settings.js";
import { checkExhaustiveness } from "../unions/exhaustiveness.js";
import { unionsGenerator } from "../unions/unions-generator.js";
import { apiCoverage } from "./api-coverage.js";
import { apiReport } from "./api-report.js";
import { generate } from "./generate.js";
import type { ProjectOptions } from "./shared/options.js";
import { skippedPackagesFindings } from "./shared/workspace-root.js";

/** What all the checks of a project found. */
export interface CheckResult {
  /** Every check, in the order in which they ran. */
  readonly checks: readonly CheckOutcome[];
  /** In order of place. The checks passed if none is an error. */
  readonly findings: readonly Finding[];
}

/** Whether there are sources to check. A tsconfig that settings name, and that is not there, is no sign that there are none. */
function hasSourcesIn(dir: string, { tsconfig }: Settings): boolean {
  if (existsSync(path.resolve(dir, tsconfig))) return true;
  // The root's setting holds for every package of a workspace, also for those without TypeScript.
  return (
    existsSync(path.join(dir, "tsconfig.json")) ||
    (findWorkspaceRoot(dir) === undefined && path.basename(tsconfig) !== "tsconfig.json")
  );
}

function checksOf(dir: string, settings: Settings): Record<string, Check> {
  const hasSources = hasSourcesIn(dir, settings);
  return {
    "generated-files": async () => {
      if (!hasSources) return undefined;
      const { files, findings } = await generate({ dir, check: true });
      return files.length + findings.length > 0 ? findings : undefined;
    },
    configuration: async () =>
      hasSources ? checkEveryEnvironment(dir, settings, () => loadTransformations(dir, settings)) : undefined,
    unions: async () => {
      if (!hasSources) return undefined;
      const branchings = withCompiler(dir, (api) => readBranchings(api, dir, settings.tsconfig, unionsGenerator.tag));
      return branchings && checkExhaustiveness(branchings);
    },
    "api-report": async () =>
      hasApiReport(dir, settings) ? (await apiReport({ dir, check: true })).findings : undefined,
    "api-coverage": async () =>
      settings.check.coverage
        ? (await apiCoverage({ dir })).findings.map((finding) => ({ ...finding, severity: "error" }))
        : undefined,
    version: () => checkVersion(dir, settings),
  };
}

/** Runs every check that applies to a project, and writes nothing. One that cannot run does not stop the others. */
export async function check(options: ProjectOptions = {}): Promise<CheckResult> {
  const dir = projectDirectory(options.dir);
  const settings = readSettings(dir);
  const { checks, findings } = await sharingScratch(() => runChecks(dir, checksOf(dir, settings), settings.severities));
  const skipped = settleFindingsIn(dir, skippedPackagesFindings(dir), settings.severities);
  return { checks, findings: settleFindings([...findings, ...skipped], {}) };
}
