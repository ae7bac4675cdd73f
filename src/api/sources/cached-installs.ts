import { readdirSync, readFileSync, statSync } from "node:fs";
import path from "node:path";
import type { NpmContext, NpmFailure } from "../../core/npm.js";
import { SharedMemo } from "../../core/scratch.js";
import { LARGEST_ENTRY_BYTES, unlessFaulty } from "./cache.js";
import { cacheFiles, restoreFiles } from "./cached-files.js";
import { installAll, type Dependency } from "./dependencies.js";
import { decidingSettings } from "./npm-settings.js";
import { SCRIPT, TYPES_OR_JSON, type PackageFiles } from "./package-files.js";
import { publishRegistry } from "./registry.js";

/** A run that passes midnight must not read one version with yesterday's packages, and the other with today's. */
const days = new SharedMemo<string>();

/** npm's own record, which has the addresses that it fetched from. They may hold credentials. */
const HIDDEN_LOCK_FILE = /(^|\/)\.package-lock\.json$/;

/** The files of an install that are kept. Nothing if it has a link, which no entry can hold, or is too large. */
function installedFiles(modules: string, kept: readonly RegExp[]): PackageFiles | undefined {
  const names: string[] = [];
  const folders = ["."];
  for (const folder of folders) {
    for (const item of readdirSync(path.join(modules, folder), { withFileTypes: true })) {
      const name = path.posix.join(folder, item.name);
      if (item.isDirectory()) folders.push(name);
      else if (!item.isFile()) return undefined;
      else if (kept.some((pattern) => pattern.test(name)) && !HIDDEN_LOCK_FILE.test(name)) names.push(name);
    }
  }
  const bytes = names.reduce((sum, name) => sum + statSync(path.join(modules, name)).size, 0);
  if (bytes > LARGEST_ENTRY_BYTES) return undefined;
  return new Map(names.map((name) => [name, readFileSync(path.join(modules, name))]));
}

/**
 * `installAll`, from the cache if the same was installed today. A range may mean a newer version at any time, so an
 * entry does not hold for longer.
 */
export async function installCached(
  context: NpmContext,
  folder: string,
  wanted: readonly Dependency[],
  isForCheckout: boolean,
): Promise<Map<Dependency, NpmFailure>> {
  if (wanted.length === 0) return new Map();
  const otherRegistry = publishRegistry(context.project);
  // A checkout's own settings may have the compiler infer types from the JavaScript of its dependencies.
  const kept = isForCheckout ? [TYPES_OR_JSON, SCRIPT, /\.jsx$/] : [TYPES_OR_JSON];
  const ranges = wanted.map((dependency) => dependency.join("@")).sort();
  const key = {
    subject: ["install", ranges, decidingSettings(context.project), otherRegistry, kept.map(String)],
    period: days.get("today", () => new Date().toISOString().slice(0, "YYYY-MM-DD".length)),
  };
  const modules = path.join(folder, "node_modules");
  if (restoreFiles(key, modules, () => true)) return new Map();
  const failures = await installAll(context, folder, wanted, otherRegistry);
  const files = failures.size === 0 ? unlessFaulty(() => installedFiles(modules, kept)) : undefined;
  if (files) cacheFiles(key, files);
  return failures;
}
