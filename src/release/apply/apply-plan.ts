import { changeFiles } from "../../core/change-files.js";
import { editText } from "../../core/edit.js";
import type { Finding } from "../../core/finding.js";
import { relativePath } from "../../core/paths.js";
import type { WorkspacePlan } from "../plan-workspace.js";
import { commitRelease } from "./commit.js";
import type { FileEdit } from "./file-edit.js";
import { fileEdits } from "./file-edits.js";

export interface Applied {
  readonly written: readonly FileEdit[];
  readonly removed: readonly FileEdit[];
  /** The commit that the tags are on. */
  readonly commit: string | undefined;
  readonly tags: readonly string[];
  /** Their places are relative to the root. */
  readonly findings: readonly Finding[];
}

export const NOTHING_APPLIED: Applied = { written: [], removed: [], commit: undefined, tags: [], findings: [] };

/** The day where this machine is, as `2031-05-06`. `SOURCE_DATE_EPOCH` is how a reproducible build fixes it. */
function today(): string {
  const fixed = /^\d{1,11}$/.exec(process.env["SOURCE_DATE_EPOCH"] ?? "")?.[0];
  const time = fixed === undefined ? Date.now() - new Date().getTimezoneOffset() * 60_000 : Number(fixed) * 1000;
  return new Date(time).toISOString().slice(0, "2031-05-06".length);
}

/** Carries out all of a plan, or none of it. */
export function applyPlan(plan: WorkspacePlan, commits: boolean): Applied {
  const { root, packages } = plan;
  const findings: Finding[] = [];
  const edits = fileEdits(plan, today(), (finding) => findings.push(finding));
  const writes = edits.map(({ file, edit }) => (edit ? editText(root, relativePath(root, file), edit) : []));
  const removed = edits.filter(({ edit }) => edit === undefined);
  const changes = { writes: writes.flat(), removals: removed.map(({ file }) => relativePath(root, file)) };
  const written = edits.filter((_, index) => writes[index]?.length);
  if (!commits) {
    changeFiles(root, changes);
    return { ...NOTHING_APPLIED, written, removed, findings };
  }
  const tags = [...new Set(packages.filter(({ isDue }) => isDue).map(({ tag }) => tag))];
  const commit = commitRelease(root, edits, changes, tags);
  return { written, removed, commit: tags.length + edits.length > 0 ? commit : undefined, tags, findings };
}
