import { Option, type Command } from "commander";
import { addCommand, formatOption } from "../options.js";
import { allOption } from "../packages.js";
import { runGenerate } from "./generate-run.js";

/** Its work is imported up front, since it often has nothing to do. The compiler still loads on demand. */
export function addGenerateCommand(program: Command): void {
  addCommand(program, "generate", "write every generated file", "generate --watch", "generate --check --format github")
    .option("--check", "write nothing, and exit with 1 if a file is out of date")
    .addOption(new Option("--watch", "keep running, and generate again after every change").conflicts("check"))
    .option("--trace", "show each step, and why it did or did not run")
    .addOption(allOption())
    .addOption(formatOption())
    .action(runGenerate);
}
