import type { Command } from "commander";
import { addCommand, directoryOf, formatOption, type FindingsFormat } from "../options.js";
import { reportFindings } from "../render/findings.js";
import { inert, inform, print } from "../terminal.js";
import { asDiffCommand } from "./diff.js";

interface ApiFlags {
  readonly deep?: boolean;
  readonly check?: boolean;
  readonly format: FindingsFormat;
}

const VERBS = { create: "created", update: "updated", remove: "removed" } as const;
const DEEP = ["--deep", "in a package without exports, take every declaration file for an entry"] as const;

async function runReport(
  source: string | undefined,
  { check, deep, format }: ApiFlags,
  command: Command,
): Promise<void> {
  const { apiReport } = await import("../../commands/api-report.js");
  const dir = directoryOf(command);
  const result = await apiReport({ dir, source, deep, check });
  const files = result.files.map(({ path, action }) => ({ path, action }));
  const changes = files.flatMap(({ path, action }) => (action === "keep" ? [] : [`${VERBS[action]} ${inert(path)}`]));
  if (format === "text" && !check) print(changes.join("\n"));
  reportFindings(result.findings, { format, dir, isResult: check === true, json: { files } });
  if (changes.length === 0 && !process.exitCode) inform("The API report is up to date.");
}

async function runCoverage(source: string | undefined, { deep, format }: ApiFlags, command: Command): Promise<void> {
  const { apiCoverage } = await import("../../commands/api-coverage.js");
  const dir = directoryOf(command);
  const { total, documented, findings } = await apiCoverage({ dir, source, deep });
  reportFindings(findings, { format, dir, isResult: true, json: { total, documented } });
  const percent = total === 0 ? 100 : Math.floor((100 * documented) / total);
  if (format === "text") print(`Documented: ${documented} of ${total} public declarations and members (${percent}%)`);
}

export function addApiCommands(program: Command): void {
  const api = addCommand(program, "api", "record and compare the public API", "api report", "api diff --fail-on major");
  addCommand(api, "report [source]", "write the public API to files, for review", "api report", "api report --check")
    .option("--check", "write nothing, and exit with 1 if a file is out of date")
    .option(...DEEP)
    .addOption(formatOption())
    .action(runReport);
  const diff = addCommand(
    api,
    "diff [old] [new]",
    "compare two versions: by default, the last release and the working tree",
    "api diff --fail-on major",
    "api diff git:main --format markdown",
    "api diff npm:my-package@1.0.0 my-package-2.0.0.tgz",
  ).option(...DEEP);
  asDiffCommand(diff, "API", async (options) => (await import("../../commands/api-diff.js")).apiDiff(options));
  addCommand(api, "coverage [source]", "list public declarations without a doc comment", "api coverage")
    .option(...DEEP)
    .addOption(formatOption())
    .action(runCoverage);
}
