import type { Command } from "commander";
import { addCommand, directoryOf, formatOption, type FindingsFormat } from "../options.js";
import { reportFindings } from "../render/findings.js";
import { inert, inform, print } from "../terminal.js";

interface GenerateFlags {
  readonly check?: boolean;
  readonly format: FindingsFormat;
}

const VERBS = { create: "created", update: "updated", remove: "removed" } as const;

async function run({ check, format }: GenerateFlags, command: Command): Promise<void> {
  const { generate } = await import("../../commands/generate.js");
  const dir = directoryOf(command);
  const { files, findings } = await generate({ dir, check });
  const changes = files.flatMap(({ path, action }) => (action === "keep" ? [] : [`${VERBS[action]} ${inert(path)}`]));
  if (format === "text" && !check) print(changes.join("\n"));
  reportFindings(findings, { format, dir, isResult: check === true, json: { files } });
  if (changes.length > 0 || process.exitCode) return;
  inform(
    files.length > 0
      ? "Generated files are up to date."
      : 'Nothing to generate: no exported type is tagged @options. "typepact init" adds one.',
  );
}

export function addGenerateCommand(program: Command): void {
  addCommand(program, "generate", "write every generated file", "generate", "generate --check --format github")
    .option("--check", "write nothing, and exit with 1 if a file is out of date")
    .addOption(formatOption())
    .action(run);
}
