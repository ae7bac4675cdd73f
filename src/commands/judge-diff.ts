import path from "node:path";
import {
  largestBump,
  type ApiChange,
  type FoundChange,
  type SurfaceDiff,
  type UndecidedChange,
} from "../api/change.js";
import { checkBumps, withBumps } from "../api/policy/bumps.js";
import { parseSuppressions, printSuppressions, SUPPRESSIONS_FILE } from "../api/policy/suppressions-file.js";
import { applySuppressions, recordBreaks, type Owns } from "../api/policy/suppressions.js";
import { RULES } from "../api/rules/all.js";
import type { Bump } from "../api/rules/rule.js";
import { OPTIONS_RULES } from "../config/diff/change.js";
import { NotApplicable } from "../core/errors.js";
import { settleFindings, type Finding } from "../core/finding.js";
import { readTextIfPresent } from "../core/read.js";
import { writeFiles } from "../core/write.js";
import type { Settings } from "../settings/settings.js";
import type { ProjectOptions } from "./project-options.js";

/** What to compare. */
export interface DiffOptions extends ProjectOptions {
  /** A directory, a tarball, `npm:name@version` or `git:REF`. By default, the last release. */
  readonly old?: string | undefined;
  /** The same. By default, the working tree. */
  readonly new?: string | undefined;
  /** Record every break in `typepact.suppressions.json`, and drop the suppressions that match none. */
  readonly suppress?: boolean | undefined;
}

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
}

function publicPart({ id, bump, entry, path: route, message, witness, place }: FoundChange): ApiChange {
  return { id, bump, entry, path: route, message, ...(witness !== undefined && { witness }), ...(place && { place }) };
}

/** The source of the last release, for a command that was given no old version. */
export async function oldSource(dir: string, settings: Settings, command: string): Promise<string> {
  const { lastReleaseOf } = await import("../release/baseline.js");
  const release = await lastReleaseOf(dir, settings);
  if (release) return release.source;
  throw new NotApplicable(
    `there is no release to compare with: no tag such as v1.0.0, and nothing in the registry; name the old version, as in: typepact ${command} git:main`,
  );
}

type Judge = (diff: SurfaceDiff, policy?: (changes: readonly FoundChange[]) => Finding[]) => DiffResult;

/** Applies a team's bumps and suppressions to a diff. Both are checked at once, before the slow comparison. */
export function judgeDiff(
  dir: string,
  settings: Settings,
  { owns, suppress }: { readonly owns: Owns; readonly suppress: boolean | undefined },
): Judge {
  checkBumps(settings.api.bumps, [...RULES, ...Object.keys(OPTIONS_RULES).map((id) => ({ id }))]);
  const earlier = parseSuppressions(readTextIfPresent(path.join(dir, SUPPRESSIONS_FILE), SUPPRESSIONS_FILE) ?? "");
  return (diff, policy) => {
    const found = withBumps(diff.changes, settings.api.bumps);
    const suppressions = suppress ? recordBreaks(found, earlier, owns) : earlier;
    const content = printSuppressions(suppressions);
    // A file that already says this keeps its comments and its layout.
    if (content !== printSuppressions(earlier)) writeFiles(dir, [{ path: SUPPRESSIONS_FILE, content }]);

    const { changes, suppressed, findings } = applySuppressions(found, suppressions, owns);
    return {
      bump: largestBump(changes.map(({ bump }) => bump)),
      changes: changes.map(publicPart),
      undecided: diff.undecided,
      suppressed: suppressed.map((change) => ({ ...publicPart(change), reason: change.reason })),
      findings: settleFindings([...(policy?.(changes) ?? []), ...findings], settings.severities),
    };
  };
}
