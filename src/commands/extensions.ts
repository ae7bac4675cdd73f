import { configGenerator } from "../config/config-generator.js";
import { BUILT_IN_TRANSFORMATIONS } from "../config/transformations/built-in.js";
import type { OptionsTransformation } from "../config/transformations/transformation.js";
import { TypepactError } from "../core/errors.js";
import type { Generator } from "../pipeline/generator.js";
import { SETTINGS_FILE } from "../settings/read-settings.js";
import type { Settings } from "../settings/settings.js";

export async function loadTransformations(_dir: string, { config }: Settings): Promise<OptionsTransformation[]> {
  return config.transformations.map((name) => {
    const builtIn = BUILT_IN_TRANSFORMATIONS.find((transformation) => transformation.name === name);
    if (builtIn) return builtIn;
    const known = BUILT_IN_TRANSFORMATIONS.map((transformation) => transformation.name).join(", ");
    throw new TypepactError(`${SETTINGS_FILE}: config.transformations has "${name}"; the transformations are ${known}`);
  });
}

export async function loadGenerators(dir: string, settings: Settings): Promise<Generator[]> {
  return [configGenerator(settings.config, await loadTransformations(dir, settings))];
}
