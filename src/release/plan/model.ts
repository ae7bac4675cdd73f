import type { Bump } from "../../api/rules/rule.js";
import type { BumpOrNone } from "./next-version.js";

/** What a package, as it was last published or is now, asks of a sibling at run time. */
export interface Need {
  /** The id of the sibling. */
  readonly on: string;
  readonly range: string;
  readonly isPeer: boolean;
}

/** All that the plan knows of a package that may be released. */
export interface Candidate {
  readonly id: string;
  /** The last release that is no prerelease. */
  readonly released: string | undefined;
  /** The last prerelease since, where one is being made. */
  readonly prerelease?: { readonly version: string; readonly hasNews: boolean } | undefined;
  /** The version that it claims. One that is high enough stands, so a second run bumps nothing. */
  readonly declared: string | undefined;
  /** What its code and commits call for. */
  readonly found: BumpOrNone;
  /** What its changesets say. */
  readonly stated: BumpOrNone;
  /** What `Release-As:` says. */
  readonly asked?: string | undefined;
  /** Whether changesets raise its declared version even before its first release, as they do in Changesets. */
  readonly isRaisedUnreleased: boolean;
  /** Set for a package whose first release waits for a changeset, a dependency or its group. */
  readonly waitsForCause?: boolean;
  /** The versions that it has had, on any branch. */
  readonly taken: ReadonlySet<string>;
  /** How many commits a branch's prerelease counts. */
  readonly commits: number;
  /** For a `version.json`: the version that the release commit gets, once the file allows these numbers. */
  readonly computed?: ((numbers: string) => string) | undefined;
  readonly needs: readonly Need[];
}

/** Packages that get one version. */
export interface Group {
  readonly ids: readonly string[];
  /** Those of them that are released whenever another is. The rest wait for a change of their own. */
  readonly followers: readonly string[];
  /** The highest version that the group has had, where none of its candidates has it. */
  readonly floor?: string | undefined;
}

/** The kind of release that is being made. */
export interface Occasion {
  /** From `--pre`. */
  readonly channel?: string | undefined;
  /** A branch that releases are not made from. */
  readonly branch?: string | undefined;
  /** Set on a branch for an older line, which must not leap over the versions of a newer one. */
  readonly isMaintenance?: boolean | undefined;
}

/** A sibling's version that a package's range excludes. */
export interface Pull extends Need {
  readonly version: string;
  readonly bump: Bump;
}

export interface Planned {
  readonly next: string;
  /** The three numbers that were called for. With a `version.json`, the height takes `next` beyond them. */
  readonly numbers: string;
  /** Whether that is a new release. */
  readonly isDue: boolean;
  readonly pulls: readonly Pull[];
  /** The package of its group that calls for more than it does itself, and for what. */
  readonly leader?: { readonly id: string; readonly bump: Bump } | undefined;
  /** The version that was called for, if it has been released already. */
  readonly collision?: { readonly version: string; readonly isAvoided: boolean } | undefined;
}
