#!/usr/bin/env node
import { listenToProgress } from "../core/progress.js";
import { DEFAULT_DIRECTORY, DEFAULT_FORMAT } from "./defaults.js";
import { reportError } from "./errors.js";
import { runGenerate } from "./handlers/generate-run.js";
import { ownVersion } from "./own-version.js";
import { print, showProgress } from "./terminal.js";

// A reader such as `head` may close the pipe before all is written.
process.stdout.on("error", (error: NodeJS.ErrnoException) => process.exit(error.code === "EPIPE" ? undefined : 2));

listenToProgress(showProgress);

async function run([first, ...rest]: readonly string[]): Promise<void> {
  // As an option of the program, it would be taken from the subcommands that have a `--version` of their own.
  if (first === "--version" || first === "-V") return print(ownVersion());
  // This runs before every build, mostly with nothing to do, and loading the parser would be much of its time.
  if (first === "generate" && rest.every((argument) => argument === "--check"))
    return runGenerate({ format: DEFAULT_FORMAT, check: rest.length > 0 }, DEFAULT_DIRECTORY);
  const { runProgram } = await import("./program.js");
  return runProgram();
}

try {
  await run(process.argv.slice(2));
} catch (error) {
  process.exitCode = reportError(error);
}

// Left to itself, Node waits for its optimiser to finish, and for any timer that a user's generator has started.
process.stdout.write("", () => process.stderr.write("", () => process.exit()));
