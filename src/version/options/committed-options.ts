import path from "node:path";
import type { ObjectStore, TreeEntry } from "../git/object-store.js";
import type { Project } from "../git/repository.js";
import {
  decodeVersionFile,
  directoriesDownTo,
  VERSION_JSON,
  VERSION_TEXT,
  type VersionFile,
} from "./resolve-options.js";

/** Every path at which a file could hold settings for a project. */
export function versionFilePaths(project: string): string[] {
  return directoriesDownTo(project).flatMap((dir) =>
    [VERSION_TEXT, VERSION_JSON].map((name) => path.posix.join(dir, name)),
  );
}

/** The version files of a project in a commit, from the root down. */
export async function committedFiles(store: ObjectStore, project: Project, commit: string): Promise<VersionFile[]> {
  const find = (entries: readonly TreeEntry[], wanted: string): TreeEntry | undefined =>
    entries.find(({ name }) => name === wanted) ??
    (project.repository.ignoresCase
      ? entries.find(({ name }) => name.toLowerCase() === wanted.toLowerCase())
      : undefined);
  const files: VersionFile[] = [];
  let entries = await store.tree((await store.commit(commit)).tree);
  for (const dir of directoriesDownTo(project.path)) {
    if (dir !== "") {
      const below = find(entries, path.posix.basename(dir));
      if (below?.kind !== "tree") break;
      entries = await store.tree(below.id);
    }
    for (const name of [VERSION_TEXT, VERSION_JSON]) {
      const entry = find(entries, name);
      if (entry?.kind !== "blob") continue;
      const file = path.posix.join(dir, entry.name);
      const text = decodeVersionFile(await store.blob(entry.id));
      files.push({ path: file, label: `${file} in commit ${commit.slice(0, 10)}`, dir, text });
    }
  }
  return files;
}
