import type { Command } from "commander";
import { addCommand, allOption, directoryOf, formatOption } from "../options.js";
import { runInPackages, type PackagesFlags } from "../packages.js";
import { painterFor } from "../terminal.js";

const STYLES = { passed: "green", failed: "red", blocked: "red", skipped: "dim" } as const;

async function run(flags: PackagesFlags, command: Command): Promise<void> {
  const { check } = await import("../../commands/check.js");
  const paint = painterFor(process.stdout);
  await runInPackages(directoryOf(command), { ...flags, isResult: true }, async (dir) => {
    const { checks, findings } = await check({ dir });
    // In a workspace, the checks that do not apply would bury the others.
    const shown = flags.all ? checks.filter(({ outcome }) => outcome !== "skipped") : checks;
    const lines = shown.map(({ name, outcome }) => `${paint(STYLES[outcome], outcome.padEnd(7))}  ${name}`);
    return {
      findings,
      text: lines.join("\n"),
      json: { checks },
      remark: shown.length === 0 ? "No check applies to any package." : undefined,
    };
  });
}

export function addCheckCommand(program: Command): void {
  addCommand(program, "check", "run every check that applies to the project", "check", "check --all --format github")
    .addOption(allOption())
    .addOption(formatOption())
    .action(run);
}
