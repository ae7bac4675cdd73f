import { spawnSync } from "node:child_process";
import path from "node:path";

export const ROOT = path.join(import.meta.dirname, "../..");

export interface Command {
  /** By default, Node. */
  readonly program?: string;
  readonly args: readonly string[];
  readonly cwd: string;
  readonly env?: Readonly<Record<string, string>>;
  /** Runs before each start and is not measured. */
  readonly prepare?: () => void;
}

/** Variables such as NODE_OPTIONS and NODE_EXTRA_CA_CERTS add work to every start of Node. */
const QUIET_ENV = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => /^(path|home|tmpdir|temp|tmp|systemroot|userprofile)$/i.test(name)),
);

export const environmentOf = ({ env }: Command): NodeJS.ProcessEnv => ({ ...QUIET_ENV, ...env });

export function typepact(args: readonly string[], cwd: string): Command {
  return { args: [path.join(ROOT, "dist/bin/main.js"), ...args], cwd };
}

/** Throws if the command fails, since failing is often the fastest thing that a program can do. */
export function run(command: Command): { readonly stdout: string; readonly ms: number } {
  const { program = process.execPath, args, cwd, prepare } = command;
  prepare?.();
  const options = { cwd, env: environmentOf(command), encoding: "utf8", maxBuffer: 2 ** 28 } as const;
  const start = performance.now();
  const { status, stdout, stderr, error } = spawnSync(program, args, options);
  const ms = performance.now() - start;
  if (status !== 0) throw new Error(`${program} ${args.join(" ")} failed:\n${error?.message ?? stdout + stderr}`);
  return { stdout, ms };
}
