import { TypepactError } from "./errors.js";
import { git, gitBytes, gitFailure, hasGitFolder, resolveCommit, runGit } from "./git.js";

export const FETCH_HISTORY = 'run "git fetch --unshallow --tags", or check out with fetch-depth: 0';

const FILES_A_BATCH = 2000;

const MEND = 'run "git fsck" to see what is wrong, or clone the repository again';

/** Whether a folder is in a repository, as far as the disk tells. Git may still refuse that repository. */
export function isInRepository(dir: string): boolean {
  return hasGitFolder(dir) || Boolean(process.env["GIT_DIR"]);
}

/** The commit that is checked out; nothing outside a repository, or before the first commit. */
export function headCommit(dir: string): string | undefined {
  if (!isInRepository(dir)) return undefined;
  const commit = resolveCommit(dir, "HEAD");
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

/** The tags that HEAD descends from. A damaged tag that `matters` is an error, as git would only leave it out. */
export function tagsBehindHead(dir: string, matters: (tag: string) => boolean): string[] {
  if (headCommit(dir) === undefined) return [];
  const list = (...filter: readonly string[]): string[] => {
    const args = ["for-each-ref", ...filter, "--format=%(refname:lstrip=2)", "refs/tags"];
    const { isSuccess, bytes, complaint } = runGit(dir, args);
    if (!isSuccess) throw gitFailure(args, complaint);
    const broken = Array.from(complaint.matchAll(/ignoring broken ref refs\/tags\/(\S+)/g), ([, tag = ""]) => tag);
    if (broken.some(matters)) throw new TypepactError(`git cannot read the tag ${broken.find(matters)}; ${MEND}`);
    return bytes
      .toString()
      .split("\n")
      .filter((tag) => tag !== "" && matters(tag));
  };
  const behind = new Set(list("--merged=HEAD"));
  const others = list().filter((tag) => !behind.has(tag));
  const types = objectTypes(
    dir,
    others.map((tag) => `refs/tags/${tag}^{}`),
  );
  const lost = others.find((_, index) => types[index] === undefined);
  if (lost !== undefined) throw new TypepactError(`git cannot read the tag ${lost}; ${MEND}`);
  return [...behind];
}

/** The type of each object, such as `blob`; nothing for one that is not there. */
function objectTypes(dir: string, names: readonly string[]): (string | undefined)[] {
  if (names.length === 0) return [];
  const input = names.map((name) => `${name}\n`).join("");
  return git(dir, ["cat-file", "--batch-check=%(objecttype)"], { input })
    .split("\n")
    .map((line) => (line.endsWith(" missing") ? undefined : line));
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

export function* readCommitted(dir: string, files: readonly CommittedFile[]): Generator<[CommittedFile, Buffer]> {
  for (let first = 0; first < files.length; first += FILES_A_BATCH) {
    const batch = files.slice(first, first + FILES_A_BATCH);
    const input = batch.map(({ id }) => `${id}\n`).join("");
    const output = gitBytes(dir, ["cat-file", "--batch=%(objectsize)"], { input });
    let offset = 0;
    for (const file of batch) {
      const start = output.indexOf("\n", offset) + 1;
      const size = Number.parseInt(/^\d+$/m.exec(output.toString("latin1", offset, start))?.[0] ?? "");
      if (Number.isNaN(size))
        throw new TypepactError(`the repository lacks the content of ${file.name}; run "git fetch --refetch"`);
      yield [file, output.subarray(start, start + size)];
      offset = start + size + 1;
    }
  }
}
