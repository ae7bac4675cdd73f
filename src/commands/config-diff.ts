import { projectDirectory } from "../core/paths.js";
import { optionsJudge } from "../diffs/judge.js";
import { diffProjectOptions } from "../diffs/project-options.js";
import type { DiffResult } from "../diffs/result.js";
import { readSettings } from "../settings/read-settings.js";
import { oldSource } from "./shared/old-source.js";
import type { DiffOptions } from "./shared/options.js";

/** Compares the configuration that two versions of a project take. */
export async function configDiff(options: DiffOptions = {}): Promise<DiffResult> {
  const dir = projectDirectory(options.dir);
  const settings = readSettings(dir);
  const judge = optionsJudge(dir, settings, options.suppress);
  const old = options.old ?? (await oldSource(dir, settings, "config diff"));
  return judge(await diffProjectOptions(old, options.new ?? ".", dir, settings));
}
