import type { Candidate, Occasion } from "./model.js";
import { branchLabel, numbersOf } from "./next-version.js";

/** The count in a version such as `1.2.0-beta.3`, if it starts like that. */
function countIn(version: string | undefined, start: string): number[] {
  const rest = version?.startsWith(start) ? version.slice(start.length) : "";
  return /^\d+$/.test(rest) ? [Number(rest)] : [];
}

function inChannel(start: string, due: readonly Candidate[]): string {
  const counts = due.flatMap(({ taken, declared, asked }) => [
    ...[...taken].flatMap((version) => countIn(version, start)).map((count) => count + 1),
    ...[declared, asked].flatMap((version) => countIn(version, start)),
  ]);
  return start + counts.reduce((highest, count) => Math.max(highest, count), 0);
}

function onBranch(start: string, due: readonly Candidate[]): string {
  // A tag that HEAD has is this very release; any other is from before a rebase.
  const isTaken = (version: string): boolean =>
    due.some(({ taken, prerelease }) => taken.has(version) && (prerelease?.version !== version || prerelease.hasNews));
  let count = Math.max(0, ...due.map(({ commits }) => commits));
  while (isTaken(start + count)) count++;
  return start + count;
}

/** The whole version that packages with these numbers get on this occasion. */
export function labelled(numbers: string, due: readonly Candidate[], { channel, branch }: Occasion): string {
  if (channel !== undefined) return inChannel(`${numbers}-${channel}.`, due);
  if (branch !== undefined) return onBranch(`${numbers}-${branchLabel(branch)}.`, due);
  const asked = due.find((one) => one.asked && numbersOf(one.asked) === numbers && !one.taken.has(one.asked))?.asked;
  return asked ?? numbers;
}
