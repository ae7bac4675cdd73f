import path from "node:path";
import { largestBump, type ApiChange, type FoundChange, type SurfaceDiff } from "../api/change.js";
import { hasUnread, requireRead } from "../api/gaps/unread.js";
import { checkBumps, countsAsBreak, withBumps, withCountedBreaks } from "../api/policy/bumps.js";
import { policyFindings } from "../api/policy/policy.js";
import { parseSuppressions, printSuppressions, SUPPRESSIONS_FILE } from "../api/policy/suppressions-file.js";
import {
  applySuppressions,
  belongsToApi,
  belongsToOptions,
  recordBreaks,
  type Owns,
} from "../api/policy/suppressions.js";
import { RULES } from "../api/rules/all.js";
import { OPTIONS_RULES } from "../config/diff/change.js";
import type { Finding } from "../core/finding.js";
import { settleFindingsIn } from "../core/ignored.js";
import { readTextIfPresent } from "../core/read.js";
import { writeFiles } from "../core/write.js";
import type { Settings } from "../settings/settings.js";
import type { DiffResult } from "./result.js";

function publicPart(change: FoundChange): ApiChange {
  const { id, bump, reach, rareBecause, entry, message, witness, place, cause } = change;
  return {
    id,
    bump,
    ...(reach && { reach }),
    ...(rareBecause && { rareBecause }),
    entry,
    path: change.path,
    message,
    ...(witness !== undefined && { witness }),
    ...(place && { place }),
    ...(cause && { cause }),
  };
}

/** Applies a team's bumps and suppressions to a diff. With `suppress`, it first records the breaks as accepted. */
export type Judge = (diff: SurfaceDiff) => DiffResult;

interface Subject {
  /** Which suppressions are about it. */
  readonly owns: Owns;
  /** What the team forbids outright, among the changes that count. */
  readonly policy?: (changes: readonly FoundChange[]) => Finding[];
}

/** The bumps and suppressions are checked here and now, so that a slow comparison is not made in vain. */
function judgeOf(dir: string, settings: Settings, { owns, policy }: Subject, suppress: boolean): Judge {
  checkBumps(settings.api.bumps, [...RULES, ...Object.keys(OPTIONS_RULES).map((id) => ({ id }))]);
  const earlier = parseSuppressions(readTextIfPresent(path.join(dir, SUPPRESSIONS_FILE), SUPPRESSIONS_FILE) ?? "");
  return (diff) => {
    // Recording would drop the suppressions of all that was not read.
    if (suppress) requireRead(diff.undecided);
    const found = withBumps(diff.changes, settings.api.bumps);
    const counts = (change: FoundChange): boolean => countsAsBreak(change, settings.api.breaks);
    const suppressions = suppress ? recordBreaks(found, earlier, owns, counts) : earlier;
    const content = printSuppressions(suppressions);
    // A file that already says this keeps its comments and its layout.
    if (content !== printSuppressions(earlier)) writeFiles(dir, [{ path: SUPPRESSIONS_FILE, content }]);

    const { changes: kept, suppressed, findings } = applySuppressions(found, suppressions, owns);
    const changes = withCountedBreaks(kept, settings.api.breaks);
    return {
      bump: largestBump(changes.map(({ bump }) => bump)),
      changes: changes.map(publicPart),
      undecided: diff.undecided,
      suppressed: suppressed.map((change) => ({ ...publicPart(change), reason: change.reason })),
      findings: settleFindingsIn(
        dir,
        [...(policy?.(changes) ?? []), ...(hasUnread(diff.undecided) ? [] : findings)],
        settings.severities,
      ),
      ...(diff.usageFiles !== undefined && { usageFiles: diff.usageFiles }),
    };
  };
}

export function apiJudge(dir: string, settings: Settings, suppress = false): Judge {
  const policy: Subject["policy"] = (changes) => policyFindings(changes, settings.api.policy);
  return judgeOf(dir, settings, { owns: belongsToApi, policy }, suppress);
}

export function optionsJudge(dir: string, settings: Settings, suppress = false): Judge {
  return judgeOf(dir, settings, { owns: belongsToOptions }, suppress);
}
