import type { FileSystemCallbacks } from "typescript/fs";
import { API } from "typescript/sync";
import { CompilerLost, messageOf, TypepactError } from "../core/errors.js";
import type { Scratch } from "../core/scratch.js";
import { errorCode } from "../text/error-code.js";

export type Compiler = API;

/** Starts the compiler, a child process that must be closed. */
export function startCompiler(dir: string, fs?: FileSystemCallbacks): API {
  try {
    return new API({ cwd: dir, fs });
  } catch (error) {
    const remedy = "reinstall typepact with optional dependencies, which hold the compiler for this system";
    throw new TypepactError(`the TypeScript compiler cannot start (${messageOf(error).split("\n")[0]}); ${remedy}`);
  }
}

export function closeCompiler(api: API): void {
  try {
    api.close();
  } catch {
    // A compiler that was killed cannot be asked to release anything.
  }
}

/** A compiler that dies, as when memory runs out, shows only as a broken pipe. */
export function explainedFailure(error: unknown): unknown {
  const isLost = errorCode(error) === "EPIPE" || /Unexpected EOF|child process/i.test(messageOf(error));
  if (!isLost || error instanceof TypepactError) return error;
  return new CompilerLost(
    `the TypeScript compiler stopped unexpectedly (${messageOf(error).split("\n")[0]}); check that it has enough memory`,
  );
}

export function withCompiler<Result>(dir: string, use: (api: API) => Result): Result {
  const api = startCompiler(dir);
  try {
    return use(api);
  } catch (error) {
    throw explainedFailure(error);
  } finally {
    closeCompiler(api);
  }
}

/** For whole packages: the compiler's garbage collector rests while the heap is small, and works harder once it is large. */
const COLLECTOR = { GOGC: "300", GOMEMLIMIT: "510MiB" };

/** The API takes no environment for its child, so ours is changed while that starts. A user's own settings stay. */
function startTunedCompiler(dir: string): API {
  const added = Object.entries(COLLECTOR).filter(([name]) => process.env[name] === undefined);
  for (const [name, value] of added) process.env[name] = value;
  try {
    return startCompiler(dir);
  } finally {
    for (const [name] of added) delete process.env[name];
  }
}

/** The compiler was stopped because its time was up. */
export class DeadlinePassed extends TypepactError {}

/** The API keeps its child process to itself. */
function processIdOf(api: API): number | undefined {
  const pid = ["client", "channel", "child", "pid"].reduce<unknown>(
    (owner, key): unknown => (typeof owner === "object" && owner !== null ? Reflect.get(owner, key) : undefined),
    api,
  );
  return typeof pid === "number" ? pid : undefined;
}

/** A call cannot be interrupted, so at the deadline the compiler is killed, which makes the call fail. */
export function withWatchedCompiler<Result>(scratch: Scratch, seconds: number, use: (api: API) => Result): Result {
  const deadline = Date.now() + seconds * 1000;
  const api = startTunedCompiler(scratch.dir);
  const pid = processIdOf(api);
  // A timer may fire a moment early.
  const release = pid === undefined ? undefined : scratch.watch(pid, deadline + 20);
  try {
    return use(api);
  } catch (error) {
    if (error instanceof TypepactError) throw error;
    if (Date.now() < deadline) throw explainedFailure(error);
    throw new DeadlinePassed(`the compiler was stopped at the deadline of ${seconds} seconds`);
  } finally {
    closeCompiler(api);
    release?.();
  }
}
