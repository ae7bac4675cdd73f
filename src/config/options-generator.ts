import type { GeneratorContext, GeneratorResult } from "../pipeline/generator.js";
import type { OptionsModel } from "./model/model.js";

/** Turns the finished options model into files and findings. */
export interface OptionsGenerator {
  /** Names it in traces and findings. */
  readonly name: string;
  /** Called when the project has options without errors, after every transformation. */
  readonly generate: (model: OptionsModel, context: GeneratorContext) => GeneratorResult;
}

/** Gives a generator for the options model its type. */
export function defineOptionsGenerator(generator: OptionsGenerator): OptionsGenerator {
  return generator;
}
