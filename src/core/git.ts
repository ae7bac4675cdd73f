import { spawnSync, type SpawnOptionsWithoutStdio } from "node:child_process";
import { errorCode } from "../text/error-code.js";
import { TypepactError } from "./errors.js";

export interface GitOptions {
  readonly input?: string | Uint8Array | undefined;
  readonly env?: Readonly<Record<string, string>> | undefined;
}

export interface GitResult {
  readonly isSuccess: boolean;
  readonly bytes: Buffer;
  /** What git said about a failure, on one line. */
  readonly complaint: string;
}

/** How every git process is started. */
export function gitSpawnOptions(dir: string, env: GitOptions["env"]): SpawnOptionsWithoutStdio {
  // Windows looks for a program in the working directory first, where a repository could have put its own git.exe.
  if (process.platform === "win32") process.env["NoDefaultCurrentDirectoryInExePath"] ??= "1";
  // Reading must not rewrite the index, and messages must be the ones that we know.
  return { cwd: dir, env: { ...process.env, GIT_OPTIONAL_LOCKS: "0", LC_ALL: "C", ...env }, windowsHide: true };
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
  return { isSuccess: status === 0, bytes: stdout, complaint: complaintOf(stderr.toString()) };
}

export function gitBytes(dir: string, args: readonly string[], options?: GitOptions): Buffer {
  const { isSuccess, bytes, complaint } = runGit(dir, args, options);
  if (isSuccess) return bytes;
  throw new TypepactError(
    `git ${args.find((arg) => /^[a-z-]+$/.test(arg) && !arg.startsWith("-"))} failed: ${complaint || "it gave no reason"}`,
  );
}

/** What git prints, without the last line end. */
export function git(dir: string, args: readonly string[], options?: GitOptions): string {
  return gitBytes(dir, args, options).toString().replace(/\n$/, "");
}

/** The same, or `undefined` where git fails, as it does to say that something is not there. */
export function tryGit(dir: string, args: readonly string[], options?: GitOptions): string | undefined {
  const { isSuccess, bytes } = runGit(dir, args, options);
  return isSuccess ? bytes.toString().replace(/\n$/, "") : undefined;
}

/** The commit that a ref, tag or other expression names. */
export function resolveCommit(dir: string, name: string, options?: GitOptions): string | undefined {
  const args = ["rev-parse", "--verify", "--quiet", "--end-of-options", `${name}^{commit}`];
  // `^main` is verified too, but names no commit.
  return tryGit(dir, args, options)?.match(/^[\da-f]+$/)?.[0];
}
