import { configGenerator } from "../config/config-generator.js";
import { BUILT_IN_TRANSFORMATIONS } from "../config/transformations/built-in.js";
import type { OptionsTransformation } from "../config/transformations/transformation.js";
import { TypepactError } from "../core/errors.js";
import type { Finding } from "../core/finding.js";
import type { Generator } from "../pipeline/generator.js";
import { SETTINGS_FILE } from "../settings/read-settings.js";
import type { Settings } from "../settings/settings.js";
import { unionsGenerator } from "../unions/unions-generator.js";

export interface Extensions {
  readonly generators: readonly Generator[];
  /** The absolute paths of the user's code behind them. When one changes, loading again gives the new code. */
  readonly files: readonly string[];
  /** One for each generator that could not be loaded. */
  readonly findings: readonly Finding[];
}

export async function loadTransformations(_dir: string, { config }: Settings): Promise<OptionsTransformation[]> {
  return config.transformations.map((name) => {
    const builtIn = BUILT_IN_TRANSFORMATIONS.find((transformation) => transformation.name === name);
    if (builtIn) return builtIn;
    const known = BUILT_IN_TRANSFORMATIONS.map((transformation) => transformation.name).join(", ");
    throw new TypepactError(`${SETTINGS_FILE}: config.transformations has "${name}"; the transformations are ${known}`);
  });
}

/** The built-in generators and the project's own. */
export async function loadExtensions(dir: string, settings: Settings): Promise<Extensions> {
  const generators = [configGenerator(settings.config, await loadTransformations(dir, settings)), unionsGenerator];
  return { generators, files: [], findings: [] };
}
