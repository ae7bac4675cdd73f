import { existsSync, mkdirSync, realpathSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import path from "node:path";
import { TypepactError } from "../../core/errors.js";
import { git, gitBytes, resolveCommit, runGit, tryGit } from "../../core/git.js";
import { isInside } from "./folders.js";

const NEEDED = /(\.([cm]?[jt]s|[jt]sx|json)|(^|\/)pnpm-workspace\.yaml)$/;
const LINK_MODE = "120000";
const FILES_A_BATCH = 2000;

interface Blob {
  readonly mode: string;
  readonly id: string;
  readonly name: string;
}

/** A ref of the repository that holds a project. */
export interface Revision {
  readonly commit: string;
  /** The top of the working tree. */
  readonly top: string;
  /** The project's folder below it. */
  readonly prefix: string;
}

export function findRevision(dir: string, ref: string): Revision {
  const { isSuccess, bytes, complaint } = runGit(dir, ["rev-parse", "--show-toplevel", "--show-prefix"]);
  if (!isSuccess)
    throw new TypepactError(
      `git:${ref} needs a git repository (${complaint}); name a directory, a tarball or npm:name@version`,
    );
  const [top = "", prefix = ""] = bytes.toString().split("\n");
  const commit = ref === "" || ref.startsWith("^") ? undefined : resolveCommit(dir, ref);
  if (commit !== undefined) return { commit, top, prefix };
  const remedy =
    tryGit(dir, ["rev-parse", "--is-shallow-repository"]) === "true"
      ? 'this is a shallow clone, so run "git fetch --unshallow --tags", or check out with fetch-depth: 0'
      : 'name a branch, tag or commit, or run "git fetch --tags"';
  throw new TypepactError(`git:${ref} names no commit of this repository; ${remedy}`);
}

function blobsOf({ top, commit }: Revision): Blob[] {
  return git(top, ["ls-tree", "-r", "-z", "--full-tree", commit])
    .split("\0")
    .flatMap((line) => {
      const [, mode = "", id = "", name = ""] = /^(\d+) blob (\w+)\t(.*)$/s.exec(line) ?? [];
      // A tree made by hand can hold names that git would never check out.
      const isPlain = !name.split(/[\\/]/).some((part) => ["", ".", "..", ".git", "node_modules"].includes(part));
      return isPlain && (mode === LINK_MODE || NEEDED.test(name)) ? [{ mode, id, name }] : [];
    });
}

function* contentsOf(top: string, blobs: readonly Blob[]): Generator<readonly [Blob, Buffer]> {
  for (let first = 0; first < blobs.length; first += FILES_A_BATCH) {
    const batch = blobs.slice(first, first + FILES_A_BATCH);
    const input = batch.map(({ id }) => `${id}\n`).join("");
    const output = gitBytes(top, ["cat-file", "--batch=%(objectsize)"], { input });
    let offset = 0;
    for (const blob of batch) {
      const start = output.indexOf("\n", offset) + 1;
      const size = Number(output.toString("latin1", offset, start));
      if (Number.isNaN(size))
        throw new TypepactError(`the repository lacks the content of ${blob.name}; run "git fetch --refetch"`);
      yield [blob, output.subarray(start, start + size)];
      offset = start + size + 1;
    }
  }
}

function tryLink(destination: string, file: string): void {
  try {
    symlinkSync(destination, file);
  } catch {
    // Windows allows links only to some users; git does without them there too.
  }
}

/** Writes a commit's code and JSON straight from the object store: no index, no hook and no filter takes part. */
export function writeTree(revision: Revision, target: string): void {
  const links: [string, string][] = [];
  mkdirSync(target, { recursive: true });
  for (const [{ mode, name }, content] of contentsOf(revision.top, blobsOf(revision))) {
    const file = path.join(target, name);
    mkdirSync(path.dirname(file), { recursive: true });
    if (mode === LINK_MODE) links.push([content.toString(), file]);
    else writeFileSync(file, content);
  }
  // Links come last, so that nothing is written through one.
  for (const [destination, file] of links) tryLink(destination, file);
  for (const [, file] of links) if (existsSync(file) && !isInside(target, realpathSync.native(file))) rmSync(file);
}
