import path from "node:path";
import { largestBump, type ApiChange, type FoundChange, type UndecidedChange } from "../api/change.js";
import { diffPackages } from "../api/open-packages.js";
import { checkBumps, withBumps } from "../api/policy/bumps.js";
import { policyFindings } from "../api/policy/policy.js";
import { parseSuppressions, printSuppressions, SUPPRESSIONS_FILE } from "../api/policy/suppressions-file.js";
import { applySuppressions, belongsToApi, recordBreaks } from "../api/policy/suppressions.js";
import { RULES } from "../api/rules/all.js";
import type { Bump } from "../api/rules/rule.js";
import { lastRelease } from "../api/sources/last-release.js";
import { TypepactError } from "../core/errors.js";
import { settleFindings, type Finding } from "../core/finding.js";
import { projectDirectory } from "../core/paths.js";
import { readTextIfPresent } from "../core/read.js";
import { writeFiles } from "../core/write.js";
import { readSettings } from "../settings/read-settings.js";
import { packageOptions, type ApiOptions } from "./api-options.js";

/** What to compare. */
export interface ApiDiffOptions extends ApiOptions {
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
export interface ApiDiffResult {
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

function publicPart({ id, bump, entry, path: place, message, witness }: FoundChange): ApiChange {
  return { id, bump, entry, path: place, message, ...(witness !== undefined && { witness }) };
}

/** Compares two versions of a package, and proves each break with code where it can. */
export async function apiDiff(options: ApiDiffOptions = {}): Promise<ApiDiffResult> {
  const dir = projectDirectory(options.dir);
  const settings = readSettings(dir);
  checkBumps(settings.api.bumps, RULES);
  const earlier = parseSuppressions(readTextIfPresent(path.join(dir, SUPPRESSIONS_FILE), SUPPRESSIONS_FILE) ?? "");
  const old = options.old ?? (await lastRelease(dir))?.source;
  if (old === undefined) {
    throw new TypepactError(
      "there is no release to compare with: no tag such as v1.0.0, and nothing in the registry; name the old version, as in: typepact api diff git:main",
    );
  }
  const diff = await diffPackages(old, options.new ?? ".", packageOptions(dir, settings, options));
  const found = withBumps(diff.changes, settings.api.bumps);

  const suppressions = options.suppress ? recordBreaks(found, earlier, belongsToApi) : earlier;
  const content = printSuppressions(suppressions);
  // A file that already says this keeps its comments and its layout.
  if (content !== printSuppressions(earlier)) writeFiles(dir, [{ path: SUPPRESSIONS_FILE, content }]);

  const { changes, suppressed, findings } = applySuppressions(found, suppressions, belongsToApi);
  return {
    bump: largestBump(changes.map(({ bump }) => bump)),
    changes: changes.map(publicPart),
    undecided: diff.undecided,
    suppressed: suppressed.map((change) => ({ ...publicPart(change), reason: change.reason })),
    findings: settleFindings([...policyFindings(changes, settings.api.policy), ...findings], settings.severities),
  };
}
