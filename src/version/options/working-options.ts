import { readdirSync } from "node:fs";
import path from "node:path";
import { isDirectory } from "../../core/paths.js";
import { readBytesIfPresent } from "../../core/read.js";
import type { Project } from "../git/repository.js";
import {
  decodeVersionFile,
  directoriesDownTo,
  resolveOptions,
  VERSION_JSON,
  VERSION_TEXT,
  type ResolvedOptions,
  type VersionFile,
} from "./resolve-options.js";

/** The name under which a file is on disk, where a repository that ignores case is on a file system that does not. */
function spellingOf(dir: string, name: string): string {
  const names = isDirectory(dir) ? readdirSync(dir) : [];
  return names.includes(name) ? name : (names.find((other) => other.toLowerCase() === name) ?? name);
}

/** The settings that the working tree gives a project, and the file that declares its version. */
export function workingOptions({ repository: { root, ignoresCase }, path: project }: Project): ResolvedOptions {
  const files = directoriesDownTo(project).flatMap((dir) =>
    // Here the text file wins, though in a commit the JSON does.
    [VERSION_JSON, VERSION_TEXT].flatMap((name): VersionFile[] => {
      const file = path.posix.join(dir, ignoresCase ? spellingOf(path.join(root, dir), name) : name);
      const bytes = isDirectory(path.join(root, file)) ? undefined : readBytesIfPresent(path.join(root, file), file);
      return bytes ? [{ path: file, label: file, dir, text: decodeVersionFile(bytes) }] : [];
    }),
  );
  return resolveOptions(files);
}
