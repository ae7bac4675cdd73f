import { spawnSync, type SpawnOptionsWithoutStdio } from "node:child_process";
import { existsSync } from "node:fs";
import path from "node:path";
import { errorCode } from "../text/error-code.js";
import { TypepactError } from "./errors.js";
import { ancestorsOf } from "./paths.js";

export interface GitOptions {
  readonly input?: string | Uint8Array | undefined;
  readonly env?: Readonly<Record<string, string>> | undefined;
}

export interface GitResult {
  readonly isSuccess: boolean;
  /** Set when git looked and the answer is no. Any other failure means that it could not look. */
  readonly isNo: boolean;
  readonly bytes: Buffer;
  /** What git said about a failure, on one line. */
  readonly complaint: string;
}

/** Whether there is a `.git` where git would look for one, be it sound or not. */
export function hasGitFolder(dir: string): boolean {
  const ceilings = (process.env["GIT_CEILING_DIRECTORIES"] ?? "")
    .split(path.delimiter)
    .filter((top) => path.isAbsolute(top));
  const folders = ancestorsOf(path.resolve(dir));
  const end = folders.findIndex((folder, index) => index > 0 && ceilings.some((top) => path.resolve(top) === folder));
  return (end < 0 ? folders : folders.slice(0, end)).some((folder) => existsSync(path.join(folder, ".git")));
}

/**
 * A hook gets `GIT_DIR`, which makes git take its working directory for the top of the tree. That is true where the hook
 * started, and not in a package's folder. So git finds the repository itself, unless only the variables tell of it.
 */
function repositoryVariables(dir: string): NodeJS.ProcessEnv {
  const { GIT_DIR: gitDir, GIT_WORK_TREE: tree = "." } = process.env;
  if (!gitDir) return {};
  if (!path.isAbsolute(tree) && hasGitFolder(dir)) return { GIT_DIR: undefined, GIT_WORK_TREE: undefined };
  return { GIT_DIR: path.resolve(gitDir), GIT_WORK_TREE: path.resolve(tree) };
}

/** How every git process is started. */
export function gitSpawnOptions(dir: string, env: GitOptions["env"]): SpawnOptionsWithoutStdio {
  // Windows looks for a program in the working directory first, where a repository could have put its own git.exe.
  if (process.platform === "win32") process.env["NoDefaultCurrentDirectoryInExePath"] ??= "1";
  // Reading must not rewrite the index, and messages must be the ones that we know.
  const own = { ...repositoryVariables(dir), GIT_OPTIONAL_LOCKS: "0", LC_ALL: "C" };
  return { cwd: dir, env: { ...process.env, ...own, ...env }, windowsHide: true };
}

/** What git said on stderr, on one line. */
export function complaintOf(stderr: string): string {
  return stderr
    .replace(/^(fatal|error): /gm, "")
    .trim()
    .replace(/\s*\n\s*/g, " ");
}

/**
 * Runs git, without a shell. A user's text must never stand where git would take it for an option:
 * put it after `--end-of-options` or `--`, or pass it as input.
 */
export function runGit(dir: string, args: readonly string[], { input, env }: GitOptions = {}): GitResult {
  const { error, status, stdout, stderr } = spawnSync("git", args, {
    ...gitSpawnOptions(dir, env),
    ...(input !== undefined && { input }),
    maxBuffer: Infinity,
  });
  if (error && errorCode(error) !== "EPIPE")
    throw new TypepactError(`git cannot be started (${errorCode(error)}); install it and put it on the PATH`);
  const complaint = complaintOf(stderr.toString());
  return {
    isSuccess: status === 0,
    isNo: status === 1 && !/^(fatal|error): /m.test(stderr.toString()),
    bytes: stdout,
    complaint,
  };
}

export function gitFailure(args: readonly string[], complaint: string): TypepactError {
  const command = args.find((arg) => /^[a-z][a-z-]*$/.test(arg));
  return new TypepactError(`git ${command} failed: ${complaint || "it gave no reason"}`);
}

export function gitBytes(dir: string, args: readonly string[], options?: GitOptions): Buffer {
  const { isSuccess, bytes, complaint } = runGit(dir, args, options);
  if (isSuccess) return bytes;
  throw gitFailure(args, complaint);
}

/** What git prints, without the last line end. */
export function git(dir: string, args: readonly string[], options?: GitOptions): string {
  return gitBytes(dir, args, options).toString().replace(/\n$/, "");
}

/** The same, or `undefined` where git says that what was asked for is not there. If it could not look, this throws. */
export function askGit(dir: string, args: readonly string[], options?: GitOptions): string | undefined {
  const { isSuccess, isNo, bytes, complaint } = runGit(dir, args, options);
  if (!isSuccess && !isNo) throw gitFailure(args, complaint);
  return isSuccess ? bytes.toString().replace(/\n$/, "") : undefined;
}

/** The commit that a ref, tag or other expression names. */
export function resolveCommit(dir: string, name: string, options?: GitOptions): string | undefined {
  const args = ["rev-parse", "--verify", "--quiet", "--end-of-options", `${name}^{commit}`];
  const { isSuccess, isNo, bytes } = runGit(dir, args, options);
  // Git fails alike on some names, such as `@{upstream}` where there is none, and on a repository that it refuses.
  if (!isSuccess && !isNo) git(dir, ["rev-parse", "--git-dir"], options);
  // `^main` is verified too, but names no commit.
  return isSuccess ? /^[\da-f]+$/.exec(bytes.toString().trim())?.[0] : undefined;
}

/** Whether git takes a name below `prefix`. One with a leading hyphen could be stored, but would later pass for a flag. */
export function isRefName(dir: string, prefix: string, name: string): boolean {
  return !/^-|\0/.test(name) && runGit(dir, ["check-ref-format", prefix + name]).isSuccess;
}
