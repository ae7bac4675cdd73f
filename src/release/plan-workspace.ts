import { tagName } from "../api/sources/tag-forms.js";
import { FindingsError, TypepactError } from "../core/errors.js";
import { movedFinding, type Finding } from "../core/finding.js";
import { headCommit } from "../core/history.js";
import { relativePath } from "../core/paths.js";
import { readSettings } from "../settings/read-settings.js";
import { manifestEdits, type ManifestChanges, type ManifestEdit } from "./apply/manifest-edits.js";
import { candidateOf } from "./candidate.js";
import { PRE_MODE_FILE, readChangesetsConfig, readPreMode, usesChangesets } from "./changesets/config.js";
import type { Changeset, Intent } from "./changesets/parse.js";
import { readChangesets, type Changesets } from "./changesets/read.js";
import { choosePackages } from "./choose-packages.js";
import type { Dossier } from "./dossier.js";
import type { ReleaseReason } from "./evidence.js";
import { findingsFor, reasonsFor } from "./explain.js";
import { forgeOf } from "./notes/forge.js";
import type { NotesInput } from "./notes/notes.js";
import { notesInput } from "./notes/package-notes.js";
import { checkChannel, occasionAt } from "./occasion.js";
import type { Occasion, Planned } from "./plan/model.js";
import { planRelease } from "./plan/plan-release.js";
import { study } from "./study.js";
import { cycleFindings, strandedFindings } from "./workspace/link-findings.js";
import { manifestVersion } from "./workspace/links.js";
import { liveLinks } from "./workspace/live-links.js";
import type { Member, Members } from "./workspace/members.js";

export interface PlanRequest {
  readonly workspace: Members;
  /** The one package to release, with those that have one version with it. By default, all. */
  readonly only?: Member | undefined;
  readonly since?: string | undefined;
  readonly pre?: string | undefined;
}

export interface PackagePlan extends Pick<Planned, "next" | "numbers" | "isDue"> {
  readonly dossier: Dossier;
  readonly tag: string;
  readonly reasons: readonly ReleaseReason[];
  readonly notes: NotesInput;
  /** Their places are relative to the package. */
  readonly findings: readonly Finding[];
}

export interface WorkspacePlan {
  readonly root: string;
  readonly packages: readonly PackagePlan[];
  readonly skipped: ReadonlyMap<Member, string>;
  readonly blocked: ReadonlyMap<Member, readonly Finding[]>;
  readonly manifests: readonly ManifestEdit[];
  /** The changesets that this release uses, each with what it leaves of them for other packages. */
  readonly consumed: readonly Changeset[];
  /** About the workspace as a whole. Their places are relative to the root. */
  readonly findings: readonly Finding[];
}

function occasionOf({ workspace: { root }, only, pre }: PlanRequest): Occasion {
  const entered = readPreMode(root)?.channel;
  const channel =
    pre === undefined ? entered && checkChannel(entered, `the tag in ${PRE_MODE_FILE}`) : checkChannel(pre, "--pre");
  return occasionAt(only?.dir ?? root, (only?.settings ?? readSettings(root)).release.branches, channel);
}

/** What a prerelease of Changesets has told already is no news for the next one. */
function changesetsFor({ workspace, only }: PlanRequest, { channel }: Occasion): Changesets {
  const { root } = workspace;
  const { changesets, findings } = readChangesets(workspace);
  if (findings.length > 0)
    throw new FindingsError(findings.map((finding) => movedFinding(finding, relativePath(only?.dir ?? root, root))));
  const preMode = channel === undefined ? undefined : readPreMode(root);
  return { changesets: changesets.filter(({ file }) => !preMode?.hasUsed(file)), findings };
}

function refuseChannel({ dossier: { member, declared } }: PackagePlan, channel: string | undefined): void {
  if (channel === undefined || declared?.computed === undefined) return;
  throw new TypepactError(
    `--pre cannot count up ${member.name}, whose version comes from ${declared.file}; declare a prerelease there, such as "1.2.0-${channel}.{height}"`,
  );
}

