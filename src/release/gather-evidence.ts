import { largestBump } from "../api/change.js";
import { diffWithRelease } from "../api/diff-release.js";
import { packageOptions } from "../api/package-options.js";
import type { Bump } from "../api/rules/rule.js";
import type { Finding } from "../core/finding.js";
import { headCommit } from "../core/history.js";
import { apiJudge, optionsJudge } from "../diffs/judge.js";
import { diffProjectOptions } from "../diffs/project-options.js";
import type { DiffResult } from "../diffs/result.js";
import { generateAsOf } from "../generation/generate-as-of.js";
import type { Settings } from "../settings/settings.js";
import type { Baseline } from "./baseline.js";
import { commitsSince } from "./commits.js";
import { reasonsOf, type Evidence, type ReleaseReason } from "./evidence.js";

export interface WeighedEvidence extends Evidence {
  readonly reasons: readonly ReleaseReason[];
  readonly bump: Bump | "none";
  readonly findings: readonly Finding[];
}

async function apiChanges(dir: string, settings: Settings, old: string): Promise<DiffResult | undefined> {
  const judge = apiJudge(dir, settings);
  const diff = await diffWithRelease(old, packageOptions(dir, settings, generateAsOf));
  return diff && judge(diff);
}

async function optionsChanges(dir: string, settings: Settings, old: string): Promise<DiffResult> {
  const judge = optionsJudge(dir, settings);
  return judge(await diffProjectOptions(old, ".", dir, settings));
}

/** What has changed since a release, and the bump that it calls for. */
export async function gatherEvidence(
  dir: string,
  settings: Settings,
  baseline: Baseline | undefined,
): Promise<WeighedEvidence> {
  const counts = (kind: Settings["release"]["evidence"][number]): boolean => settings.release.evidence.includes(kind);
  const api = baseline && counts("api") ? await apiChanges(dir, settings, baseline.source) : undefined;
  const old =
    baseline?.commit === undefined || !baseline.source.startsWith("npm:") ? baseline?.source : `git:${baseline.commit}`;
  const options = old !== undefined && counts("options") ? await optionsChanges(dir, settings, old) : undefined;
  const diffs = [api, options].filter((diff) => diff !== undefined);

  const hasHistory = (baseline === undefined || baseline.commit !== undefined) && headCommit(dir) !== undefined;
  const message = `no commit is known for ${baseline?.version}, so commit messages are not read; tag that release, as in v${baseline?.version}`;
  const evidence: Evidence = {
    api: api?.changes ?? [],
    options: options?.changes ?? [],
    suppressed: diffs.flatMap(({ suppressed }) => suppressed),
    undecided: [
      ...diffs.flatMap(({ undecided }) => undecided),
      ...(hasHistory ? [] : [{ entry: ".", path: "", message }]),
    ],
    commits: hasHistory ? commitsSince(dir, baseline?.commit) : [],
  };
  const reasons = reasonsOf(evidence, counts("commits"));
  const isUnchanged = reasons.length + evidence.suppressed.length + evidence.undecided.length === 0;
  return {
    ...evidence,
    reasons,
    bump: isUnchanged ? "none" : largestBump(reasons.map(({ bump }) => bump)),
    findings: diffs.flatMap(({ findings }) => findings),
  };
}
