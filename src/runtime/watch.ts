import { path } from "./built-ins.js";
import type { Definition } from "./definition.js";
import { environmentName } from "./evaluate.js";
import { load, warnOnStderr } from "./load.js";
import type { LoadOptions } from "./options.js";
import { ConfigError, type ConfigProblem } from "./problems.js";
import { isSameValue } from "./same-value.js";
import { looksUnfinished, takeSnapshot, watchFolders } from "./watched-files.js";

/** Where a configuration is read from, and who hears of its changes. */
export interface WatchOptions<Config> extends LoadOptions {
  /** Called when the files give a valid value that differs from the last. */
  readonly onChange?: ((config: Config, previous: Config) => void) | undefined;
  /** Called when they give an invalid one; the last good value stays. By default the error goes to stderr. */
  readonly onError?: ((error: ConfigError) => void) | undefined;
}

/** A configuration that follows its files. It does not keep the process alive. */
export interface ConfigWatcher<Config> {
  /** The last good value. */
  readonly current: Config;
  /** Stops watching. No callback is called afterwards. */
  close(): void;
}

const SETTLE_MS = 100;
const UNFINISHED_SETTLE_MS = 1000;
/** Network and container file systems may send no events. */
const POLL_MS = 2000;

function reportOnStderr(error: ConfigError): void {
  process.stderr.write(`warning: keeping the last good configuration. ${error.message}\n`);
}

export function watch<Config>(definition: Definition, given: WatchOptions<Config> = {}): ConfigWatcher<Config> {
  const { onChange, onError = reportOnStderr, onWarning = warnOnStderr } = given;
  // A later chdir must not move the files.
  const options = { ...given, dir: path.resolve(given.dir ?? ""), environment: environmentName(given) };
  let taken = takeSnapshot(definition, options);
  let seen = taken;
  let seenAt = 0;
  let current = load<Config>(definition, options);
  let timer: ReturnType<typeof setTimeout> | undefined;
  let isClosed = false;

  // An event never postpones a look, or a busy log file in the same folder would starve it.
  const lookSoon = (): void => {
    if (!isClosed) timer ??= setTimeout(look, SETTLE_MS).unref();
  };
  let unwatch = watchFolders(definition, options, lookSoon);
  const poll = setInterval(lookSoon, POLL_MS).unref();
  // A save may have come between the load and the start of watching.
  lookSoon();

  function look(): void {
    timer = undefined;
    // Folders come, go and are replaced.
    unwatch();
    unwatch = watchFolders(definition, options, lookSoon);
    const now = takeSnapshot(definition, options);
    if (!isSameValue(now, seen)) [seen, seenAt] = [now, performance.now()];
    if (isSameValue(now, taken)) return;
    const patience = looksUnfinished(taken, now) ? UNFINISHED_SETTLE_MS : SETTLE_MS;
    if (performance.now() - seenAt < patience) lookSoon();
    else reload();
  }

  function reload(): void {
    const warnings: ConfigProblem[] = [];
    let next: Config | ConfigError;
    try {
      next = load<Config>(definition, { ...options, onWarning: (warning) => warnings.push(warning) });
    } catch (error) {
      if (!(error instanceof ConfigError)) throw error;
      next = error;
    }
    // What was read while another save began counts for nothing.
    if (!isSameValue(takeSnapshot(definition, options), seen)) return lookSoon();
    taken = seen;
    for (const warning of warnings) if (!isClosed) onWarning(warning);
    if (isClosed) return;
    if (next instanceof ConfigError) return onError(next);
    if (isSameValue(next, current)) return;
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
