import type { Severity } from "../core/finding.js";
import type { ApiSettings } from "./api-settings.js";
import type { UnionSettings } from "./union-settings.js";
import type { CheckSettings, ReleaseSettings, VersionSettings } from "./version-settings.js";

/** How configuration is loaded and documented. */
interface WrittenConfigSettings {
  /**
   * Where the loader goes. `true` is `src/config.gen.ts`, or beside the first options type where there is no `src`.
   * @default true
   */
  loader: boolean | string;
  /**
   * Where the Markdown reference goes. `true` is `docs/configuration.md`. In a file with the lines
   * `<!-- typepact:config:start -->` and `<!-- typepact:config:end -->`, only what is between them is replaced.
   * @default true
   */
  docs: boolean | string;
  /**
   * Where the HTML reference goes. `true` is `docs/configuration.html`.
   * @default false
   */
  html: boolean | string;
  /**
   * Where the JSON Schema goes. `true` is `config.schema.json`.
   * @default true
   */
  schema: boolean | string;
  /**
   * Where the list of variables goes. `true` is `.env.example`.
   * @default true
   */
  envExample: boolean | string;
  /** The title of the reference. @default "Configuration" */
  title: string;
  /**
   * The files that the loader reads, earliest first. `{environment}` is filled in, and `.*` stands for every known
   * extension.
   * @default ["config/default.*", "config/{environment}.*", "config/local.*"]
   * @example ["appsettings.json", "appsettings.{environment}.json"]
   */
  files: string[];
  /**
   * The `.env` files that the loader reads, earliest first, or `false` for none. `true` is `.env`. `{environment}` is
   * filled in.
   * @default true
   * @example [".env", ".env.{environment}", ".env.local", ".env.{environment}.local"]
   */
  dotenv: boolean | string | string[];
  /** Whether loading copies the variables of `.env` into `process.env`, as dotenv does. The loader's option wins. */
  populateEnv?: boolean;
  /** Whether variables set keys. @default true */
  variables: boolean;
  /** Whether arguments set keys. @default true */
  arguments: boolean;
  /** What the name of every variable starts with. Names given by `@env` stay as they are. @pattern ^\w*$ @example "SHOP_" */
  envPrefix?: string;
  /** Former keys, or prefixes of them, each with what replaces it. @example { "database": "db" } */
  keyReplacements: Record<string, string>;
  /**
   * Types to bind that cannot be tagged: for each section, `PACKAGE#Name` or `FILE#Name`.
   * @example { "redis": "ioredis#RedisOptions" }
   */
  types: Record<string, string>;
  /** Options types to leave out, by the name of the type or by section. @default [] */
  excludeRoots: string[];
  /** Keys to leave out, with all beneath them. @default [] @example ["redis:sentinelTLS"] */
  excludeKeys: string[];
  /**
   * What refines the options model, in order: built-in transformations by name, and your own by path or package.
   * @default ["exclude-roots", "key-replacement", "allowed-values", "explicit-values", "nullability", "exclude-children", "exclude-childless-roots"]
   */
  transformations: string[];
  /** A source file that the loader imports the runtime from, instead of embedding it. @internal */
  runtimeFrom?: string;
}

/**
 * `typepact.json` changes typepact's defaults. It is JSON with comments. A package's file is laid over the one at the
 * root of its workspace.
 * @options
 */
export interface WrittenSettings {
  /** The version of this file's format. @default 1 */
  formatVersion: 1;
  /** The project's tsconfig. @default "tsconfig.json" */
  tsconfig: string;
  /** Severities for findings, by id. @example { "options-member-left-out": "off" } */
  severities: Record<string, Severity | "off">;
  /**
   * Generators of your own, each a package or a path from this file to a JavaScript or TypeScript module.
   * @default []
   * @example ["./generators/fields.ts"]
   */
  generators: string[];
  /**
   * The options of your generators, by the name of each.
   * @example { "entity-ids": { "output": "src/ids.gen.ts" } }
   */
  generatorOptions?: Record<string, Record<string, unknown>>;
  config: WrittenConfigSettings;
  unions: UnionSettings;
  api: ApiSettings;
  version: VersionSettings;
  release: ReleaseSettings;
  check: CheckSettings;
}

/** How configuration is loaded and documented. Generators read `dotenv` as one file, so a list comes in two parts. */
export interface ConfigSettings extends WrittenConfigSettings {
  /** The first `.env` file that the loader reads, or `false` for none. `true` is `.env`. */
  dotenv: boolean | string;
  /** The `.env` files that are laid over it, earliest first. */
  laterDotenv?: readonly string[];
}

/** A project's settings, as commands and generators get them. */
export interface Settings extends WrittenSettings {
  /** How configuration is loaded and documented. */
  config: ConfigSettings;
}
