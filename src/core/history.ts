import { existsSync, realpathSync } from "node:fs";
import path from "node:path";
import { TypepactError } from "./errors.js";
import { git, gitBytes, hasGitFolder, resolveCommit, runGit } from "./git.js";
import { ancestorsOf, relativePath } from "./paths.js";
import { SharedMemo } from "./scratch.js";

export const FETCH_HISTORY = 'run "git fetch --unshallow --tags", or check out with fetch-depth: 0';

const FILES_A_BATCH = 2000;

export const MEND = 'run "git fsck" to see what is wrong, or clone the repository again';

/** Whether a folder is in a repository, as far as the disk tells. Git may still refuse that repository. */
export function isInRepository(dir: string): boolean {
  return hasGitFolder(dir) || Boolean(process.env["GIT_DIR"]);
}

const heads = new SharedMemo<string | undefined>();

/** The commit that is checked out; nothing outside a repository, or before the first commit. */
export function headCommit(dir: string): string | undefined {
  if (!isInRepository(dir)) return undefined;
  const commit = heads.get(repositoryKey(dir), () => resolveCommit(dir, "HEAD"));
  if (commit !== undefined) return commit;
  const isUnborn =
    runGit(dir, ["symbolic-ref", "--quiet", "HEAD"]).isSuccess &&
    runGit(dir, ["rev-parse", "--verify", "--quiet", "HEAD"]).isNo;
  if (isUnborn) return undefined;
  throw new TypepactError(`git cannot read the commit that is checked out; ${MEND}`);
}

export function isShallow(dir: string): boolean {
  return isInRepository(dir) && git(dir, ["rev-parse", "--is-shallow-repository"]) === "true";
}

/** The same for all folders of one repository, without asking git. */
export function repositoryKey(dir: string): string {
  return ancestorsOf(path.resolve(dir)).find((folder) => existsSync(path.join(folder, ".git"))) ?? dir;
}

const tops = new SharedMemo<string>();

/** The top of the working tree. */
export function topOf(dir: string): string {
  return tops.get(repositoryKey(dir), () => realpathSync.native(git(dir, ["rev-parse", "--show-toplevel"])));
}

/** A folder's path from the top of the tree, with a `/` at its end; empty for the top. */
export function prefixOf(dir: string): string {
  const folder = relativePath(topOf(dir), realpathSync.native(dir));
  return folder && `${folder}/`;
}

export interface CommittedFile {
  readonly mode: string;
  readonly id: string;
  /** From the top of the tree. */
  readonly name: string;
}

export function filesAtCommit(dir: string, commit: string): CommittedFile[] {
  return git(dir, ["ls-tree", "-r", "-z", "--full-tree", commit])
    .split("\0")
    .flatMap((line) => {
      const [, mode, id = "", name = ""] = /^(\d+) blob (\w+)\t(.*)$/s.exec(line) ?? [];
      return mode === undefined ? [] : [{ mode, id, name }];
    });
}

/** The contents of files, each named by its id or as `COMMIT:PATH`; nothing for one that is not there. */
export function* readObjects(dir: string, names: readonly string[]): Generator<Buffer | undefined, undefined> {
  for (let first = 0; first < names.length; first += FILES_A_BATCH) {
    const batch = names.slice(first, first + FILES_A_BATCH);
    // A line end would make two names of one, and move every answer after it.
    const input = batch.map((name) => `${name.replaceAll("\n", " ")}\n`).join("");
    const output = gitBytes(dir, ["cat-file", "--batch=%(objectsize)"], { input });
    for (let index = 0, offset = 0; index < batch.length; index++) {
      const start = output.indexOf("\n", offset) + 1;
      const size = Number.parseInt(/^\d+$/m.exec(output.toString("latin1", offset, start))?.[0] ?? "");
      yield Number.isNaN(size) ? undefined : output.subarray(start, start + size);
      offset = Number.isNaN(size) ? start : start + size + 1;
    }
  }
}

export function* readCommitted(dir: string, files: readonly CommittedFile[]): Generator<[CommittedFile, Buffer]> {
  const contents = readObjects(
    dir,
    files.map(({ id }) => id),
  );
  for (const file of files) {
    const bytes = contents.next().value;
    if (bytes === undefined)
      throw new TypepactError(`the repository lacks the content of ${file.name}; run "git fetch --refetch"`);
    yield [file, bytes];
  }
}
