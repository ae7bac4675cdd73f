import { FindingsError, messageOf, TypepactError } from "../core/errors.js";
import { renderText } from "./render/text.js";
import { inert, inform, painterFor } from "./terminal.js";

/** Shows why a command stopped, without a stack trace, and gives the exit code for it. */
export function reportError(error: unknown): number {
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
