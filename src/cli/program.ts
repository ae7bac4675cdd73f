import { Command, CommanderError } from "commander";
import { addApiCommands } from "./handlers/api.js";
import { addCheckCommand } from "./handlers/check.js";
import { addConfigCommands } from "./handlers/config.js";
import { addGenerateCommand } from "./handlers/generate.js";
import { addInitCommand } from "./handlers/init.js";
import { addReleaseCommand } from "./handlers/release.js";
import { addVersionCommands } from "./handlers/version.js";
import { addSuggestions } from "./suggest.js";

/** Each command imports its work only when it runs, so that none pays for another. */
export function createProgram(): Command {
  const program = new Command("typepact")
    .description("Make a TypeScript project's types its contract.")
    .option("-C, --directory <dir>", "run in this directory")
    .configureHelp({ showGlobalOptions: true })
    .showHelpAfterError("(add --help for usage)")
    .addHelpText(
      "after",
      '\nExample:\n  typepact init && typepact generate\n\n"typepact --version" prints the version of typepact itself.\nExit codes: 0 fine, 1 findings, 2 could not run.',
    )
    .exitOverride();
  addInitCommand(program);
  addGenerateCommand(program);
  addConfigCommands(program);
  addApiCommands(program);
  addVersionCommands(program);
  addReleaseCommand(program);
  addCheckCommand(program);
  addSuggestions(program);
  return program;
}

/** Runs the command that the process's arguments name. The parser prints its own errors. */
export async function runProgram(): Promise<void> {
  try {
    await createProgram().parseAsync();
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    process.exitCode = Math.sign(error.exitCode) * 2;
  }
}
