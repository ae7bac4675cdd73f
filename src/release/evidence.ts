import { rankOf, type ApiChange, type UndecidedChange } from "../api/change.js";
import type { Bump } from "../api/rules/rule.js";
import type { Place } from "../core/finding.js";
import type { ReleaseCommit } from "./commits.js";

/** All that is known to have changed since the last release. */
export interface Evidence {
  readonly api: readonly ApiChange[];
  readonly options: readonly ApiChange[];
  /** Breaks that do not count towards the bump, but that users should still read about. */
  readonly suppressed: readonly (ApiChange & { readonly reason: string })[];
  readonly undecided: readonly UndecidedChange[];
  readonly commits: readonly ReleaseCommit[];
}

/** One thing that calls for a new version. */
export interface ReleaseReason {
  /** Where it was seen. */
  readonly source: "api" | "options" | "commits";
  /** What it calls for. */
  readonly bump: Bump;
  /** What happened; for a commit, its first line. */
  readonly message: string;
  /** The rule that found a change. */
  readonly id?: string;
  /** The entry that a change is in. */
  readonly entry?: string;
  /** Where a change is. */
  readonly path?: string;
  /** Consumer code that a break breaks. */
  readonly witness?: string;
  /** Where a change is written. */
  readonly place?: Place;
  /** The id of a commit. */
  readonly commit?: string;
}

/** Largest first. Commits that are not to count as evidence still make a patch. */
export function reasonsOf({ api, options, commits }: Evidence, trustsCommits: boolean): ReleaseReason[] {
  return [
    ...api.map((change): ReleaseReason => ({ source: "api", ...change })),
    ...options.map((change): ReleaseReason => ({ source: "options", ...change })),
    ...commits.map(({ id, bump, header }): ReleaseReason => ({
      source: "commits",
      bump: trustsCommits ? bump : "patch",
      message: header,
      commit: id,
    })),
  ].sort((a, b) => rankOf(b.bump) - rankOf(a.bump));
}
