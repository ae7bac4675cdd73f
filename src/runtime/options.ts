import type { ConfigProblem } from "./problems.js";

/** Where a configuration is read from. */
export interface LoadOptions {
  /** The directory that file paths start from. By default, the working directory. */
  readonly dir?: string | undefined;
  /** Fills `{environment}` in file names. By default, `NODE_ENV` or `development`. */
  readonly environment?: string | undefined;
  /** Files to read instead of the usual ones, earliest first. Those that do not exist are skipped. */
  readonly files?: readonly string[] | undefined;
  /** The variables. By default, `process.env`. */
  readonly env?: Readonly<Record<string, string | undefined>> | undefined;
  /** The arguments. By default, `process.argv.slice(2)`. */
  readonly argv?: readonly string[] | undefined;
  /** A directory with one file a key, such as `/run/secrets`. */
  readonly secretsDir?: string | undefined;
  /** Values that win over every other source, nested or under flat keys such as `"db:port"`. */
  readonly overrides?: object | undefined;
  /** Receives unknown, renamed and deprecated keys. By default they go to stderr. */
  readonly onWarning?: ((warning: ConfigProblem) => void) | undefined;
}
