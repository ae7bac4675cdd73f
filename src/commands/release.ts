import path from "node:path";
import type { UndecidedChange } from "../api/change.js";
import type { Bump } from "../api/rules/rule.js";
import { releaseTags } from "../api/sources/last-release.js";
import { TypepactError } from "../core/errors.js";
import { hasErrors, settleFindings, type Finding } from "../core/finding.js";
import { resolveCommit, tryGit } from "../core/git.js";
import { readManifest } from "../core/manifest.js";
import { outputPath, projectDirectory } from "../core/paths.js";
import { editText } from "../core/edit.js";
import { writeFiles, type FileWrite } from "../core/write.js";
import { findBaseline, type Baseline } from "../release/baseline.js";
import { prereleaseBranch } from "../release/branch.js";
import { withEntry, type ChangelogEntry } from "../release/changelog.js";
import { firstPrerelease, manifestVersionAt, readDeclared, type Declared } from "../release/declared.js";
import type { ReleaseReason } from "../release/evidence.js";
import { branchVersion, isLower, leastVersion, numbersOf } from "../release/next-version.js";
import { notesOf } from "../release/notes.js";
import { backwardsFinding } from "../release/verdict.js";
import { versionWrites } from "../release/version-writes.js";
import { readSettings } from "../settings/read-settings.js";
import type { Settings } from "../settings/settings.js";
import { gatherEvidence, type WeighedEvidence } from "./gather-evidence.js";
import type { ProjectOptions } from "./project-options.js";
import { skippedPackagesFindings } from "./workspace-root.js";

/** How to plan a release. */
export interface ReleaseOptions extends ProjectOptions {
  /** What to measure from: a directory, a tarball, `npm:name@version` or `git:REF`. By default, the last release. */
  readonly since?: string | undefined;
  /** Write the version and the notes. Nothing is written if a finding is an error. */
  readonly write?: boolean | undefined;
}

/** The plan for the next release. */
export interface ReleaseResult {
  /** The version of the last release; `null` before the first. */
  readonly current: string | null;
  /** The version to release. */
  readonly next: string;
  /** The largest that a reason calls for; `none` if nothing has changed. */
  readonly bump: Bump | "none";
  /** Largest first. */
  readonly reasons: readonly ReleaseReason[];
  /** What could not be judged, and so does not count. */
  readonly undecided: readonly UndecidedChange[];
  /** The release notes in Markdown, without a heading. */
  readonly notes: string;
  /** The files that were changed. */
  readonly written: readonly string[];
  /** What is wrong or worth knowing. */
  readonly findings: readonly Finding[];
}

const FIRST_VERSION = "0.1.0";

function requireHistory(dir: string): void {
  if (tryGit(dir, ["rev-parse", "--git-dir"]) === undefined)
    throw new TypepactError(`${dir} is in no git repository; run "git init", or name the last release with --since`);
  if (resolveCommit(dir, "HEAD") === undefined)
    throw new TypepactError("this repository has no commits yet; commit your work, then plan the release");
}

/** A version that someone has already raised far enough stands, so that a second run bumps nothing. */
function nextVersion(
  dir: string,
  { release: { branches } }: Settings,
  declared: Declared | undefined,
  baseline: Baseline | undefined,
  { bump, commits }: WeighedEvidence,
): string {
  const least = baseline ? leastVersion(baseline.version, bump) : (declared?.version ?? FIRST_VERSION);
  const version = declared && !isLower(declared.version, least) ? declared.version : least;
  if (version === baseline?.version) return version;
  if (declared?.options) return version === declared.version ? version : version + firstPrerelease(declared);
  const branch = resolveCommit(dir, "HEAD") && prereleaseBranch(dir, branches);
  return branch ? branchVersion(version, branch, commits.length) : numbersOf(version);
}

/** A `package.json` that was never kept in step with the tags is only stale; one that was lowered is a mistake. */
function revertedFinding(dir: string, declared: Declared | undefined, baseline: Baseline | undefined): Finding[] {
  const finding = baseline && backwardsFinding(declared, baseline);
  if (finding === undefined || declared === undefined) return [];
  const earlier = baseline?.commit === undefined ? undefined : manifestVersionAt(dir, baseline.commit);
  return declared.options || (earlier !== undefined && isLower(declared.version, earlier)) ? [finding] : [];
}

function notesWrites(dir: string, settings: Settings, entry: ChangelogEntry, findings: Finding[]): FileWrite[] {
  const file = outputPath(settings.release.notes, "CHANGELOG.md");
  if (file === undefined) return [];
  return editText(dir, file, (before) => {
    const { text, isEdited } = withEntry(before, entry);
    const message = `the notes for ${entry.version} were edited, so they are kept; delete them to have them written again`;
    if (isEdited) findings.push({ id: "release-notes-edited", severity: "notice", place: { file }, message });
    return text;
  });
}

/** A private package with no version or tag of its own, such as an example, is not released along with the others. */
export async function isUnversioned(dir: string): Promise<boolean> {
  if (!readManifest(dir)?.["private"] || (await readDeclared(dir)) !== undefined) return false;
  return releaseTags(dir, readSettings(dir).release.tag).every(({ isShared }) => isShared);
}

/** Chooses the next version from what changed since the last release. It never commits, tags, pushes or publishes. */
export async function release(options: ReleaseOptions = {}): Promise<ReleaseResult> {
  const dir = projectDirectory(options.dir);
  const settings = readSettings(dir);
  if (options.since === undefined) requireHistory(dir);
  const declared = await readDeclared(dir);
  const baseline = await findBaseline(dir, settings, options.since);
  const evidence = await gatherEvidence(dir, settings, baseline);
  const next = nextVersion(dir, settings, declared, baseline, evidence);
  const notes = notesOf(evidence);
  const findings = settleFindings(
    [...evidence.findings, ...revertedFinding(dir, declared, baseline), ...skippedPackagesFindings(dir)],
    settings.severities,
  );

  const isDue = options.write && next !== baseline?.version && !hasErrors(findings);
  const entry = { version: next, since: baseline?.version, notes };
  const writes = isDue ? [...versionWrites(dir, declared, next), ...notesWrites(dir, settings, entry, findings)] : [];
  writeFiles(dir, writes);
  return {
    current: baseline?.version ?? null,
    next,
    bump: evidence.bump,
    reasons: evidence.reasons,
    undecided: evidence.undecided,
    notes,
    written: writes.map((write) => path.posix.normalize(write.path)),
    findings: settleFindings(findings, settings.severities),
  };
}
