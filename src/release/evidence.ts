import semver from "semver";
import { rankOf, type ApiChange, type UndecidedChange } from "../api/change.js";
import type { Reach } from "../api/reach/reach.js";
import type { Bump } from "../api/rules/rule.js";
import type { Place } from "../core/finding.js";
import type { ReleaseCommit } from "./history/commits.js";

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
  /** Where it was seen. `api` includes what a package asks of its siblings, and `commits` all that people have stated. */
  readonly source: "api" | "options" | "commits";
  /** What it calls for. */
  readonly bump: Bump;
  /** For a break, whether everyday code breaks. */
  readonly reach?: Reach;
  /** What happened; for a commit or a changeset, its first line. */
  readonly message: string;
  /** The rule that found a change; or `changeset`, `release-as`, `dependency-released` or `group-released`. */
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

export function largestFirst(reasons: readonly ReleaseReason[]): ReleaseReason[] {
  return reasons.toSorted((a, b) => rankOf(b.bump) - rankOf(a.bump));
}

/** What comparing the code has shown. */
export function provenReasons({ api, options }: Pick<Evidence, "api" | "options">): ReleaseReason[] {
  return [
    ...api.map((change): ReleaseReason => ({ source: "api", ...change })),
    ...options.map((change): ReleaseReason => ({ source: "options", ...change })),
  ];
}

/** The newest `Release-As:`, with its version if that can follow the last release. */
export function releaseAsIn(
  commits: readonly ReleaseCommit[],
  released: string | undefined,
): { readonly commit: ReleaseCommit; readonly version: string | undefined } | undefined {
  const commit = commits.findLast(({ releaseAs }) => releaseAs !== undefined);
  const version = semver.valid(commit?.releaseAs?.trim()) ?? undefined;
  const canFollow = version !== undefined && (released === undefined || semver.gt(version, released));
  return commit && { commit, version: canFollow ? version : undefined };
}

/** Commits up to `overruledUpTo` make no more than a patch, whatever they say. */
export function commitReasons(
  commits: readonly ReleaseCommit[],
  overruledUpTo: ReleaseCommit | undefined,
): ReleaseReason[] {
  const last = commits.findLastIndex(({ id }) => id === overruledUpTo?.id);
  return commits.flatMap(({ id, bump, header }, index): ReleaseReason[] =>
    bump === "none" ? [] : [{ source: "commits", bump: index <= last ? "patch" : bump, message: header, commit: id }],
  );
}
