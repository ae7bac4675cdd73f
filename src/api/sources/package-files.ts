import { mkdirSync, writeFileSync } from "node:fs";
import path from "node:path";

/** Nothing else bears on types. */
export const TYPES_OR_JSON = /\.([cm]?ts|tsx|json)$/;

export const SCRIPT = /\.[cm]?js$/;

/** In a path from the package's root. */
export const README = /^readme\.(md|markdown|mdx)$/i;

/** What a script past these limits exports is not known. Those of a tarball are all held in memory. */
export const SCRIPT_LIMITS = { eachBytes: 4 * 2 ** 20, packedBytes: 32 * 2 ** 20 };

/** Files by their paths, with `/`. Of one that nothing reads, only the name is kept. */
export type PackageFiles = ReadonlyMap<string, Buffer | undefined>;

/** Most of a package's files are scripts, and few runs read any. So those of a tarball stay off the disk. */
export function isUnpacked(name: string): boolean {
  return TYPES_OR_JSON.test(name) || README.test(name);
}

/** Writes those of the files that are wanted below a folder. */
export function writePackageFiles(folder: string, files: PackageFiles, isWanted: (name: string) => boolean): void {
  const made = new Set<string>();
  mkdirSync(folder, { recursive: true });
  for (const [name, content] of files) {
    if (content === undefined || !isWanted(name)) continue;
    const file = path.join(folder, name);
    const parent = path.dirname(file);
    if (!made.has(parent)) mkdirSync(parent, { recursive: true });
    made.add(parent);
    writeFileSync(file, content);
  }
}
