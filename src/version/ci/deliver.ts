import { spawnSync } from "node:child_process";
import { appendFileSync } from "node:fs";
import { TypepactError } from "../../core/errors.js";
import { readBytesIfPresent } from "../../core/read.js";
import { writeFiles } from "../../core/write.js";
import { errorCode } from "../../text/error-code.js";
import type { CiStep } from "./announce.js";
import type { Environment } from "./services.js";

export interface Delivery {
  /** Commands that the service reads from the job's standard output. */
  readonly lines: readonly string[];
  readonly warnings: readonly string[];
}

/** Other steps of the job write to the same file, so it is never replaced. */
function appendLines(file: string, text: string): void {
  const last = readBytesIfPresent(file)?.subarray(-1).toString();
  try {
    appendFileSync(file, last && last !== "\n" ? `\n${text}` : text);
  } catch (error) {
    throw new TypepactError(`${file} cannot be written (${errorCode(error)}); make that path writable`);
  }
}

/** A failure is only a warning: AppVeyor refuses a build number that it has seen, as on every second run of a commit. */
function runProgram(program: string, args: readonly string[], env: Environment): string | undefined {
  const { error, status } = spawnSync(program, args, { env, stdio: "inherit", windowsHide: true });
  if (error) return `${program} cannot be started (${errorCode(error)}), so nothing was set; put it on the PATH`;
  return status === 0 ? undefined : `${program} ${args[0]} failed, so a value was not set`;
}

export function deliver(steps: readonly CiStep[], env: Environment): Delivery {
  const lines: string[] = [];
  const warnings = new Set<string>();
  for (const step of steps) {
    if (step.kind === "log") lines.push(step.line);
    else if (step.kind === "run") {
      const warning = runProgram(step.program, step.args, env);
      if (warning) warnings.add(warning);
    } else if (step.kind === "append") appendLines(step.file, step.text);
    else writeFiles(".", [{ path: step.file, content: step.text }]);
  }
  return { lines, warnings: [...warnings] };
}
