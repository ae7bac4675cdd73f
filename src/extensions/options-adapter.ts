import type { OptionsGenerator } from "../config/options-generator.js";
import { optionsModel } from "../config/options-model.js";
import type { OptionsTransformation } from "../config/transformations/transformation.js";
import type { CodeGenerator } from "../pipeline/generator.js";
import { isStoppedBy } from "../pipeline/stopped.js";

/** Lets a generator for the options model read what the built-in one reads. */
export function adaptOptionsGenerator(
  generator: OptionsGenerator,
  { tag, types = [] }: CodeGenerator,
  transformations: readonly OptionsTransformation[],
): CodeGenerator {
  const run: CodeGenerator["run"] = (context) => {
    const { declarations, settings, step } = context;
    const { model, findings } = optionsModel(declarations, settings.config, transformations, (_, input, compute) =>
      step("options-model", input, compute),
    );
    // The built-in generator reports the same findings, and repeats are dropped; here they keep earlier output whole.
    if (isStoppedBy(findings, context)) return { files: [], findings };
    return generator.generate(model, context);
  };
  return { name: generator.name, tag, types, run };
}
