import { spawn } from "node:child_process";
import { copyFileSync, existsSync, mkdirSync, realpathSync } from "node:fs";
import path from "node:path";
import { errorCode } from "../text/error-code.js";
import { TypepactError } from "./errors.js";
import { objectOrEmpty, textOrUndefined } from "./read.js";
import type { Scratch } from "./scratch.js";
import { findWorkspaceRoot } from "./workspace.js";

const NPM_SECONDS = 300;

/** npm's own patience with a registry that does not answer runs to many minutes. */
const FLAGS = [
  "--json",
  "--ignore-scripts",
  "--no-audit",
  "--no-fund",
  "--no-update-notifier",
  "--no-global",
  "--no-dry-run",
  "--loglevel=error",
  "--fetch-retries=1",
  "--fetch-retry-mintimeout=200",
  "--fetch-retry-maxtimeout=1000",
  "--fetch-timeout=30000",
];

/**
 * Variables, as an older npm would object to such flags. A waiting time for new versions guards against running their
 * code. None is run here, and it would hide a project's own release.
 */
const OWN_SETTINGS = { npm_config_allow_git: "none", npm_config_min_release_age: "0", NODE_DISABLE_COMPILE_CACHE: "1" };

const OVERRULED = /^npm_config_(workspaces?|omit|before|min[-_]release[-_]age)$/i;

export interface NpmContext {
  /** The project, whose `.npmrc` holds. */
  readonly project: string;
  readonly scratch: Scratch;
}

export interface NpmFailure {
  readonly kind: "unknown-package" | "unknown-version" | "refused" | "unreachable" | "other";
  /** What went wrong and what would work. */
  readonly reason: string;
}

export type NpmResult = { readonly value: unknown; readonly failure?: never } | { readonly failure: NpmFailure };

/** Whether the registry was asked and has no such thing, as opposed to not answering. */
export function isAbsence({ kind }: NpmFailure): boolean {
  return kind === "unknown-package" || kind === "unknown-version";
}

export function isPackageName(name: string): boolean {
  return /^(@\w[\w.~-]*\/[\w.~-]*\w[\w.~-]*|\w[\w.~-]*)$/.test(name);
}

/** On Windows `npm` is a batch file, which only a shell can start; and a folder on the PATH may be in quotes. */
function npmCommand(): readonly [string, ...string[]] {
  if (process.platform !== "win32") return ["npm"];
  const script = [...(process.env["PATH"] ?? "").split(path.delimiter), path.dirname(process.execPath)]
    .map((folder) => path.join(folder.replaceAll('"', ""), "node_modules/npm/bin/npm-cli.js"))
    .find((file) => path.isAbsolute(file) && existsSync(file));
  return script === undefined ? ["npm"] : [process.execPath, realpathSync(script)];
}

function parseOutput(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

function failureOf(output: unknown, stderr: string): NpmFailure {
  const error = objectOrEmpty(objectOrEmpty(output)["error"]);
  const code = textOrUndefined(error["code"]) ?? /\bcode (\w+)/.exec(stderr)?.[1] ?? "";
  const summary = (textOrUndefined(error["summary"]) ?? stderr).trim().split("\n")[0] || "it gave no reason";
  if (/^(ETARGET|ENOVERSIONS)$/.test(code) || (code === "E404" && /No match found|Unpublished/.test(summary)))
    return { kind: "unknown-version", reason: 'the registry has no such version; "npm view NAME versions" lists them' };
  if (code === "E404")
    return { kind: "unknown-package", reason: "the registry has no such package; check the name, or log in with npm" };
  if (/^(E401|E403|ENEEDAUTH)$/.test(code))
    return { kind: "refused", reason: `the registry refused access (${code}); log in with npm, or check .npmrc` };
  if (/^(ECONN|ENOTFOUND|EAI_|ENET|EHOST|ENOTCACHED|E5\d\d|FETCH_ERROR)|TIMEO|TIMEDOUT|CERT|PROXY/.test(code)) {
    const remedy = "check the network and npm's registry and proxy settings";
    return { kind: "unreachable", reason: `the registry cannot be reached (${code}); ${remedy}` };
  }
  return { kind: "other", reason: `npm failed: ${summary}` };
}

/** The `.npmrc` that holds for a project. That of its workspace comes first. */
export function projectNpmrc(project: string): string | undefined {
  return [findWorkspaceRoot(project) ?? project, project]
    .map((dir) => path.join(dir, ".npmrc"))
    .find((file) => existsSync(file));
}

/**
 * Runs npm without a shell and without scripts, in a folder of the scratch directory, so that it cannot touch the
 * project. A user's text goes in `operands`, which npm never takes for flags.
 */
export async function runNpm(
  { project, scratch }: NpmContext,
  folder: string,
  command: readonly string[],
  operands: readonly string[] = [],
): Promise<NpmResult> {
  mkdirSync(folder, { recursive: true });
  const settings = projectNpmrc(project);
  if (settings !== undefined) copyFileSync(settings, path.join(folder, ".npmrc"));
  const [program, ...leading] = npmCommand();
  // npm builds a git dependency with its scripts, whatever it is told about scripts; so it gets no git.
  const noGit = `--git=${path.join(folder, "no-git")}`;
  const inherited = Object.entries(process.env).filter(([name]) => !OVERRULED.test(name));
  const child = spawn(program, [...leading, ...command, ...FLAGS, noGit, `--prefix=${folder}`, "--", ...operands], {
    cwd: folder,
    env: { ...Object.fromEntries(inherited), ...OWN_SETTINGS },
    stdio: ["ignore", "pipe", "pipe"],
    windowsHide: true,
  });
  const deadline = Date.now() + NPM_SECONDS * 1000;
  const release = child.pid === undefined ? undefined : scratch.watch(child.pid, deadline);
  let stdout = "";
  let stderr = "";
  child.stdout.setEncoding("utf8").on("data", (text: string) => (stdout += text));
  child.stderr.setEncoding("utf8").on("data", (text: string) => (stderr += text));
  const status = await new Promise<number | null>((resolve, reject) => {
    child.on("close", resolve).on("error", (error) => {
      reject(new TypepactError(`npm cannot be started (${errorCode(error)}); install it and put it on the PATH`));
    });
  }).finally(release);
  if (status === 0) return { value: parseOutput(stdout) };
  if (Date.now() < deadline) return { failure: failureOf(parseOutput(stdout), stderr) };
  return {
    failure: { kind: "unreachable", reason: `npm did not finish in ${NPM_SECONDS} seconds; check the network` },
  };
}
