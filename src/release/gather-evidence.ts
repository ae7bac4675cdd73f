import semver from "semver";
import type { FoundChange } from "../api/change.js";
import { diffWithRelease } from "../api/diff-release.js";
import { packageOptions } from "../api/package-options.js";
import { peerRangeNarrowed } from "../api/rules/peer-range-narrowed.js";
import { packageAtCommit } from "../api/sources/package-at-commit.js";
import type { Finding } from "../core/finding.js";
import { apiJudge, optionsJudge } from "../diffs/judge.js";
import { diffProjectOptions } from "../diffs/project-options.js";
import type { DiffResult } from "../diffs/result.js";
import { generateAsOf } from "../generation/generate-as-of.js";
import type { Baseline } from "./baseline.js";
import { usesChangesets } from "./changesets/config.js";
import {
  commitReasons,
  largestFirst,
  provenReasons,
  releaseAsIn,
  type Evidence,
  type ReleaseReason,
} from "./evidence.js";
import { commitsSince } from "./history/commits.js";
import { Footprint } from "./history/footprint.js";
import type { CommitLog } from "./history/log.js";
import { largestOf, type BumpOrNone } from "./plan/next-version.js";
import { linksIn, manifestVersion } from "./workspace/links.js";
import type { Member, Members } from "./workspace/members.js";

export interface WeighedEvidence extends Evidence {
  readonly reasons: readonly ReleaseReason[];
  readonly bump: BumpOrNone;
  readonly releaseAs: ReturnType<typeof releaseAsIn>;
  readonly findings: readonly Finding[];
}

export interface Inquiry {
  readonly member: Member;
  readonly workspace: Members;
  readonly baseline: Baseline | undefined;
  /** Nothing outside a repository. */
  readonly log: CommitLog | undefined;
  /** Set where nothing that the package is built from has changed, so that there is nothing to compare. */
  readonly isUntouched?: boolean;
}

/** A release moves the range of a peer that it leaves behind, and the plan has judged that already. */
function followsSibling({ id, path }: FoundChange, { member, workspace, baseline }: Inquiry): boolean {
  if (id !== peerRangeNarrowed.id || baseline?.commit === undefined) return false;
  const { members } = workspace;
  const before = linksIn(packageAtCommit(member.dir, baseline.commit)?.manifest, member, members);
  return before.some(({ field, key, range, target }) => {
    const version = manifestVersion(target.manifest);
    return field === "peerDependencies" && path === key && version !== undefined && semver.gtr(version, range);
  });
}

async function apiChanges(inquiry: Inquiry, old: string): Promise<DiffResult | undefined> {
  const { dir, settings } = inquiry.member;
  const judge = apiJudge(dir, settings);
  const diff = await diffWithRelease(old, packageOptions(dir, settings, generateAsOf));
  return diff && judge({ ...diff, changes: diff.changes.filter((change) => !followsSibling(change, inquiry)) });
}

async function optionsChanges({ dir, settings }: Member, { source, commit }: Baseline): Promise<DiffResult> {
  const judge = optionsJudge(dir, settings);
  const old = commit !== undefined && source.startsWith("npm:") ? `git:${commit}` : source;
  return judge(await diffProjectOptions(old, ".", dir, settings));
}

/** What has changed in a package since a release, and the bump that its code and commits call for. */
export async function gatherEvidence(inquiry: Inquiry): Promise<WeighedEvidence> {
  const { member, workspace, baseline, log, isUntouched } = inquiry;
  const kinds = member.settings.release.evidence;
  const compared = isUntouched ? undefined : baseline;
  const api = compared && kinds.includes("api") ? await apiChanges(inquiry, compared.source) : undefined;
  const options = compared && kinds.includes("options") ? await optionsChanges(member, compared) : undefined;
  const diffs = [api, options].filter((diff) => diff !== undefined);

  const { members, root } = workspace;
  const since = baseline?.commit;
  const footprint = log && (baseline === undefined || since) ? new Footprint(log, member, members, since) : undefined;
  const message = `no commit is known for ${baseline?.version}, so commit messages are not read; tag that release, as in v${baseline?.version}`;
  const evidence: Evidence = {
    api: api?.changes ?? [],
    options: options?.changes ?? [],
    suppressed: diffs.flatMap(({ suppressed }) => suppressed),
    undecided: [
      ...diffs.flatMap(({ undecided }) => undecided),
      ...(footprint ? [] : [{ entry: ".", path: "", message }]),
    ],
    commits: log && footprint ? commitsSince({ log, footprint, member, members, since }) : [],
  };

  const { commits, suppressed, undecided } = evidence;
  const releaseAs = releaseAsIn(commits, baseline?.version);
  const overruled = kinds.includes("commits") ? (releaseAs?.version ? releaseAs.commit : undefined) : commits.at(-1);
  // A team that trusts no commit message and writes changesets says there what is worth a release.
  const heedsCommits = kinds.includes("commits") || !usesChangesets(root);
  const reasons = largestFirst([
    ...provenReasons(evidence),
    ...(heedsCommits ? commitReasons(commits, overruled) : []),
  ]);
  const mayHaveChanged = undecided.length > 0 && heedsCommits && (footprint?.changedRoles?.includes("shipped") ?? true);
  return {
    ...evidence,
    reasons,
    bump: largestOf([...reasons.map(({ bump }) => bump), suppressed.length > 0 || mayHaveChanged ? "patch" : "none"]),
    releaseAs,
    findings: diffs.flatMap(({ findings }) => findings),
  };
}