export const membersOf = (plans: readonly PackagePlan[]): Member[] => plans.map(({ dossier }) => dossier.member);

/** `unreleased` are the packages that are never released, whose ranges are kept current as Changesets keeps them. */
function manifestChanges(packages: readonly PackagePlan[], unreleased: Iterable<Member>): ManifestChanges {
  const written = packages.filter(
    ({ isDue, dossier }) => isDue && dossier.member.manifest && !dossier.declared?.computed,
  );
  const moving = written.filter(
    ({ dossier, next }) => dossier.baseline || next !== manifestVersion(dossier.member.manifest),
  );
  const touched = packages.filter(({ isDue, dossier }) => isDue || dossier.changesets.length > 0);
  return {
    versions: new Map(written.map(({ dossier, next }) => [dossier.member, next])),
    moving: new Set(membersOf(moving)),
    current: new Set([...membersOf(touched), ...unreleased]),
  };
}

/** The changesets that speak of these packages, each with what it says of others. An empty one goes with the whole. */
function consumedBy(chosen: readonly Member[], { changesets }: Changesets, isWhole: boolean): Changeset[] {
  const isChosen = (intent: Intent): boolean => chosen.some(({ name }) => name === intent.name);
  return changesets
    .filter(({ intents }) => (intents.length === 0 ? isWhole : intents.some(isChosen)))
    .map((changeset) => ({ ...changeset, intents: changeset.intents.filter((intent) => !isChosen(intent)) }));
}

/** Reads a workspace and plans its release. Nothing is written. */
export async function planWorkspace(request: PlanRequest): Promise<WorkspacePlan> {
  const { workspace, only, since } = request;
  const { root, members } = workspace;
  const occasion = occasionOf(request);
  const changesets = changesetsFor(request, occasion);
  const choice = choosePackages(workspace, changesets, only);
  const forge = headCommit(root) === undefined ? undefined : forgeOf(root);
  const { dossiers, blocked } = await study({ workspace, choice, changesets, occasion, forge, since, only });
  const links = liveLinks(workspace, (member) => dossiers.get(member)?.baseline?.version);

  const { releasesAllDependents } = readChangesetsConfig(root);
  const hasChangesets = changesets.changesets.length > 0;
  const leavesPrivate = only === undefined && usesChangesets(root);
  const neighbourhood = { workspace, dossiers, links, hasChangesets, leavesPrivate, releasesAllDependents };
  const candidates = [...dossiers.values()].map((dossier) => candidateOf(dossier, neighbourhood));
  const plan = planRelease(candidates, choice.groups, occasion);

  const nameOf = (folder: string): string => members.find((member) => member.folder === folder)?.name ?? folder;
  const packages = [...dossiers.values()].flatMap((dossier): PackagePlan[] => {
    const planned = plan.get(dossier.member.folder);
    if (planned === undefined) return [];
    const { next, numbers, isDue } = planned;
    const [reasons, findings] = [reasonsFor(dossier, planned, root, nameOf), findingsFor(dossier, planned)];
    const tag = tagName(dossier.tagging.form, next);
    return [{ dossier, next, numbers, isDue, tag, reasons, notes: notesInput(dossier, plan, links, forge), findings }];
  });

  const due = packages.filter(({ isDue }) => isDue);
  for (const one of due) refuseChannel(one, occasion.channel);
  const changes = manifestChanges(packages, only ? [] : choice.skipped.keys());
  const unplanned = new Set(members.filter((member) => !choice.chosen.includes(member) && !choice.skipped.has(member)));
  return {
    root,
    packages,
    skipped: choice.skipped,
    blocked,
    manifests: manifestEdits(links, changes),
    consumed: consumedBy(choice.chosen, changesets, unplanned.size === 0),
    findings: [...cycleFindings(links, membersOf(due)), ...strandedFindings(links, changes.versions, unplanned)],
  };
}
