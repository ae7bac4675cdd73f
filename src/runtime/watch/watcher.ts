import type { LoadOptions, Variables } from "../binder/options.js";
import type { ConfigError } from "../binder/problems.js";

/** Where a configuration is read from, and who hears of its changes. */
export interface WatchOptions<Config, Env = Variables> extends LoadOptions<Config, Env> {
  /** Called when the files give a valid value that differs from the last. */
  readonly onChange?: ((config: Config, previous: Config) => void) | undefined;
  /** Called when they give an invalid one; the last good value stays. By default the error goes to `console.warn`. */
  readonly onError?: ((error: ConfigError) => void) | undefined;
}

/** A configuration that follows its files. It does not keep the process alive. */
export interface ConfigWatcher<Config> {
  /** The last good value. */
  readonly current: Config;
  /** Stops watching. No callback is called afterwards. */
  close(): void;
}
