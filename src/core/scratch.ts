import { spawn, type ChildProcess } from "node:child_process";
import { mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";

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

export async function withScratch<Result>(use: (scratch: Scratch) => Promise<Result>): Promise<Result> {
  const dir = realpathSync.native(mkdtempSync(path.join(tmpdir(), "typepact-")));
  const watchdog = startWatchdog(dir);
  const watch = (pid: number, deadline: number): (() => void) => {
    watchdog.stdin?.write(`${pid} ${deadline}\n`);
    return () => void watchdog.stdin?.write(`${pid}\n`);
  };
  try {
    return await use({ dir, watch });
  } finally {
    clearUp(dir, watchdog);
  }
}
