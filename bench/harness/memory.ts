import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { environmentOf, type Command } from "./command.js";
import { median } from "./timing.js";

/** Why memory cannot be measured here, if it cannot. */
export const MEMORY_OBSTACLE = existsSync(`/proc/${process.pid}/task/${process.pid}/children`)
  ? undefined
  : "needs the process tree in Linux's /proc";

/** Records the high-water mark of a process and of each descendant, in bytes. */
function sample(pid: number, peaks: Map<number, number>): void {
  try {
    const kibibytes = /^VmHWM:\s*(\d+)/m.exec(readFileSync(`/proc/${pid}/status`, "utf8"))?.[1];
    // The last reading counts: between fork and exec, a child shows its parent's memory.
    if (kibibytes !== undefined) peaks.set(pid, Number(kibibytes) * 1024);
    for (const thread of readdirSync(`/proc/${pid}/task`))
      for (const child of readFileSync(`/proc/${pid}/task/${thread}/children`, "utf8").match(/\d+/g) ?? [])
        sample(Number(child), peaks);
  } catch {
    // The process ended between two reads.
  }
}

async function peakOfOneRun(command: Command): Promise<number> {
  const { program = process.execPath, args, cwd, prepare } = command;
  prepare?.();
  const child = spawn(program, args, { cwd, env: environmentOf(command), stdio: "ignore" });
  const peaks = new Map<number, number>();
  const timer = setInterval(() => child.pid !== undefined && sample(child.pid, peaks), 2);
  await once(child, "exit").finally(() => clearInterval(timer));
  if (child.exitCode !== 0) throw new Error(`${program} ${args.join(" ")} failed`);
  if (peaks.size === 0) throw new Error(`no memory figure could be read for ${program} ${args.join(" ")}`);
  return [...peaks.values()].reduce((sum, bytes) => sum + bytes) / 1e6;
}

/** The median, in MB, of the summed peaks of a whole process tree. Sampling takes time, so these runs are not timed. */
export async function peakMemory(command: Command, rounds: number): Promise<number> {
  const peaks: number[] = [];
  while (peaks.length < rounds) peaks.push(await peakOfOneRun(command));
  return median(peaks);
}
