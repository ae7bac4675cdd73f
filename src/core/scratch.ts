import { AsyncLocalStorage } from "node:async_hooks";
import { spawn, type ChildProcess } from "node:child_process";
import { mkdirSync, mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { errorCode } from "../text/error-code.js";
import { messageOf, TypepactError } from "./errors.js";

/** Reads lines of `pid deadline`, or a lone `pid` to forget one. Its input ends when its parent does. */
const WATCHDOG = `
const timers = new Map();
const kill = (pid) => { try { process.kill(pid, "SIGKILL"); } catch {} };
let rest = "";
process.stdin.on("data", (chunk) => {
  const lines = (rest + chunk).split("\\n");
  rest = lines.pop();
  for (const [pid, deadline] of lines.map((line) => line.split(" ").map(Number))) {
    clearTimeout(timers.get(pid));
    if (deadline === undefined) timers.delete(pid);
    else timers.set(pid, setTimeout(kill, Math.min(Math.max(deadline - Date.now(), 0), 2 ** 31 - 1), pid));
  }
}).on("error", () => {}).on("close", () => {
  for (const pid of timers.keys()) kill(pid);
  try { require("node:fs").rmSync(process.argv[1], { recursive: true, force: true, maxRetries: 10 }); }
  finally { process.exit(); }
});
`;

/** A temporary directory, and the programs that work in it. */
export interface Scratch {
  readonly dir: string;
  /** Makes a folder that outlasts `dir`, for what a `SharedMemo` holds. */
  readonly keptFolder: () => string;
  /** Has a process killed at a time, or when this one dies. The function returned calls that off. */
  readonly watch: (pid: number, deadline: number) => () => void;
}

/**
 * While a compiler call blocks, this process runs neither timers nor signal handlers, and threads get no signals.
 * So the watchdog is a process, and a signal keeps its default effect: we die at once, and it clears up.
 */
function startWatchdog(dir: string): ChildProcess {
  const child = spawn(process.execPath, ["-e", WATCHDOG, dir], {
    // Sharing stderr makes whoever reads our output wait until all is cleared up.
    stdio: ["pipe", "ignore", "inherit"],
    // Out of the process group, which Ctrl+C ends as a whole.
    detached: true,
    env: { ...process.env, NODE_OPTIONS: "", NODE_V8_COVERAGE: "" },
    windowsHide: true,
  });
  // The work can be done without it.
  child.on("error", () => undefined);
  child.stdin.on("error", () => undefined);
  return child;
}

/**
 * Windows keeps a folder while the compiler that ran in it is still ending, or a scanner has a file open.
 * That must not cost the result, so the watchdog is left to try again.
 */
function clearUp(dir: string, watchdog: ChildProcess): void {
  try {
    rmSync(dir, { recursive: true, force: true, maxRetries: 5 });
    watchdog.kill("SIGKILL");
  } catch {
    watchdog.stdin?.end();
    watchdog.unref();
  }
}

/** One temporary directory and its watchdog, which start when they are first needed. */
class SharedSpace {
  private started: { readonly dir: string; readonly watchdog: ChildProcess } | undefined;
  private folders = 0;

  private start(): { readonly dir: string; readonly watchdog: ChildProcess } {
    if (this.started) return this.started;
    const dir = realpathSync.native(mkdtempSync(path.join(tmpdir(), "typepact-")));
    return (this.started = { dir, watchdog: startWatchdog(dir) });
  }

  readonly newFolder = (): string => {
    const folder = path.join(this.start().dir, String(++this.folders));
    mkdirSync(folder);
    return folder;
  };

  readonly watch = (pid: number, deadline: number): (() => void) => {
    const { stdin } = this.start().watchdog;
    stdin?.write(`${pid} ${deadline}\n`);
    return () => void stdin?.write(`${pid}\n`);
  };

  close(): void {
    if (this.started) clearUp(this.started.dir, this.started.watchdog);
  }
}

const spaces = new AsyncLocalStorage<SharedSpace>();

async function inSpace<Result>(work: (space: SharedSpace) => Promise<Result>): Promise<Result> {
  const outer = spaces.getStore();
  const space = outer ?? new SharedSpace();
  try {
    return await spaces.run(space, () => work(space));
  } finally {
    if (outer === undefined) space.close();
  }
}

/** Lets all of this work share what it fetches and emits. Sources must not change meanwhile. */
export function sharingScratch<Result>(work: () => Promise<Result>): Promise<Result> {
  return inSpace(work);
}

/** Results that are kept while their files are, which is until the outermost `sharingScratch` or `withScratch` ends. */
export class SharedMemo<Value> {
  private readonly bySpace = new WeakMap<SharedSpace, Map<string, Value>>();

  /** Outside such work it is empty each time. */
  get values(): Map<string, Value> {
    const space = spaces.getStore();
    const values = (space && this.bySpace.get(space)) ?? new Map<string, Value>();
    if (space) this.bySpace.set(space, values);
    return values;
  }

  get(key: string, make: () => Value): Value {
    const { values } = this;
    const value = values.get(key) ?? make();
    values.set(key, value);
    return value;
  }
}

/** Whatever is left goes with the whole temporary directory. */
export function discardFolder(folder: string): void {
  try {
    rmSync(folder, { recursive: true, force: true });
  } catch {
    // See `clearUp`.
  }
}

export function withScratch<Result>(use: (scratch: Scratch) => Promise<Result>): Promise<Result> {
  return inSpace(async ({ newFolder, watch }) => {
    let dir: string | undefined;
    try {
      dir = newFolder();
      return await use({ dir, keptFolder: newFolder, watch });
    } catch (error) {
      const isOfDisk = error instanceof Error && "path" in error && errorCode(error).startsWith("E");
      if (!isOfDisk && errorCode(error) !== "ENOSPC") throw error;
      throw new TypepactError(
        `a file cannot be read or written (${messageOf(error)}); check its permissions, and that ${tmpdir()} has room`,
      );
    } finally {
      if (dir !== undefined) discardFolder(dir);
    }
  });
}
