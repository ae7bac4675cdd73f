import type { Command } from "commander";
import { TypepactError } from "../../core/errors.js";
import { EXIT_CODES, VersionError } from "../../version/errors.js";
import { reportError } from "../errors.js";
import { inert, inform, painterFor } from "../terminal.js";

/** Wraps an action so that its failures end in nbgv's exit codes rather than ours. */
export function withNbgvExitCodes<Args extends readonly unknown[]>(
  action: (...args: Args) => void | Promise<void>,
): (...args: Args) => Promise<void> {
  return async (...args) => {
    try {
      await action(...args);
    } catch (error) {
      if (!(error instanceof TypepactError)) throw error;
      reportError(error);
      process.exitCode = error instanceof VersionError ? error.exitCode : EXIT_CODES.usage;
    }
  };
}

/** Makes a usage error exit as in nbgv, in this command and in those added to it afterwards. */
export function withNbgvUsageErrors(command: Command): Command {
  // Commander has printed its message, and would exit with 1 by itself were it not for the program's override.
  return command.exitOverride((error) => {
    if (error.exitCode === 0) throw error;
    process.exit(EXIT_CODES.usage);
  });
}

export function warn(warnings: Iterable<string>): void {
  for (const warning of new Set(warnings))
    inform(`${painterFor(process.stderr)("yellow", "warning")}: ${inert(warning)}`);
}
