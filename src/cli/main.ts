#!/usr/bin/env node
import { CommanderError } from "commander";
import { FindingsError, messageOf, TypepactError } from "../core/errors.js";
import { ownVersion } from "./own-version.js";
import { createProgram } from "./program.js";
import { renderText } from "./render/text.js";
import { inert, inform, painterFor, print } from "./terminal.js";

function exitCodeFor(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
  const paint = painterFor(process.stderr);
  if (error instanceof FindingsError) {
    inform(renderText(error.findings, paint));
    return 1;
  }
  if (process.env["TYPEPACT_DEBUG"] && error instanceof Error) inform(error.stack ?? "");
  const unexpected = `${messageOf(error).split("\n")[0]}\nThis is a fault in typepact. Set TYPEPACT_DEBUG=1 for details to report.`;
  inform(`${paint("red", "error")}: ${inert(error instanceof TypepactError ? error.message : unexpected)}`);
  return 2;
}

// A reader such as `head` may close the pipe before all is written.
process.stdout.on("error", (error: NodeJS.ErrnoException) => process.exit(error.code === "EPIPE" ? undefined : 2));

try {
  // As an option of the program, it would be taken from the subcommands that have a `--version` of their own.
  if (process.argv[2] === "--version" || process.argv[2] === "-V") print(ownVersion());
  else await createProgram().parseAsync();
} catch (error) {
  process.exitCode = exitCodeFor(error);
}
