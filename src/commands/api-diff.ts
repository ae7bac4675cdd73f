import { diffPackages } from "../api/open-packages.js";
import { policyFindings } from "../api/policy/policy.js";
import { belongsToApi } from "../api/policy/suppressions.js";
import { projectDirectory } from "../core/paths.js";
import { readSettings } from "../settings/read-settings.js";
import { packageOptions, type ApiOptions } from "./api-options.js";
import { judgeDiff, oldSource, type DiffOptions, type DiffResult } from "./judge-diff.js";
import { refuseBareRoot } from "./workspace-root.js";

/** What to compare. */
export interface ApiDiffOptions extends ApiOptions, DiffOptions {}

/** Compares two versions of a package, and proves each break with code where it can. */
export async function apiDiff(options: ApiDiffOptions = {}): Promise<DiffResult> {
  const dir = projectDirectory(options.dir);
  if (options.new === undefined) refuseBareRoot(dir);
  const settings = readSettings(dir);
  const judge = judgeDiff(dir, settings, { owns: belongsToApi, suppress: options.suppress });
  const old = options.old ?? (await oldSource(dir, settings, "api diff"));
  const diff = await diffPackages(old, options.new ?? ".", packageOptions(dir, settings, options));
  return judge(diff, (changes) => policyFindings(changes, settings.api.policy));
}
