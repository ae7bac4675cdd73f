import { createCollector } from "../binder/collector.js";
import type { Definition } from "../binder/definition.js";
import type { Evaluation } from "../binder/evaluate.js";
import { acceptValue, evaluateAll, warnOnConsole } from "../binder/load.js";
import type { LoadOptions, ValidationProblem } from "../binder/options.js";
import { ConfigError } from "../binder/problems.js";
import type { Parts } from "../binder/state.js";
import { nodePath } from "../sources/host.js";
import { environmentOf } from "../sources/process-variables.js";
import { isSameValue } from "./same-value.js";
import { looksUnfinished, takeSnapshot, watchedPaths, watchFolders, type Snapshot } from "./watched-files.js";
import type { ConfigWatcher, WatchOptions } from "./watcher.js";

const SETTLE_MS = 100;
const UNFINISHED_SETTLE_MS = 1000;
/** Network and container file systems may send no events. */
const POLL_MS = 2000;

function reportOnConsole(error: ConfigError): void {
  // oxlint-disable-next-line no-console -- the one way to print that every runtime has
  console.warn(`warning: keeping the last good configuration. ${error.message}`);
}

/** One evaluation, with the files as they were just before it read each. */
interface Reading {
  readonly evaluation: Evaluation;
  readonly lookedAt: ReadonlySet<string>;
  readonly snapshot: Snapshot;
}

function readSources<Config>(definition: Definition, parts: Parts, options: LoadOptions<Config, object>): Reading {
  const lookedAt = new Set<string>();
  const snapshot = takeSnapshot(watchedPaths([], options));
  const onFile = (file: string): void => {
    lookedAt.add(file);
    for (const [name, bytes] of takeSnapshot([file])) snapshot.set(name, bytes);
  };
  return { evaluation: evaluateAll({ ...createCollector(definition, parts), onFile }, options), lookedAt, snapshot };
}

/** A check that throws on a later value must not end a process that is running well on the last one. */
function caught<Config>(
  validate: LoadOptions<Config>["validate"],
  config: Config,
): readonly ValidationProblem[] | undefined {
  try {
    return validate?.(config);
  } catch (error) {
    return [{ message: `made validate throw: ${String(error)}` }];
  }
}

export function watch<Config>(
  definition: Definition,
  parts: Parts,
  given: WatchOptions<Config, object> = {},
): ConfigWatcher<Config> {
  const { onChange, onError = reportOnConsole, onWarning = warnOnConsole } = given;
  // A later chdir must not move the files, nor a later NODE_ENV pick others.
  const variable: unknown = Reflect.get(environmentOf({}, given), "NODE_ENV");
  const environment = given.environment || (typeof variable === "string" ? variable.trim() : undefined);
  const options = { ...given, dir: nodePath().resolve(given.dir ?? ""), environment };
  let taken = readSources(definition, parts, options);
  let seen = taken.snapshot;
  let seenAt = 0;
  let current = acceptValue<Config>(taken.evaluation, options);
  let timer: ReturnType<typeof setTimeout> | undefined;
  let isClosed = false;

  // An event never postpones a look, or a busy log file in the same folder would starve it.
  const lookSoon = (): void => {
    if (!isClosed) timer ??= setTimeout(look, SETTLE_MS).unref();
  };
  let unwatch = watchFolders(watchedPaths(taken.lookedAt, options), lookSoon);
  const poll = setInterval(lookSoon, POLL_MS).unref();
  // A save may have come between the load and the start of watching.
  lookSoon();

  function look(): void {
    timer = undefined;
    // Folders come, go and are replaced.
    unwatch();
    const paths = watchedPaths(taken.lookedAt, options);
    unwatch = watchFolders(paths, lookSoon);
    const now = takeSnapshot(paths);
    if (!isSameValue(now, seen)) [seen, seenAt] = [now, performance.now()];
    if (isSameValue(now, taken.snapshot)) return;
    const patience = looksUnfinished(taken.snapshot, now) ? UNFINISHED_SETTLE_MS : SETTLE_MS;
    if (performance.now() - seenAt < patience) lookSoon();
    else reload();
  }

  function reload(): void {
    const reading = readSources<Config>(definition, parts, {
      ...options,
      validate: (config) => caught(given.validate, config),
    });
    // What was read while another save began counts for nothing.
    if (!isSameValue(takeSnapshot(watchedPaths(taken.lookedAt, options)), seen)) return lookSoon();
    [taken, seen] = [reading, reading.snapshot];
    // This load may have looked at other files than the last.
    lookSoon();
    let next: Config;
    try {
      next = acceptValue<Config>(reading.evaluation, { onWarning: (warning) => isClosed || onWarning(warning) });
    } catch (error) {
      if (!(error instanceof ConfigError)) throw error;
      return isClosed ? undefined : onError(error);
    }
    if (isClosed || isSameValue(next, current)) return;
    const previous = current;
    current = next;
    onChange?.(next, previous);
  }

  return {
    get current(): Config {
      return current;
    },
    close(): void {
      isClosed = true;
      clearTimeout(timer);
      clearInterval(poll);
      unwatch();
    },
  };
}
