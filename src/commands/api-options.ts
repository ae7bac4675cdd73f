import type { PackageOptions } from "../api/open-packages.js";
import type { Settings } from "../settings/settings.js";
import type { ProjectOptions } from "./project-options.js";

/** What every `api` command takes. */
export interface ApiOptions extends ProjectOptions {
  /** Take every declaration file for an entry, in a package that has no `exports`. By default, `api.deep`. */
  readonly deep?: boolean | undefined;
}

export function packageOptions(dir: string, { tsconfig, api }: Settings, { deep }: ApiOptions): PackageOptions {
  return { dir, tsconfig, deep: deep ?? api.deep, timeoutSeconds: api.timeout };
}
