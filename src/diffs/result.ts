import type { ApiChange, UndecidedChange } from "../api/change.js";
import type { Bump } from "../api/rules/rule.js";
import type { Finding } from "../core/finding.js";

/** A break that `typepact.suppressions.json` accepts. */
export interface SuppressedChange extends ApiChange {
  /** Why it is accepted; empty if the file does not say. */
  readonly reason: string;
}

/** How two versions of a package differ. */
export interface DiffResult {
  /** The largest that a change calls for. */
  readonly bump: Bump;
  /** Breaks first, without those that are suppressed. */
  readonly changes: readonly ApiChange[];
  /** What could not be judged. */
  readonly undecided: readonly UndecidedChange[];
  /** The breaks that do not count. */
  readonly suppressed: readonly SuppressedChange[];
  /** Breaks that the policy forbids, and suppressions that match nothing. */
  readonly findings: readonly Finding[];
  /** With `usage`, how many files were compiled against both versions. */
  readonly usageFiles?: number;
}
