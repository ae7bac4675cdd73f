import { existsSync } from "node:fs";
import path from "node:path";
import type { Finding } from "../../core/finding.js";
import { objectOrEmpty, readTextIfPresent } from "../../core/read.js";
import type { WorkspacePlan } from "../plan-workspace.js";
import type { FileEdit } from "./file-edit.js";
import { NPM_LOCKS, withNpmLockEdits } from "./npm-lock.js";
import { PNPM_LOCK, withPnpmLockEdits } from "./pnpm-lock.js";

/** A lock file lies at the root, or beside a package that has its own. */
export function lockEdits({ root, manifests }: WorkspacePlan): FileEdit[] {
  const members = manifests.map(({ member }) => member);
  return [...new Set(members.length > 0 ? [root, ...members.map(({ dir }) => dir)] : [])].flatMap((dir) =>
    [...NPM_LOCKS, PNPM_LOCK].flatMap((name) => {
      const file = path.join(dir, name);
      const edit = (text = ""): string =>
        (name === PNPM_LOCK ? withPnpmLockEdits : withNpmLockEdits)(text, file, manifests);
      return existsSync(file)
        ? [{ file, edit, members: members.filter((member) => dir === root || member.dir === dir) }]
        : [];
    }),
  );
}

/** Yarn 2 and later and Bun repeat the ranges of a workspace in their lock files, in forms that are theirs to write. */
export function staleLockFindings({ root, manifests }: WorkspacePlan): Finding[] {
  const movesRange = manifests.some(({ member, ranges }) =>
    ranges.some(({ field, key, written }) => objectOrEmpty(member.manifest?.[field])[key] !== written),
  );
  const locks = movesRange
    ? ["yarn.lock", "bun.lock", "bun.lockb"].filter((file) => existsSync(path.join(root, file)))
    : [];
  return locks
    .filter(
      (file) => file !== "yarn.lock" || /^__metadata:/m.test(readTextIfPresent(path.join(root, file), file) ?? ""),
    )
    .map((file) => {
      const message = `the ranges between packages change, and this file keeps the old ones; run "${path.parse(file).name} install", and commit it`;
      return { id: "release-lock-stale", severity: "warning", place: { file }, message };
    });
}
