import { readdirSync } from "node:fs";
import path from "node:path";
import { loaderPath } from "../config/outputs.js";
import { readManifest } from "../core/manifest.js";
import { causeOfCommonJs, checkModuleFormat } from "../generation/module-format.js";
import type { Settings } from "../settings/settings.js";

export interface ModuleTypePlan {
  readonly becomesModule: boolean;
  readonly notices: readonly string[];
}

function holdsCode(dir: string): boolean {
  try {
    return readdirSync(dir, { withFileTypes: true }).some((entry) => {
      if (entry.name === "node_modules" || entry.name === ".git") return false;
      if (entry.isDirectory()) return holdsCode(path.join(dir, entry.name));
      return entry.isSymbolicLink() || /\.(?:[cm]?[jt]sx?|vue|svelte|astro)$/.test(entry.name);
    });
  } catch {
    // A folder that cannot be read may hold some.
    return true;
  }
}

/** `npm init` and `tsc --init` leave a project in which no file can export a value. Only one without code is changed. */
export function planModuleType(dir: string, { tsconfig, config }: Settings): ModuleTypePlan {
  const loader = loaderPath(config, []) ?? "index.ts";
  const isEmpty = (): boolean => readManifest(dir)?.["bin"] === undefined && !holdsCode(dir);
  if (causeOfCommonJs(dir, tsconfig, loader) === "manifest" && isEmpty()) return { becomesModule: true, notices: [] };
  return { becomesModule: false, notices: checkModuleFormat(dir, tsconfig, [loader]).map(({ message }) => message) };
}
