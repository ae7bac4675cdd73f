import { readdirSync, readFileSync, realpathSync, statSync, type Stats } from "node:fs";
import { hashOf } from "../core/hash.js";
import { roleOf, SOURCE_FILE } from "./source-role.js";

/** What a run can learn about a path. A `listing` has the sources and folders among a directory's `entries`. */
export type Aspect = "content" | "role" | "listing" | "entries" | "file" | "directory";

/** No name has a slash in it. */
export const NAME_SEPARATOR = "/";

function statOf(file: string): Stats | undefined {
  try {
    return statSync(file, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

/**
 * Changes whenever the file does, so that an equal stamp saves reading it. It is empty for a file that changed so
 * lately that another change could fall on the same tick of the file system's clock.
 */
export function stampOf(file: string): string {
  const stats = statOf(file);
  if (stats === undefined) return "absent";
  const { ino, size, mtimeMs, ctimeMs } = stats;
  const tickMs = ctimeMs % 1000 === 0 ? 2000 : 20;
  return Date.now() - ctimeMs < tickMs ? "" : `${ino}:${size}:${mtimeMs}:${ctimeMs}`;
}

function listingOf(dir: string): string {
  return readdirSync(dir, { withFileTypes: true })
    .filter((entry) => (entry.isFile() ? SOURCE_FILE.test(entry.name) : !/^(node_modules|\.git)$/.test(entry.name)))
    .map(({ name }) => name)
    .sort()
    .join(NAME_SEPARATOR);
}

const OBSERVERS: Readonly<Record<Aspect, (file: string, tags: readonly string[]) => string>> = {
  content: (file) => hashOf(readFileSync(file)),
  role: (file, tags) => {
    const role = roleOf(file, readFileSync(file), tags);
    return role ? [role.isGlobal ? "global" : "module", role.loaderOptions.join(), ...role.tags].join(" ") : "";
  },
  listing: listingOf,
  // The first name tells an empty directory from none.
  entries: (dir) => [".", ...readdirSync(dir).sort()].join(NAME_SEPARATOR),
  file: (file) => (statOf(file)?.isFile() ? "present" : ""),
  // A package manager upgrades a package by pointing its link elsewhere.
  directory: (dir) => (statOf(dir)?.isDirectory() ? realpathSync.native(dir) : ""),
};

/** One aspect of a path as text, which is empty for what is absent or cannot be read. */
export function observe(aspect: Aspect, file: string, tags: readonly string[]): string {
  try {
    return OBSERVERS[aspect](file, tags);
  } catch {
    return "";
  }
}
