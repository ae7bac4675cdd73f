import { configGenerator } from "../config/config-generator.js";
import type { OptionsGenerator } from "../config/options-generator.js";
import type { OptionsTransformation } from "../config/transformations/transformation.js";
import type { Finding } from "../core/finding.js";
import { failureFinding, guardGenerator, guardTransformation } from "../extensions/guard.js";
import { namedGenerators, namedTransformations } from "../extensions/load.js";
import { adaptOptionsGenerator } from "../extensions/options-adapter.js";
import { UserCode } from "../extensions/user-code.js";
import type { CodeGenerator } from "../pipeline/generator.js";
import { SETTINGS_FILE } from "../settings/read-settings.js";
import type { Settings } from "../settings/settings.js";
import { unionsGenerator } from "../unions/unions-generator.js";

export interface Extensions {
  readonly generators: readonly CodeGenerator[];
  /**
   * The absolute paths of the user's code behind them. When one changes, loading again gives the new code.
   * After a failed import, some do not exist: creating one of those may mend it.
   */
  readonly files: readonly string[];
  /** One for each generator that could not be loaded. */
  readonly findings: readonly Finding[];
}

/** What a test adds after those that settings name. */
export interface GivenExtensions {
  readonly generators?: readonly (CodeGenerator | OptionsGenerator)[] | undefined;
  readonly transformations?: readonly OptionsTransformation[] | undefined;
}

/** The built-in generators and the project's own. */
export async function loadExtensions(
  dir: string,
  settings: Settings,
  given: GivenExtensions = {},
): Promise<Extensions> {
  const code = new UserCode(dir);
  const refining = await namedTransformations(code, settings);
  const named = await namedGenerators(code, settings);
  const findings = [...refining.findings, ...named.findings];
  const transformations = [
    ...refining.items,
    ...(given.transformations ?? []).map((own) => guardTransformation(own, code.explain)),
  ];
  const config = configGenerator(settings.config, transformations);
  // A model that lacks a transformation could show what that one hides.
  const hasModel = refining.findings.length === 0;
  const generators = hasModel ? [config, unionsGenerator] : [unionsGenerator];
  for (const own of [...named.items, ...(given.generators ?? [])]) {
    if ([config, ...generators].some(({ name }) => name === own.name)) {
      const failure = { reason: "another generator has that name; rename one", place: { file: SETTINGS_FILE } };
      findings.push(failureFinding(`the generator ${own.name} cannot be loaded`, failure));
    } else if ("run" in own) generators.push(guardGenerator(own, code.explain));
    else if (hasModel)
      generators.push(guardGenerator(adaptOptionsGenerator(own, config, transformations), code.explain));
  }
  return { generators, files: code.files, findings };
}
