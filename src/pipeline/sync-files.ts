import path from "node:path";
import { unifiedDiff } from "../core/diff.js";
import type { Finding } from "../core/finding.js";
import { hashOf } from "../core/hash.js";
import { readBytesIfPresent } from "../core/read.js";
import { withLineFeeds } from "../core/strings.js";
import { removeFiles, writeFiles } from "../core/write.js";
import { Inputs } from "../inputs/inputs.js";
import type { GeneratedFile } from "./generator.js";
import { planFiles, planRemovals, type PlannedFile } from "./plan.js";

export interface SyncedFiles {
  readonly files: readonly Pick<PlannedFile, "path" | "action">[];
  /** About files that are in the way. */
  readonly findings: readonly Finding[];
  /** When checking, one for each file that would change. */
  readonly stale: readonly Finding[];
  /** Holds while every file is as it was left here. */
  readonly outputs: Inputs;
}

function staleFinding({ path: file, action, before, after }: PlannedFile, remedy: string): Finding {
  const state = action === "create" ? "is missing" : action === "remove" ? "has no source any more" : "is out of date";
  const detail = action === "update" ? unifiedDiff(file, withLineFeeds(before), withLineFeeds(after)) : undefined;
  return {
    id: "generated-file-stale",
    severity: "error",
    place: { file },
    message: `this file ${state}; run: ${remedy}`,
    detail,
  };
}

/** Makes the disk hold the wanted files and none of the leftovers, or with `check` tells how it differs. */
export function syncFiles(
  dir: string,
  wanted: { readonly files: readonly GeneratedFile[]; readonly leftovers: readonly string[] },
  { check, remedy }: { readonly check: boolean; readonly remedy: string },
): SyncedFiles {
  const outputs = new Inputs({ tags: [] });
  const read = (file: string): Buffer | undefined => {
    outputs.record("content", path.resolve(dir, file));
    return readBytesIfPresent(path.resolve(dir, file), file);
  };
  const plan = planFiles(wanted.files, read);
  const removals = planRemovals(wanted.leftovers, read);
  const changes = plan.files.filter(({ action }) => action !== "keep");
  if (!check) {
    const writes = changes.map(({ path: file, after, bytes }) => ({ path: file, content: bytes ?? after }));
    writeFiles(dir, writes);
    removeFiles(
      dir,
      removals.map((file) => file.path),
    );
    // Not read back: another run may have written there since.
    for (const { path: file, content } of writes) outputs.expect(path.resolve(dir, file), hashOf(content));
    for (const { path: file } of removals) outputs.expect(path.resolve(dir, file), "");
  }
  return {
    files: [...plan.files, ...removals].map(({ path: file, action }) => ({ path: file, action })),
    findings: plan.findings,
    stale: check ? [...changes, ...removals].map((file) => staleFinding(file, remedy)) : [],
    outputs,
  };
}
