import { diffPackages } from "../api/open-packages.js";
import { packageOptions } from "../api/package-options.js";
import { usageFiles } from "../api/real-code/usage-files.js";
import { projectDirectory } from "../core/paths.js";
import { apiJudge } from "../diffs/judge.js";
import type { DiffResult } from "../diffs/result.js";
import { generateAsOf } from "../generation/generate-as-of.js";
import { readSettings } from "../settings/read-settings.js";
import { oldSource } from "./shared/old-source.js";
import type { ApiOptions, DiffOptions } from "./shared/options.js";
import { refuseBareRoot } from "./shared/workspace-root.js";

/** What to compare. */
export interface ApiDiffOptions extends ApiOptions, DiffOptions {
  /** Files and folders of code that uses the package, to compile against both versions. */
  readonly usage?: readonly string[] | undefined;
}

/** Compares two versions of a package, and proves each break with code where it can. */
export async function apiDiff(options: ApiDiffOptions = {}): Promise<DiffResult> {
  const dir = projectDirectory(options.dir);
  if (options.new === undefined) refuseBareRoot(dir);
  const settings = readSettings(dir);
  const judge = apiJudge(dir, settings, options.suppress);
  const usage = options.usage?.length ? { dir, files: usageFiles(dir, options.usage) } : undefined;
  const old = options.old ?? (await oldSource(dir, settings, "api diff"));
  const reading = packageOptions(dir, settings, generateAsOf, options.deep);
  const diff = await diffPackages(old, options.new ?? ".", reading, usage);
  if (diff.noTypes && diff.changes.length === 0) throw diff.noTypes;
  return judge(diff);
}
