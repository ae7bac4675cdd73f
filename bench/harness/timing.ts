import { run, type Command } from "./command.js";

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  return ((sorted[Math.floor(middle)] ?? NaN) + (sorted[Math.ceil(middle)] ?? NaN)) / 2;
}

export interface Timings {
  /** The median time from start to exit, in milliseconds. */
  of(command: Command): number;
  /** The median of how much longer a command took than the baseline in the same round. */
  addedBy(command: Command, baseline: Command): number;
}

/** Commands take turns, in a rotating order, so that a change in the machine's load falls on all alike. */
export function timeInterleaved(commands: readonly Command[], rounds: number): Timings {
  // One round is thrown away: it fills the file cache.
  for (const command of commands) run(command);
  const samples = new Map(commands.map((command): [Command, number[]] => [command, []]));
  const samplesOf = (command: Command): number[] => samples.get(command) ?? [];
  for (let round = 0; round < rounds; round++) {
    const first = round % commands.length;
    for (const command of [...commands.slice(first), ...commands.slice(0, first)])
      samplesOf(command).push(run(command).ms);
  }
  return {
    of: (command) => median(samplesOf(command)),
    addedBy: (command, baseline) =>
      median(samplesOf(command).map((ms, round) => ms - (samplesOf(baseline)[round] ?? NaN))),
  };
}
