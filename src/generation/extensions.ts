import { configGenerator } from "../config/config-generator.js";
import type { Finding } from "../core/finding.js";
import { checkOptionOwners } from "../extensions/generator-options.js";
import { extensionsGivenTo } from "../extensions/given.js";
import { failureFinding, guardGenerator } from "../extensions/guard.js";
import { namedGenerators, namedTransformations } from "../extensions/load.js";
import { adaptOptionsGenerator } from "../extensions/options-adapter.js";
import { UserCode } from "../extensions/user-code.js";
import type { Input } from "../inputs/inputs.js";
import type { RunnableGenerator } from "../pipeline/generator.js";
import { SETTINGS_FILE } from "../settings/read-settings.js";
import type { Settings } from "../settings/settings.js";
import { unionsGenerator } from "../unions/unions-generator.js";

export interface Extensions {
  readonly generators: readonly RunnableGenerator[];
  /**
   * The absolute paths of the user's code behind them. When one changes, loading again gives the new code.
   * After a failed import, some do not exist: creating one of those may mend it.
   */
  readonly files: readonly string[];
  /** What that code read from the disk as it was loaded. */
  readonly reads: readonly Input[];
  /** Whether a generator or a transformation is the user's. */
  readonly hasCustomCode: boolean;
  /** One for each generator that could not be loaded. */
  readonly findings: readonly Finding[];
  /** What is odd about the settings, but stops nothing. */
  readonly advice?: readonly Finding[];
}

/** The built-in generators and the project's own. */
export async function loadExtensions(dir: string, settings: Settings): Promise<Extensions> {
  const code = new UserCode(dir);
  const { items: transformations, findings: unrefined } = await namedTransformations(code, settings);
  const named = await namedGenerators(code, settings);
  const findings = [...unrefined, ...named.findings];
  const config = configGenerator(settings.config, transformations);
  // A model that lacks a transformation could show what that one hides.
  const hasModel = unrefined.length === 0;
  const generators: RunnableGenerator[] = hasModel ? [config, unionsGenerator] : [unionsGenerator];
  for (const own of named.items) {
    if ([config, ...generators].some(({ name }) => name === own.name)) {
      const failure = { reason: "another generator has that name; rename one", place: { file: SETTINGS_FILE } };
      findings.push(failureFinding(`the generator ${own.name} cannot be loaded`, failure));
    } else if ("run" in own) generators.push({ ...guardGenerator(own, code.explain), isDetailed: true });
    else if (hasModel)
      generators.push(guardGenerator(adaptOptionsGenerator(own, config, transformations), code.explain));
  }
  const { files, reads } = code;
  const hasCustomCode = files.length + named.items.length + (extensionsGivenTo(dir).transformations?.length ?? 0) > 0;
  const names = named.items.map(({ name }) => name);
  const advice = findings.length > 0 ? [] : checkOptionOwners(dir, settings, names);
  return { generators, files, reads, hasCustomCode, findings, advice };
}
