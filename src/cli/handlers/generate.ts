import { Option, type Command } from "commander";
import { addCommand, allOption, directoryOf, formatOption } from "../options.js";
import { runGenerate, type GenerateFlags } from "./generate-run.js";

export function addGenerateCommand(program: Command): void {
  addCommand(program, "generate", "write every generated file", "generate --watch", "generate --check --format github")
    .option("--check", "write nothing, and exit with 1 if a file is out of date")
    .addOption(new Option("--watch", "keep running, and generate again after every change").conflicts("check"))
    .option("--force", "skip the cache, and run every step")
    .option("--trace", "show each step, and why it did or did not run")
    .addOption(allOption())
    .addOption(formatOption())
    .action((flags: GenerateFlags, command: Command) => runGenerate(flags, directoryOf(command)));
}
