import type { UndecidedChange } from "../api/change.js";
import type { Bump } from "../api/rules/rule.js";
import { relativePath } from "../core/paths.js";
import type { FileEdit } from "./apply/file-edit.js";
import type { ReleaseReason } from "./evidence.js";
import { notesOf } from "./notes/notes.js";
import type { PackagePlan } from "./plan-workspace.js";
import { largestOf } from "./plan/next-version.js";

/** The plan for one package. */
export interface PackageRelease {
  /** The version of the last release, or of the prerelease that a new one follows; `null` before the first. */
  readonly current: string | null;
  /** The version to release. It is `current` if there is nothing to release. */
  readonly next: string;
  /** The largest that a reason calls for; `none` if nothing has changed. */
  readonly bump: Bump | "none";
  /** Largest first. */
  readonly reasons: readonly ReleaseReason[];
  /** What could not be judged, and so does not count. */
  readonly undecided: readonly UndecidedChange[];
  /** The release notes in Markdown, without a heading. */
  readonly notes: string;
  /** The tag of the next release; absent if there is nothing to release. */
  readonly tag?: string;
  /** The files that were changed, from the package's directory. */
  readonly written: readonly string[];
}

export function pathsFrom(dir: string, edits: readonly FileEdit[]): string[] {
  return edits.map(({ file }) => relativePath(dir, file));
}

export function packageRelease(
  { dossier, next, isDue, tag, reasons, notes }: PackagePlan,
  written: readonly FileEdit[],
): PackageRelease {
  const { member, baseline, prerelease, evidence } = dossier;
  return {
    current: (prerelease ?? baseline)?.version ?? null,
    next,
    bump: isDue ? largestOf([evidence.bump, ...reasons.map(({ bump }) => bump)]) : "none",
    reasons: isDue ? reasons : [],
    undecided: evidence.undecided,
    notes: notesOf(notes),
    ...(isDue && { tag }),
    written: pathsFrom(member.dir, written),
  };
}
