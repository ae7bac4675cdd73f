import { watch, type FSWatcher } from "node:fs";
import path from "node:path";
import { setTimeout } from "node:timers/promises";
import { CompilerLost, TypepactError } from "../core/errors.js";
import { projectDirectory } from "../core/paths.js";
import { Inputs } from "../inputs/inputs.js";
import { settingsFiles } from "../settings/read-settings.js";
import type { GenerateResult } from "./result.js";
import { GenerateSession, type RunOptions } from "./session.js";

/** An editor saves in several steps. */
const SETTLE_MS = 5;
/** Dependencies are not watched, and some file systems send no events, so all inputs are looked at this often. */
const POLL_MS = 1000;

export interface WatchListener {
  readonly onResult: (dir: string, result: GenerateResult) => void;
  readonly onError: (dir: string, error: unknown) => void;
}

/** One project, generated again whenever its sources, settings or generated files change. */
class WatchedProject {
  private readonly dir: string;
  private readonly listener: WatchListener;
  private readonly session: GenerateSession;
  /** What calls for a run without being an input of the generators. */
  private triggers: Inputs | undefined;
  private isForced: boolean;

  constructor(dir: string, listener: WatchListener, isForced: boolean) {
    this.isForced = isForced;
    this.dir = dir;
    this.listener = listener;
    this.session = new GenerateSession(dir, { isWarm: true });
  }

  /** Tells whether there was anything to do. */
  async update(): Promise<boolean> {
    if (this.triggers?.refresh().length === 0 && !this.session.hasChanges()) return false;
    const triggers = (this.triggers = new Inputs({ tags: [] }));
    const note = (file: string): void => void triggers.record("content", path.resolve(this.dir, file));
    try {
      note("package.json");
      settingsFiles(this.dir).forEach(note);
      this.listener.onResult(this.dir, await this.session.run({ force: this.isForced }));
      this.isForced = false;
      this.session.prepareForUpdates();
      this.session.save();
    } catch (error) {
      this.listener.onError(this.dir, error);
      // The compiler may be what failed.
      if (error instanceof CompilerLost || !(error instanceof TypepactError)) this.session.close();
    }
    return true;
  }

  directories(): string[] {
    const all = [...this.session.directories(), ...(this.triggers?.directories() ?? [])];
    return all.filter((dir) => !/(^|\/)node_modules(\/|$)/.test(path.relative(this.dir, dir).replaceAll("\\", "/")));
  }
}

/** Watches each directory by itself, as only some systems can watch a tree. */
function rewatch(watchers: Map<string, FSWatcher>, dirs: ReadonlySet<string>, onEvent: () => void): void {
  const drop = (dir: string): void => {
    watchers.get(dir)?.close();
    watchers.delete(dir);
  };
  for (const dir of watchers.keys()) if (!dirs.has(dir)) drop(dir);
  for (const dir of dirs) {
    try {
      if (!watchers.has(dir))
        watchers.set(
          dir,
          watch(dir, onEvent).on("error", () => drop(dir)),
        );
    } catch {
      // It is not there, or the system has no watches left. Polling finds its changes.
    }
  }
}

/**
 * Generates the projects, in their order, now and after every change. It survives errors, and never ends.
 * `force` is for the first run.
 */
export async function watchProjects(
  dirs: readonly string[],
  listener: WatchListener,
  { force = false }: Pick<RunOptions, "force"> = {},
): Promise<never> {
  const projects = dirs.map((dir) => new WatchedProject(projectDirectory(dir), listener, force));
  const watchers = new Map<string, FSWatcher>();
  let isDue = true;
  let wake = (): void => undefined;
  const onEvent = (): void => {
    isDue = true;
    wake();
  };
  setInterval(onEvent, POLL_MS);
  for (;;) {
    if (!isDue) await new Promise<void>((resolve) => (wake = resolve));
    await setTimeout(SETTLE_MS);
    isDue = false;
    let hasRun = false;
    for (const project of projects) hasRun = (await project.update()) || hasRun;
    if (!hasRun) continue;
    rewatch(watchers, new Set(projects.flatMap((project) => project.directories())), onEvent);
    // A change may have come before its directory was watched.
    isDue = true;
  }
}
