import { existsSync, realpathSync } from "node:fs";
import path from "node:path";
import { askGit, git, resolveCommit, runGit } from "../../core/git.js";
import { ancestorsOf, isDirectory, relativePath } from "../../core/paths.js";
import { readTextIfPresent } from "../../core/read.js";
import { VersionError } from "../errors.js";

export interface Repository {
  /** The top of the working tree. */
  readonly root: string;
  readonly ignoresCase: boolean;
  /** The commits at which a shallow clone ends. Each reading asks git. */
  readonly shallowCommits: ReadonlySet<string>;
}

export interface Project {
  readonly repository: Repository;
  /** From the root, with `/`; empty for the root. It need not exist, since it may have in an older commit. */
  readonly path: string;
}

/** History as it was recorded, without replacements or grafts, and paths read as we write them. */
export const PLAIN_GIT = {
  GIT_NO_REPLACE_OBJECTS: "1",
  GIT_GRAFT_FILE: "",
  GIT_LITERAL_PATHSPECS: "0",
  GIT_GLOB_PATHSPECS: "0",
  GIT_NOGLOB_PATHSPECS: "0",
  GIT_ICASE_PATHSPECS: "0",
} as const;

function realPath(dir: string): string {
  const absolute = path.resolve(dir);
  const present = ancestorsOf(absolute).find(isDirectory) ?? absolute;
  return path.join(realpathSync.native(present), path.relative(present, absolute));
}

function openRepository(root: string): Repository {
  const wanted = String.raw`^core\.(ignorecase|repositoryformatversion)$`;
  const settings = runGit(root, ["config", "--type=bool", "--get-regexp", wanted]).bytes.toString();
  // A repository's own settings show only if git can open it, which as a rule saves starting git again to ask.
  if (!settings.includes("repositoryformatversion")) {
    const { isSuccess, complaint } = runGit(root, ["rev-parse", "--git-dir"]);
    if (!isSuccess) throw new VersionError("noRepository", `git cannot open the repository at ${root}: ${complaint}`);
  }
  return {
    root,
    ignoresCase: settings.match(/(?<=ignorecase )\w+/g)?.at(-1) === "true",
    get shallowCommits(): ReadonlySet<string> {
      const file = path.resolve(root, git(root, ["rev-parse", "--git-path", "shallow"]));
      return new Set(readTextIfPresent(file)?.match(/\w+/g));
    },
  };
}

/** Finds the repository of a directory. Projects that are opened with the same `opened` share their repositories. */
export function openProject(dir: string, opened = new Map<string, Repository>()): Project {
  const real = realPath(dir);
  const root = ancestorsOf(real).find((candidate) => existsSync(path.join(candidate, ".git")));
  if (root === undefined) {
    throw new VersionError(
      "noRepository",
      `${real} is not in a git repository, and versions come from history; use a clone, or run "git init" and commit`,
    );
  }
  const repository = opened.get(root) ?? openRepository(root);
  opened.set(root, repository);
  return { repository, path: relativePath(root, real) };
}

export function findCommit({ root }: Repository, name: string): string | undefined {
  return resolveCommit(root, name, { env: PLAIN_GIT });
}

export function requireCommit(repository: Repository, name: string): string {
  const commit = findCommit(repository, name);
  if (commit !== undefined) return commit;
  throw new VersionError(
    "badRef",
    name === "HEAD"
      ? `the current branch of ${repository.root} has no commits, and versions come from history; commit first`
      : `${JSON.stringify(name)} names no commit in ${repository.root}; give a branch, a tag or a commit id`,
  );
}

/** The full name of the branch that is checked out. */
export function currentBranch({ root }: Repository): string | undefined {
  return askGit(root, ["symbolic-ref", "--quiet", "HEAD"]);
}

export interface Head {
  /** Absent on a branch without commits. */
  readonly commit: string | undefined;
  /** The full names of the branch that is checked out, and of the tags on its commit. */
  readonly branch: string | undefined;
  readonly tags: readonly string[];
}

/** On a branch, this starts git only once. Starting it is a large part of the time that a version takes. */
export function readHead(repository: Repository): Head {
  const format = "--format=%(objectname) %(refname) %(HEAD)";
  const args = ["for-each-ref", format, "--points-at=HEAD", "refs/heads", "refs/tags"];
  // It fails on a branch without commits.
  const listed = runGit(repository.root, args, { env: PLAIN_GIT });
  const refs = listed.bytes
    .toString()
    .split("\n")
    .map((line) => line.split(" "));
  const [commit, branch] = refs.find(([, , mark]) => mark === "*") ?? [];
  return {
    commit: commit ?? findCommit(repository, "HEAD"),
    branch: listed.isSuccess ? branch : currentBranch(repository),
    tags: refs.flatMap(([, name]) => (name?.startsWith("refs/tags/") ? [name] : [])),
  };
}

export function isDirty({ root }: Repository): boolean {
  return git(root, ["status", "--porcelain", "--untracked-files=normal"]) !== "";
}

/** The commit's id cut to `minimum` digits, or as many pairs more as tell it from every other object. */
export function unambiguousId({ root }: Repository, commit: string, minimum: number): string {
  const needed = git(root, ["rev-parse", `--short=${minimum}`, commit]).length;
  return commit.slice(0, needed + ((needed - minimum) % 2));
}

/** The first line of each commit's message. */
export function subjectsOf({ root }: Repository, commits: readonly string[]): Map<string, string> {
  if (commits.length === 0) return new Map();
  const args = ["rev-list", "--no-walk", "--stdin", "--encoding=UTF-8", "--format= %s"];
  const listed = git(root, args, { input: `${commits.join("\n")}\n`, env: PLAIN_GIT });
  return new Map([...listed.matchAll(/^commit (\w+)\n ([^\n]*)/gm)].map(([, id = "", subject = ""]) => [id, subject]));
}
