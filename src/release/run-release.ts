import { requireRead } from "../api/gaps/unread.js";
import { blockingFindings, TypepactError } from "../core/errors.js";
import { fromRoot, hasErrors, movedFinding, settleFindings, type Finding } from "../core/finding.js";
import { settleFindingsIn } from "../core/ignored.js";
import { relativePath } from "../core/paths.js";
import { sharingScratch } from "../core/scratch.js";
import { readSettings } from "../settings/read-settings.js";
import { applyPlan, NOTHING_APPLIED, type Applied } from "./apply/apply-plan.js";
import { planWorkspace, type PackagePlan, type PlanRequest, type WorkspacePlan } from "./plan-workspace.js";
import type { Member } from "./workspace/members.js";

export interface ReleaseRequest extends PlanRequest {
  readonly write?: boolean | undefined;
  readonly commit?: boolean | undefined;
  /** More to report, which may keep the plan from being applied. */
  readonly findings?: readonly Finding[];
}

export interface ReleaseOutcome {
  readonly plan: WorkspacePlan;
  readonly applied: Applied;
  /** Their places are relative to the package that was asked for, or else to the root. */
  readonly findings: Finding[];
}

/** No version is written that rests on something which was not read. */
function unreadFindings({ dossier: { member, evidence } }: PackagePlan, only: Member | undefined): readonly Finding[] {
  try {
    requireRead(evidence.undecided);
    return [];
  } catch (error) {
    if (!(error instanceof TypepactError) || member === only) throw error;
    return blockingFindings(error);
  }
}

/** Plans a release, and applies it if that is asked for and nothing stands in the way. */
export async function runRelease(request: ReleaseRequest): Promise<ReleaseOutcome> {
  const { workspace, only, commit = false, write = false } = request;
  const plan = await sharingScratch(() => planWorkspace(request));
  const dir = only?.dir ?? workspace.root;
  const { severities } = only?.settings ?? readSettings(dir);
  const ofPackage = (member: Member, found: readonly Finding[]): Finding[] =>
    found.map((finding) => (member === only ? finding : fromRoot(finding, relativePath(dir, member.dir) || ".")));
  const ofWorkspace = (found: readonly Finding[]): Finding[] =>
    settleFindingsIn(workspace.root, found, severities).map((finding) =>
      movedFinding(finding, relativePath(dir, workspace.root)),
    );

  const findings = [
    ...settleFindingsIn(dir, request.findings ?? [], severities),
    ...ofWorkspace(plan.findings),
    ...[...plan.blocked].flatMap(([member, found]) => ofPackage(member, found)),
    ...plan.packages.flatMap((one) => {
      const { member } = one.dossier;
      const unread = write || commit ? unreadFindings(one, only) : [];
      return ofPackage(member, [...settleFindingsIn(member.dir, one.findings, member.settings.severities), ...unread]);
    }),
  ];
  const isApplied = (write || commit) && !hasErrors(findings) && plan.blocked.size === 0;
  const applied = isApplied ? applyPlan(plan, commit) : NOTHING_APPLIED;
  return { plan, applied, findings: settleFindings([...findings, ...ofWorkspace(applied.findings)], {}) };
}
