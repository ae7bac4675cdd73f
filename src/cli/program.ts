import { Command } from "commander";
import { addApiCommands } from "./commands/api.js";
import { addConfigCommands } from "./commands/config.js";
import { addGenerateCommand } from "./commands/generate.js";
import { addInitCommand } from "./commands/init.js";
import { ownVersion } from "./own-version.js";

/** Each command imports its work only when it runs, so that none pays for another. */
export function createProgram(): Command {
  const program = new Command("typepact")
    .description("Make a TypeScript project's types its contract.")
    .version(ownVersion())
    .option("-C, --directory <dir>", "run in this directory")
    .configureHelp({ showGlobalOptions: true })
    .showHelpAfterError("(add --help for usage)")
    .addHelpText(
      "after",
      "\nExample:\n  typepact init && typepact generate\n\nExit codes: 0 fine, 1 findings, 2 could not run.",
    )
    .exitOverride();
  addInitCommand(program);
  addGenerateCommand(program);
  addConfigCommands(program);
  addApiCommands(program);
  return program;
}
