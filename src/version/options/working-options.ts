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

/** A directory may be gone, or be one that can be passed through but not listed. */
function namesIn(dir: string): string[] {
  try {
    return readdirSync(dir);
  } catch {
    return [];
  }
}

/** The name under which a file is on disk, which may be in another letter case. */
function spellingOf(names: readonly string[], name: string): string {
  return names.includes(name) ? name : (names.find((other) => other.toLowerCase() === name) ?? name);
}

/** The settings that the working tree gives a project, and the file that declares its version. */
export function workingOptions({ repository: { root, ignoresCase }, path: project }: Project): ResolvedOptions {
  const files: VersionFile[] = [];
  const misnamed: string[] = [];
  for (const dir of directoriesDownTo(project)) {
    const names = namesIn(path.join(root, dir));
    // Here the text file wins, though in a commit the JSON does.
    for (const name of [VERSION_JSON, VERSION_TEXT]) {
      const spelled = path.posix.join(dir, spellingOf(names, name));
      const file = ignoresCase ? spelled : path.posix.join(dir, name);
      const bytes = isDirectory(path.join(root, file)) ? undefined : readBytesIfPresent(path.join(root, file), file);
      if (bytes) files.push({ path: file, label: file, dir, text: decodeVersionFile(bytes) });
      else if (spelled !== file) misnamed.push(`${spelled} is ignored, as nbgv ignores it; rename it to ${name}`);
    }
  }
  const resolved = resolveOptions(files);
  // Beside settings that work, a `VERSION.txt` is most likely meant for another tool.
  return resolved.options ? resolved : { ...resolved, warnings: [...resolved.warnings, ...misnamed] };
}
