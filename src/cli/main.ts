#!/usr/bin/env node
import { CommanderError } from "commander";
import { listenToProgress } from "../core/progress.js";
import { reportError } from "./errors.js";
import { ownVersion } from "./own-version.js";
import { createProgram } from "./program.js";
import { print, showProgress } from "./terminal.js";

// A reader such as `head` may close the pipe before all is written.
process.stdout.on("error", (error: NodeJS.ErrnoException) => process.exit(error.code === "EPIPE" ? undefined : 2));

listenToProgress(showProgress);

try {
  // As an option of the program, it would be taken from the subcommands that have a `--version` of their own.
  if (process.argv[2] === "--version" || process.argv[2] === "-V") print(ownVersion());
  else await createProgram().parseAsync();
} catch (error) {
  process.exitCode = error instanceof CommanderError ? Math.sign(error.exitCode) * 2 : reportError(error);
}

// Left to itself, Node waits for its optimiser to finish, and for any timer that a user's generator has started.
process.stdout.write("", () => process.stderr.write("", () => process.exit()));
