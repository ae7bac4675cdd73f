import type { Command } from "commander";
import { NotApplicable } from "../../core/errors.js";
import { hasErrors } from "../../core/finding.js";
import { offersApi } from "../../core/manifest.js";
import { addCommand, allOption, directoryOf, formatOption } from "../options.js";
import { runInPackages, type PackagesFlags } from "../packages.js";
import { renderFileChanges } from "../render/files.js";
import { asDiffCommand } from "./diff.js";

interface ApiFlags extends PackagesFlags {
  readonly deep?: boolean;
  readonly check?: boolean;
}

const DEEP = ["--deep", "in a package without exports, take every declaration file for an entry"] as const;

/** A workspace has applications too. */
function passOverApplication(dir: string, command: Command): void {
  if (command.opts<PackagesFlags>().all && !offersApi(dir)) throw new NotApplicable(`${dir} offers no API`);
}

async function runReport(source: string | undefined, flags: ApiFlags, command: Command): Promise<void> {
  const { apiReport } = await import("../../commands/api-report.js");
  await runInPackages(directoryOf(command), { ...flags, isResult: flags.check === true }, async (dir) => {
    passOverApplication(dir, command);
    const { files, findings } = await apiReport({ dir, source, deep: flags.deep, check: flags.check });
    const changes = renderFileChanges(files);
    return {
      findings,
      text: flags.check ? "" : changes.join("\n"),
      json: { files: files.map(({ path, action }) => ({ path, action })) },
      remark: changes.length === 0 && !hasErrors(findings) ? "The API report is up to date." : undefined,
    };
  });
}

async function runCoverage(source: string | undefined, flags: ApiFlags, command: Command): Promise<void> {
  const { apiCoverage } = await import("../../commands/api-coverage.js");
  await runInPackages(directoryOf(command), { ...flags, isResult: true }, async (dir) => {
    passOverApplication(dir, command);
    const { total, documented, findings } = await apiCoverage({ dir, source, deep: flags.deep });
    const percent = total === 0 ? 100 : Math.floor((100 * documented) / total);
    const text = `Documented: ${documented} of ${total} public declarations and members (${percent}%)`;
    return { findings, text, json: { total, documented } };
  });
}

export function addApiCommands(program: Command): void {
  const api = addCommand(
    program,
    "api",
    "record and compare the public API",
    "api report",
    "api diff --fail-on common",
  );
  addCommand(api, "report [source]", "write the public API to files, for review", "api report", "api report --check")
    .option("--check", "write nothing, and exit with 1 if a file is out of date")
    .option(...DEEP)
    .addOption(allOption())
    .addOption(formatOption())
    .action(runReport);
  const diff = addCommand(
    api,
    "diff [old] [new]",
    "compare two versions: by default, the last release and the working tree",
    "api diff --fail-on common",
    "api diff git:main --format markdown",
    "api diff npm:some-library@1 npm:some-library@2 --usage src",
  )
    .option(...DEEP)
    .option("--usage <paths...>", "compile this code against both versions, and report each new error");
  asDiffCommand(diff, "API", async (options) => {
    passOverApplication(options.dir, diff);
    const [{ apiDiff }, { keepHeapTight }] = await Promise.all([
      import("../../commands/api-diff.js"),
      import("../heap.js"),
    ]);
    keepHeapTight();
    return apiDiff(options);
  });
  addCommand(api, "coverage [source]", "list public declarations without a doc comment", "api coverage")
    .option(...DEEP)
    .addOption(allOption())
    .addOption(formatOption())
    .action(runCoverage);
}
