import { revertedHeader, withoutPull } from "./header.js";
import type { LoggedCommit } from "./log.js";
import { pullOf, readMessage, type Statement } from "./message.js";

/** A statement, and the commit that makes it. */
export interface Said {
  readonly commit: LoggedCommit;
  readonly statement: Statement;
  /** Whether it is the first line of the commit, and not one that a squash lists. */
  readonly isTitle: boolean;
}

type Brought = (merge: LoggedCommit) => ReadonlySet<string>;

/** A rebase or a squash gives a commit a new id, so its first line serves where the id is not found. */
function targetsOf({ commit, statement }: Said, earlier: readonly Said[]): Said[] {
  const { revertedIds, revertedPull, header } = statement;
  const titles = earlier.filter((other) => other.isTitle && other.commit !== commit);
  const named = titles.filter(
    ({ commit: { id, message } }) =>
      revertedIds.some((start) => id.startsWith(start)) ||
      (revertedPull !== undefined && pullOf(message) === revertedPull),
  );
  const quoted = revertedHeader(header);
  if (named.length > 0 || quoted === undefined) return named;
  const isQuoted = ({ statement: other }: Said): boolean =>
    [other.header, withoutPull(other.header)].some((line) => line === quoted || line === withoutPull(quoted));
  return earlier.filter(isQuoted).slice(0, 1);
}

/** To revert a commit is to revert all that it lists, and all that it merged. */
function withAllParts(target: Said, all: readonly Said[], broughtBy: Brought): Said[] {
  if (!target.isTitle) return [target];
  const merged = broughtBy(target.commit);
  return all.filter(({ commit }) => commit === target.commit || merged.has(commit.id));
}

/** What was reverted in an earlier release and comes back now counts as what it was. */
function asReapplied(said: Said): Said {
  const original = revertedHeader(revertedHeader(said.statement.header) ?? "");
  return original === undefined ? said : { ...said, statement: readMessage(original)[0] };
}

/**
 * A change and its revert cancel out, unless the revert is itself reverted. One that has a title of its own says more
 * than that it reverts, and stays. `all` is newest first.
 */
export function withoutReverted(all: readonly Said[], broughtBy: Brought): Said[] {
  const cancelled = new Set<Said>();
  const spent = new Set<string>();
  for (const [index, said] of all.entries()) {
    const { type, header, revertedIds, revertedPull } = said.statement;
    const isRevert = type === "revert";
    if (cancelled.has(said) || (!isRevert && revertedIds.length === 0 && revertedPull === undefined)) continue;
    const earlier = all.slice(index + 1).filter((other) => !cancelled.has(other));
    const targets = targetsOf(said, earlier);
    for (const gone of targets.flatMap((target) => withAllParts(target, all, broughtBy))) cancelled.add(gone);
    // A squash or a merge may repeat the title of the revert that it holds.
    if (isRevert && (targets.length > 0 || spent.has(withoutPull(header)))) {
      cancelled.add(said);
      spent.add(withoutPull(header));
    }
  }
  return all.filter((said) => !cancelled.has(said)).map(asReapplied);
}
