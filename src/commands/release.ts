import path from "node:path";
import type { UndecidedChange } from "../api/change.js";
import { requireRead } from "../api/gaps/unread.js";
import type { Bump } from "../api/rules/rule.js";
import { hasErrors, settleFindings, type Finding } from "../core/finding.js";
import { projectDirectory } from "../core/paths.js";
import { sharingScratch } from "../core/scratch.js";
import { writeFiles } from "../core/write.js";
import { findBaseline } from "../release/baseline.js";
import { chooseVersion } from "../release/choose-version.js";
import { readDeclared } from "../release/declared.js";
import type { ReleaseReason } from "../release/evidence.js";
import { gatherEvidence } from "../release/gather-evidence.js";
import { notesWrites } from "../release/notes-writes.js";
import { notesOf } from "../release/notes.js";
import { requireHistory } from "../release/readiness.js";
import { revertedFinding } from "../release/verdict.js";
import { versionWrites } from "../release/version-writes.js";
import { readSettings } from "../settings/read-settings.js";
import type { ProjectOptions } from "./shared/options.js";
import { skippedPackagesFindings } from "./shared/workspace-root.js";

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

/** Chooses the next version from what changed since the last release. It never commits, tags, pushes or publishes. */
export async function release(options: ReleaseOptions = {}): Promise<ReleaseResult> {
  const dir = projectDirectory(options.dir);
  const settings = readSettings(dir);
  if (options.since === undefined) requireHistory(dir);
  const declared = await readDeclared(dir);
  const baseline = await findBaseline(dir, settings, options.since);
  const evidence = await sharingScratch(() => gatherEvidence(dir, settings, baseline));
  if (options.write) requireRead(evidence.undecided);
  const next = chooseVersion(dir, settings, declared, baseline, evidence);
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
