import { errorCode } from "../../text/error-code.js";
import type { SourceOptions } from "../binder/options.js";
import { nodeFs, nodePath } from "../sources/host.js";
import { readBytes } from "../sources/read-file.js";
import { secretFileNames } from "../sources/secrets-directory.js";
import { unlessFailing } from "../sources/unless-failing.js";

/** The bytes of each source file that is there, by path. Times and sizes would miss a swapped link. */
export type Snapshot = ReadonlyMap<string, string>;

/** The paths that the last load looked at, and those in the secrets directory that the next would. */
export function watchedPaths(lookedAt: Iterable<string>, { dir = "", secretsDir }: SourceOptions): string[] {
  if (secretsDir === undefined) return [...lookedAt];
  const secrets = nodePath().resolve(dir, secretsDir);
  // The placeholder keeps an empty or missing directory among the watched folders.
  const entries = ["..data", ...(unlessFailing(() => secretFileNames(secrets)) ?? [])];
  return [...lookedAt, ...entries.map((name) => nodePath().join(secrets, name))];
}

export function takeSnapshot(files: Iterable<string>): Map<string, string> {
  const snapshot = new Map<string, string>();
  for (const file of files) {
    try {
      // Reading a pipe would use it up.
      if (nodeFs().statSync(file, { throwIfNoEntry: false })?.isFile())
        snapshot.set(file, readBytes(file).toString("latin1"));
    } catch (error) {
      snapshot.set(file, `\0${errorCode(error)}`);
    }
  }
  return snapshot;
}

/** Whether a file has gone, been emptied or lost its end, as it does in the middle of a save. */
export function looksUnfinished(before: Snapshot, now: Snapshot): boolean {
  return Array.from(new Set([...before.keys(), ...now.keys()])).some((file) => {
    const [old = "", text] = [before.get(file), now.get(file)];
    if (text === before.get(file)) return false;
    return !text || old.startsWith(text) || (old.endsWith("\n") && !text.endsWith("\n"));
  });
}

/** Watches folders, since a save replaces the file. Returns the function that stops it. */
export function watchFolders(files: readonly string[], onEvent: () => void): () => void {
  const [fs, path] = [nodeFs(), nodePath()];
  const folders = new Set<string>();
  for (const file of files) {
    let folder = path.dirname(file);
    // The folder may itself be a link that gets swapped.
    if (unlessFailing(() => fs.lstatSync(folder).isSymbolicLink())) folders.add(path.dirname(folder));
    while (!fs.existsSync(folder) && folder !== path.dirname(folder)) folder = path.dirname(folder);
    folders.add(folder).add(unlessFailing(() => path.dirname(fs.realpathSync.native(file))) ?? folder);
  }
  // The poll covers a folder that cannot be watched.
  const watchers = Array.from(folders, (folder) =>
    unlessFailing(() => fs.watch(folder, { persistent: false }, onEvent).on("error", onEvent)),
  );
  return () => watchers.forEach((watcher) => watcher?.close());
}
