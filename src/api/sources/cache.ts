import { createHash } from "node:crypto";
import { lstatSync, mkdirSync, readdirSync, readFileSync, rmSync, utimesSync } from "node:fs";
import path from "node:path";
import { isDirectory } from "../../core/paths.js";
import { writeFiles } from "../../core/write.js";
import { cacheFolder } from "./cache-folder.js";

/** Raise it when an entry is laid out or understood differently. */
const FORMAT = 1;

const CHECKSUM_BYTES = 32;
const ENTRY_NAME = /^[\da-f]{64}$/;
const UNUSED_MS = 30 * 24 * 60 * 60 * 1000;

/** An entry is read into memory whole. */
export const LARGEST_ENTRY_BYTES = 256 * 2 ** 20;

export interface CacheKey {
  /** All that decides the content, as JSON. Only its hash is stored. */
  readonly subject: readonly unknown[];
  /** An entry holds only in the period that it was written in, and the next takes its place. */
  readonly period?: string;
}

/** A folder of its own, as the user may have named one that holds other things. */
function entriesFolder(): string | undefined {
  const folder = cacheFolder();
  return folder && path.join(folder, "fetched");
}

/** In hexadecimal, as some file systems do not tell cases apart. */
function nameOf({ subject }: CacheKey): string {
  return createHash("sha256")
    .update(JSON.stringify([FORMAT, subject]))
    .digest("hex");
}

/** It covers the key, so that a sound entry in another's place is not taken. */
function checksumOf(key: CacheKey, content: Buffer): Buffer {
  return createHash("sha256")
    .update(JSON.stringify([nameOf(key), key.period]))
    .update(content)
    .digest();
}

/** The cache only saves time, so no fault in it may stop a run. */
export function unlessFaulty<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

/** What was stored under a key, if it is there and whole. */
export function readCached(key: CacheKey): Buffer | undefined {
  const folder = entriesFolder();
  if (folder === undefined) return undefined;
  const file = path.join(folder, nameOf(key));
  const bytes = unlessFaulty(() => {
    const stats = lstatSync(file);
    return stats.isFile() && stats.size <= CHECKSUM_BYTES + LARGEST_ENTRY_BYTES ? readFileSync(file) : undefined;
  });
  if (bytes === undefined) return undefined;
  const content = bytes.subarray(CHECKSUM_BYTES);
  if (!checksumOf(key, content).equals(bytes.subarray(0, CHECKSUM_BYTES))) return undefined;
  // Its time is that of its last use. A cache that is read-only still serves.
  unlessFaulty(() => utimesSync(file, new Date(), new Date()));
  return content;
}

function prune(folder: string): void {
  for (const name of readdirSync(folder).filter((own) => ENTRY_NAME.test(own))) {
    const file = path.join(folder, name);
    unlessFaulty(() => {
      if (Date.now() - lstatSync(file).mtimeMs > UNUSED_MS) rmSync(file, { recursive: true });
    });
  }
}

/** Stores content if it can, in place of whatever is in the way. Only this makes the cache grow, so it also prunes. */
export function writeCached(key: CacheKey, content: Buffer): void {
  const folder = entriesFolder();
  if (folder === undefined || content.length > LARGEST_ENTRY_BYTES) return;
  unlessFaulty(() => {
    if (!isDirectory(folder)) rmSync(folder, { force: true });
    // Packages may be private.
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    prune(folder);
    const file = path.join(folder, nameOf(key));
    // A write would follow a link, and keep a mode that forbids reading.
    rmSync(file, { recursive: true, force: true });
    writeFiles(folder, [{ path: file, content: Buffer.concat([checksumOf(key, content), content]) }]);
  });
}
