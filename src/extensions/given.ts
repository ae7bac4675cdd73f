import type { OptionsGenerator } from "../config/options-generator.js";
import type { OptionsTransformation } from "../config/transformations/transformation.js";
import type { CodeGenerator, UntaggedGenerator } from "../pipeline/generator.js";

export type CustomGenerator = CodeGenerator | UntaggedGenerator | OptionsGenerator;

/** What a test adds after those that settings name. */
export interface GivenExtensions {
  readonly generators?: readonly CustomGenerator[] | undefined;
  readonly transformations?: readonly OptionsTransformation[] | undefined;
}

const byDirectory = new Map<string, GivenExtensions>();

/** Makes them part of a project for every command in this process, until the function that it returns is called. */
export function giveExtensions(dir: string, given: GivenExtensions): () => void {
  byDirectory.set(dir, given);
  return () => void byDirectory.delete(dir);
}

export function extensionsGivenTo(dir: string): GivenExtensions {
  return byDirectory.get(dir) ?? {};
}
