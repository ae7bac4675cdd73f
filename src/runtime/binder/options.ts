import type { ConfigProblem } from "./problems.js";

export type Variables = Readonly<Record<string, string | undefined>>;

/** What the application's own check finds wrong. */
export interface ValidationProblem {
  /** The key concerned, such as `db:port`. Without one, the problem is with the whole configuration. */
  readonly key?: string | undefined;
  /** What is wrong, as the rest of a sentence that starts with the key. */
  readonly message: string;
}

/** Where a configuration is read from. */
export interface LoadOptions<Config = unknown, Env = Variables> {
  /** The directory that file paths start from. By default, the working directory. */
  readonly dir?: string | undefined;
  /** Fills `{environment}` in file names. By default, `NODE_ENV` or `development`. */
  readonly environment?: string | undefined;
  /** Files to read instead of the usual ones, earliest first. Those that do not exist are skipped. */
  readonly files?: readonly string[] | undefined;
  /** The variables. By default, `process.env`. */
  readonly env?: Env | undefined;
  /** The arguments. By default, `process.argv.slice(2)`. */
  readonly argv?: readonly string[] | undefined;
  /** A directory with one file a key, such as `/run/secrets`. */
  readonly secretsDir?: string | undefined;
  /** Values that win over every other source, nested or under flat keys such as `"db:port"`. */
  readonly overrides?: object | undefined;
  /** Copies the variables of `.env` into `process.env`, where they are not set already. */
  readonly populateEnv?: boolean | undefined;
  /** The application's own check, which runs once every value fits its type. */
  readonly validate?: ((config: Config) => readonly ValidationProblem[] | undefined) | undefined;
  /** Receives what does not stop a load, such as unknown and renamed keys. By default it goes to `console.warn`. */
  readonly onWarning?: ((warning: ConfigProblem) => void) | undefined;
}

/** The options as sources see them. A worker's `env` holds more than text. */
export type SourceOptions = LoadOptions<never, object>;
