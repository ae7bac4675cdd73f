import { projectDirectory } from "../core/paths.js";
import { exemptFromFormatter } from "../scaffold/formatter.js";
import { applyScaffolds, type InitResult } from "../scaffold/scaffold.js";
import { addScripts } from "../scaffold/scripts.js";
import { addStarterOptions } from "../scaffold/starter-options.js";
import { readSettings } from "../settings/read-settings.js";
import type { ProjectOptions } from "./shared/options.js";

/** Adds scripts and, to a project that has none, an options type. It overwrites nothing, so it is safe to repeat. */
export async function init(options: ProjectOptions = {}): Promise<InitResult> {
  const dir = projectDirectory(options.dir);
  const settings = readSettings(dir);
  return applyScaffolds(dir, [
    ...addScripts(dir),
    ...addStarterOptions(dir, settings),
    ...exemptFromFormatter(dir, settings.config),
  ]);
}
