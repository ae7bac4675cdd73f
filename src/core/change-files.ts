import { constants, copyFileSync, existsSync, linkSync, realpathSync, renameSync, rmSync } from "node:fs";
import path from "node:path";
import { TypepactError } from "./errors.js";
import { readBytesIfPresent } from "./read.js";
import { reasonOf, removeFiles, temporaryBeside, writeFiles, type FileWrite } from "./write.js";

/** Files to write and to remove, which make sense only together. */
export interface FileChanges {
  readonly writes: readonly FileWrite[];
  readonly removals: readonly string[];
}

/** A second name for the old content needs no room, so a full disk cannot keep it from being put back. */
function keepAside(label: string, file: string): string {
  const kept = temporaryBeside(`${file}.old`);
  try {
    try {
      linkSync(file, kept);
    } catch {
      copyFileSync(file, kept, constants.COPYFILE_FICLONE);
    }
    return kept;
  } catch (error) {
    discard(kept);
    throw new TypepactError(`${label} cannot be changed (${reasonOf(error)}); make room, or make its folder writable`);
  }
}

/** Makes all of the changes, or none. */
export function changeFiles(dir: string, { writes, removals }: FileChanges): void {
  /** What each file held; nothing for a new one. */
  const earlier = new Map<string, string | undefined>();
  try {
    for (const label of [...writes.map((write) => write.path), ...removals]) {
      const named = path.resolve(dir, label);
      const isPresent = existsSync(named);
      const file = isPresent && !removals.includes(label) ? realpathSync(named) : named;
      if (!earlier.has(file)) earlier.set(file, isPresent ? keepAside(label, file) : undefined);
    }
    writeFiles(dir, writes);
    removeFiles(dir, removals);
  } catch (error) {
    const lost = [...earlier].filter(([file, kept]) => !putBack(file, kept));
    if (!(error instanceof TypepactError)) throw error;
    const whereabouts = lost.map(([file, kept]) => `${file} could not be put back${kept ? `, and is in ${kept}` : ""}`);
    throw new TypepactError(`${error.message}. ${whereabouts.join("; ") || "No file was changed"}.`);
  }
  for (const kept of earlier.values()) if (kept !== undefined) discard(kept);
}

function discard(kept: string): void {
  try {
    rmSync(kept, { force: true });
  } catch {
    // The next write in its folder removes it.
  }
}

function putBack(file: string, kept: string | undefined): boolean {
  try {
    if (kept === undefined) {
      if (existsSync(file)) rmSync(file);
      return true;
    }
    const isIntact = existsSync(file) && readBytesIfPresent(file)?.equals(readBytesIfPresent(kept) ?? Buffer.of());
    if (isIntact) discard(kept);
    else renameSync(kept, file);
    return true;
  } catch {
    return false;
  }
}

/** The changes that would undo these, if they were made now. */
export function reverseOf(dir: string, { writes, removals }: FileChanges): FileChanges {
  const files = [...writes.map((write) => write.path), ...removals];
  const before = files.map((file) => ({ path: file, content: readBytesIfPresent(path.resolve(dir, file), file) }));
  return {
    writes: before.flatMap(({ path: file, content }) => (content === undefined ? [] : [{ path: file, content }])),
    removals: before.filter(({ content }) => content === undefined).map((write) => write.path),
  };
}
