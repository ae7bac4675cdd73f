import { definitionOf } from "../config/definition.js";
import { checkFiles } from "../config/operating/check-files.js";
import { checkMerged } from "../config/operating/merged.js";
import { namedFiles } from "../config/operating/named-files.js";
import type { Finding } from "../core/finding.js";
import { settleFindingsIn } from "../core/ignored.js";
import type { ConfigSourceOptions } from "./shared/options.js";
import { readOptions } from "./shared/read-options.js";

/** What to check. */
export interface ConfigCheckOptions extends ConfigSourceOptions {
  /** Files to check each on its own. With none, all sources are merged as the loader would. */
  readonly files?: readonly string[] | undefined;
}

/** What a check found. */
export interface ConfigCheckResult {
  /** In order of place. The check passed if none is an error. */
  readonly findings: readonly Finding[];
}

/** Checks configuration against the options types, with the loader's own runtime. */
export async function configCheck(options: ConfigCheckOptions = {}): Promise<ConfigCheckResult> {
  const { files = [], environment, env = process.env, secretsDir } = options;
  const { dir, settings, model } = await readOptions(options);
  const definition = definitionOf(model);
  const findings =
    files.length > 0
      ? checkFiles(dir, definition, namedFiles(dir, files), env, environment)
      : checkMerged(definition, { dir, environment, env, secretsDir });
  return { findings: settleFindingsIn(dir, findings, settings.severities) };
}
