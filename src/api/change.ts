import type { Place } from "../core/finding.js";
import type { Reach } from "./reach/reach.js";
import type { Bump } from "./rules/rule.js";

/** One way in which a package's API differs between two versions. */
export interface ApiChange {
  /** The rule that found it. */
  readonly id: string;
  /** What it calls for. */
  readonly bump: Bump;
  /** For a break: whether everyday code breaks. A rare one keeps this where `api.breaks` makes it minor. */
  readonly reach?: Reach;
  /** For a rare break, what code has to do to meet it. */
  readonly rareBecause?: string;
  /** The subpath, such as `.` or `./extra`; or a declared module, `global`, or `bin`. */
  readonly entry: string;
  /** Where it happened, as in `Client.get(options).timeout`. */
  readonly path: string;
  /** What happened. */
  readonly message: string;
  /** Consumer code that typepact has seen compile against the old version and fail against the new. */
  readonly witness?: string;
  /** Where it is written in the new version. Of something that is gone, what held it. Of `usage-broken`, the code that fails. */
  readonly place?: Place;
  /** For `usage-broken`: the change that the error comes from, if one was found. */
  readonly cause?: { readonly id: string; readonly message: string };
}

/** Something that could not be judged. */
export interface UndecidedChange {
  /** The subpath. */
  readonly entry: string;
  /** Where it is; empty for a whole entry. */
  readonly path: string;
  /** Why it could not be judged. */
  readonly message: string;
  /** Where it is written in the new version. */
  readonly place?: Place;
  /** Set when a whole entry or version was not compared at all. No gate passes on that. */
  readonly unread?: boolean;
}

/** A change with what policies need to know. */
export interface FoundChange extends ApiChange {
  /** Set for something that is gone: whether the old version had deprecated it. */
  readonly wasDeprecated?: boolean;
  /** Set in something `@alpha` or `@beta`, which no setting makes a break. */
  readonly isUnstable?: boolean;
  /** What else a suppression may know it by: its other routes, its path in an earlier release, or its cause. */
  readonly otherKeys?: readonly ChangeKey[];
}

/** What tells one change from another, in the API or in configuration options. */
export interface ChangeKey {
  readonly id: string;
  readonly entry: string;
  readonly path: string;
}

export interface SurfaceDiff {
  readonly changes: readonly FoundChange[];
  readonly undecided: readonly UndecidedChange[];
  /** How many files of consumer code were compiled against both versions. */
  readonly usageFiles?: number;
}

export const USAGE_BROKEN = "usage-broken";

const RANKS: readonly Bump[] = ["patch", "minor", "major"];

export function rankOf(bump: Bump): number {
  return RANKS.indexOf(bump);
}

export function largestBump(bumps: readonly Bump[]): Bump {
  return RANKS.findLast((bump) => bumps.includes(bump)) ?? "patch";
}

/** Something about a package as a whole that was looked at, and could not be judged. */
export function undecidedPackage(message: string): UndecidedChange {
  return { entry: ".", path: "", message };
}

/** An entry, or with `.` perhaps the whole package, that could not be looked at. */
export function unreadEntry(entry: string, message: string): UndecidedChange {
  return { entry, path: "", message, unread: true };
}
