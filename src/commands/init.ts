import { projectDirectory } from "../core/paths.js";
import { addOptions } from "../scaffold/first-options.js";
import { exemptFromFormatter } from "../scaffold/formatter.js";
import { editManifest } from "../scaffold/manifest.js";
import { planModuleType } from "../scaffold/module-type.js";
import { applyScaffolds, type InitResult } from "../scaffold/scaffold.js";
import { readSettings } from "../settings/read-settings.js";
import type { ProjectOptions } from "./shared/options.js";

/** What to start from. */
export interface InitOptions extends ProjectOptions {
  /** A `.env`, JSON, YAML, TOML or INI file to draft the options type from, as a path from the project. */
  readonly from?: string | undefined;
}

/** Adds scripts and, to a project that has none, an options type. It overwrites nothing, so it is safe to repeat. */
export async function init(options: InitOptions = {}): Promise<InitResult> {
  const dir = projectDirectory(options.dir);
  const settings = readSettings(dir);
  const moduleType = planModuleType(dir, settings);
  const manifest = editManifest(dir, moduleType.becomesModule);
  const { scaffolds, notices } = addOptions(dir, settings, options.from);
  const result = applyScaffolds(dir, [...manifest, ...scaffolds, ...exemptFromFormatter(dir, settings.config)]);
  return { ...result, notices: [...notices, ...moduleType.notices] };
}
