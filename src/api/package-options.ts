import type { JsonObject } from "../core/read.js";
import type { Settings } from "../settings/settings.js";
import type { GenerateAsOf } from "./sources/locate.js";

export interface PackageOptions {
  /** The project, which sources are relative to. */
  readonly dir: string;
  readonly tsconfig: string;
  readonly deep: boolean;
  /** The settings `api.entries` and `api.exclude`. */
  readonly entries?: JsonObject | undefined;
  readonly exclude?: readonly string[] | undefined;
  /** How long the compiler may work. Fetching does not count. */
  readonly timeoutSeconds?: number | undefined;
  readonly generate?: GenerateAsOf | undefined;
}

export function packageOptions(
  dir: string,
  settings: Settings,
  generate: GenerateAsOf,
  deep?: boolean,
): PackageOptions {
  const { tsconfig, api } = settings;
  const { entries, exclude } = api;
  return { dir, tsconfig, deep: deep ?? api.deep, entries, exclude, timeoutSeconds: api.timeout, generate };
}
