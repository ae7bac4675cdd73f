import { requireRead } from "../api/gaps/unread.js";
import { TypepactError } from "../core/errors.js";
import { movedFinding, type Finding } from "../core/finding.js";
import { headCommit, topOf } from "../core/history.js";
import { offersApi } from "../core/manifest.js";
import { relativePath } from "../core/paths.js";
import { mayHaveOptions } from "../diffs/project-options.js";
import type { Settings } from "../settings/settings.js";
import { findBaseline, type Baseline } from "./baseline.js";
import { usesChangesets } from "./changesets/config.js";
import { readChangesets, statedChanges, type Changesets } from "./changesets/read.js";
import { readDeclared, type Declared } from "./declared.js";
import { gatherEvidence, type WeighedEvidence } from "./gather-evidence.js";
import { CommitLog } from "./history/log.js";
import { backwardsFinding, tooSmallFinding, understatedFinding } from "./verdict.js";
import { membersAround, type Member, type Members } from "./workspace/members.js";
import { teamRules } from "./workspace/team-rules.js";

function undecidedFinding(message: string): Finding {
  return { id: "version-undecided", severity: "warning", message };
}

/** Without a declared version or a policy, there is nothing that a break could fail. */
function couldFailOnBreak(dir: string, settings: Settings, isHeld: boolean): boolean {
  const { evidence } = settings.release;
  if (!isHeld && settings.api.policy === "none") return false;
  return (evidence.includes("api") && offersApi(dir)) || (evidence.includes("options") && mayHaveOptions(dir));
}

interface Claims {
  readonly workspace: Members & { readonly member: Member };
  readonly declared: Declared | undefined;
  readonly changesets: Changesets;
}

/** A changeset stands in for the version that it will become. In a group, that of any member does. */
function verdictOn(
  { workspace, declared, changesets }: Claims,
  baseline: Baseline,
  evidence: WeighedEvidence,
): Finding | undefined {
  const { member, root } = workspace;
  const own = statedChanges(changesets, member);
  const mates = teamRules(workspace)
    .groups.filter((group) => group.includes(member))
    .flat();
  const stated = own.length > 0 ? own : mates.flatMap((mate) => statedChanges(changesets, mate));
  const placed = stated.map((change) => ({ ...change, file: relativePath(member.dir, `${root}/${change.file}`) }));
  if (placed.length > 0) return understatedFinding(member.name, declared, placed, baseline, evidence);
  return declared && tooSmallFinding(declared, baseline, evidence, usesChangesets(root));
}

/** Holds the declared version and the changesets against what has changed since the last release. */
export async function checkVersion(dir: string, settings: Settings): Promise<Finding[] | undefined> {
  const head = settings.check.version ? headCommit(dir) : undefined;
  if (head === undefined) return undefined;
  const workspace = membersAround(dir);
  const { member, root } = workspace;
  const isIgnored = teamRules(workspace).ignored.has(member);
  if (isIgnored && settings.api.policy === "none") return undefined;
  const changesets = readChangesets(workspace);
  const faults = changesets.findings.map((finding) => movedFinding(finding, relativePath(dir, root)));
  const declared = await readDeclared(dir);
  let baseline: Baseline | undefined;
  try {
    baseline = await findBaseline(member, workspace, undefined);
  } catch (error) {
    // A CI service clones shallowly by default. That can hide no break in a package that promises nothing.
    const isHeld = declared !== undefined || statedChanges(changesets, member).length > 0;
    if (!(error instanceof TypepactError) || couldFailOnBreak(dir, settings, isHeld)) throw error;
    return [...faults, undecidedFinding(`the version is not checked: ${error.message}`)];
  }
  if (baseline === undefined) return faults.length > 0 ? faults : undefined;
  const log = baseline.commit === undefined ? undefined : new CommitLog(topOf(dir), head, [baseline.commit]);
  const evidence = await gatherEvidence({ member, workspace, baseline, log });
  requireRead(evidence.undecided);
  const verdict =
    backwardsFinding(declared, baseline) ?? verdictOn({ workspace, declared, changesets }, baseline, evidence);
  return [
    ...faults,
    ...(verdict && !isIgnored ? [verdict] : []),
    ...evidence.findings,
    ...evidence.undecided.map(({ message }) => undecidedFinding(message)),
  ];
}
