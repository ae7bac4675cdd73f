import { discardFolder } from "../../core/scratch.js";
import { LARGEST_ENTRY_BYTES, readCached, unlessFaulty, writeCached, type CacheKey } from "./cache.js";
import { writePackageFiles, type PackageFiles } from "./package-files.js";

// An entry is a line of JSON that lists each name with its size, and then all the contents.
// One file is read and checked much faster than many, and is replaced in one step.

type Listed = readonly [name: string, size: number | null];

/** On any operating system. */
function staysInside(name: string): boolean {
  return !/^([\\/]|[a-z]:)/i.test(name) && !name.split(/[\\/]/).includes("..");
}

function isListed(item: unknown): item is Listed {
  if (!Array.isArray(item)) return false;
  const [name, size]: readonly unknown[] = item;
  const isSize = size === null || (typeof size === "number" && Number.isInteger(size) && size >= 0);
  return typeof name === "string" && staysInside(name) && isSize;
}

function filesOf(entry: Buffer): PackageFiles | undefined {
  let offset = entry.indexOf("\n") + 1;
  const listing: unknown = JSON.parse(entry.toString("utf8", 0, offset));
  if (!Array.isArray(listing) || !listing.every(isListed)) return undefined;
  const files = new Map<string, Buffer | undefined>();
  for (const [name, size] of listing) {
    files.set(name, size === null ? undefined : entry.subarray(offset, offset + size));
    offset += size ?? 0;
  }
  return offset === entry.length ? files : undefined;
}

export function cacheFiles(key: CacheKey, files: PackageFiles): void {
  const listing = Array.from(files, ([name, content]): Listed => [name, content?.length ?? null]);
  const parts = [
    Buffer.from(`${JSON.stringify(listing)}\n`),
    ...[...files.values()].filter((part) => part !== undefined),
  ];
  if (parts.reduce((bytes, { length }) => bytes + length, 0) <= LARGEST_ENTRY_BYTES)
    writeCached(key, Buffer.concat(parts));
}

/** Gives the cached files, and writes those that are wanted into a new folder. If that fails, it leaves no folder. */
export function restoreFiles(
  key: CacheKey,
  folder: string,
  isWanted: (name: string) => boolean,
): PackageFiles | undefined {
  const entry = readCached(key);
  const files = entry && unlessFaulty(() => filesOf(entry));
  try {
    if (files) writePackageFiles(folder, files, isWanted);
    return files;
  } catch {
    discardFolder(folder);
    return undefined;
  }
}
