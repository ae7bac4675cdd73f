import { existsSync, mkdirSync, realpathSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import path from "node:path";
import { TypepactError } from "../../core/errors.js";
import { resolveCommit, runGit } from "../../core/git.js";
import { FETCH_HISTORY, filesAtCommit, isShallow, readCommitted, type CommittedFile } from "../../core/history.js";
import { isInside } from "../../core/paths.js";
import { README } from "./package-files.js";

const NEEDED = /(\.([cm]?[jt]s|[jt]sx|json)|(^|\/)(pnpm-workspace\.yaml|\.yarnrc\.yml))$/;
const LINK_MODE = "120000";

/** A ref of the repository that holds a project. */
export interface Revision {
  readonly commit: string;
  /** The top of the working tree. */
  readonly top: string;
}

export function findRevision(dir: string, ref: string): Revision {
  const { isSuccess, bytes, complaint } = runGit(dir, ["rev-parse", "--show-toplevel"]);
  if (!isSuccess)
    throw new TypepactError(
      `git:${ref} needs a git repository (${complaint}); name a directory, a tarball or npm:name@version`,
    );
  const commit = ref === "" || ref.startsWith("^") ? undefined : resolveCommit(dir, ref);
  if (commit !== undefined) return { commit, top: bytes.toString().replace(/\n$/, "") };
  const remedy = isShallow(dir)
    ? `this is a shallow clone, so ${FETCH_HISTORY}`
    : 'name a branch, tag or commit, or run "git fetch --tags"';
  throw new TypepactError(`git:${ref} names no commit of this repository; ${remedy}`);
}

/** A tree made by hand can hold names that git would never check out. */
function isPlain({ name }: CommittedFile): boolean {
  return !name.split(/[\\/]/).some((part) => ["", ".", "..", ".git", "node_modules"].includes(part));
}

function tryLink(destination: string, file: string): void {
  try {
    symlinkSync(destination, file);
  } catch {
    // Windows allows links only to some users. An import that needs this one is then reported as not resolving.
  }
}

/**
 * Writes a commit's code, JSON and READMEs straight from the object store: no index, no hook and no filter takes part.
 * Gives the names of all its files.
 */
export function writeTree({ top, commit }: Revision, target: string): string[] {
  const files = filesAtCommit(top, commit).filter(isPlain);
  const needed = files.filter(
    ({ mode, name }) => mode === LINK_MODE || NEEDED.test(name) || README.test(path.posix.basename(name)),
  );
  const links: [string, string][] = [];
  // The search for a workspace's root ends here, as it does in the working tree.
  mkdirSync(path.join(target, ".git"), { recursive: true });
  for (const [{ mode, name }, content] of readCommitted(top, needed)) {
    const file = path.join(target, name);
    mkdirSync(path.dirname(file), { recursive: true });
    if (mode === LINK_MODE) links.push([content.toString(), file]);
    else writeFileSync(file, content);
  }
  // Links come last, so that nothing is written through one.
  for (const [destination, file] of links) tryLink(destination, file);
  for (const [, file] of links) if (existsSync(file) && !isInside(target, realpathSync.native(file))) rmSync(file);
  return files.map(({ name }) => name);
}
