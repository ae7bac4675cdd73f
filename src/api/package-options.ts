import type { Settings } from "../settings/settings.js";

export interface PackageOptions {
  /** The project, which sources are relative to. */
  readonly dir: string;
  readonly tsconfig: string;
  readonly deep: boolean;
  /** How long the compiler may work. Fetching does not count. */
  readonly timeoutSeconds?: number | undefined;
}

export function packageOptions(dir: string, { tsconfig, api }: Settings, deep?: boolean): PackageOptions {
  return { dir, tsconfig, deep: deep ?? api.deep, timeoutSeconds: api.timeout };
}
