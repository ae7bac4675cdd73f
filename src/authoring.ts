// The part of the library that needs no compiler. A generator that typepact loads gets this for `typepact`.
export type { OptionCase, OptionNode, OptionRoot, OptionsModel } from "./config/model/model.js";
export { listOptions, mapOptions } from "./config/model/nodes.js";
export { defineOptionsGenerator, type OptionsGenerator } from "./config/options-generator.js";
export {
  defineTransformation,
  type OptionsTransformation,
  type TransformationContext,
} from "./config/transformations/transformation.js";
export { FindingsError, TypepactError } from "./core/errors.js";
export type { Finding, Place, Severity } from "./core/finding.js";
export { importSpecifier } from "./core/source-text.js";
export {
  defineGenerator,
  type GeneratedFile,
  type CodeGenerator,
  type GeneratorContext,
  type GeneratorResult,
} from "./pipeline/generator.js";
export {
  KeyReplacementTrie,
  type KeyReplacementOptions,
  type KeyReplacementRules,
} from "./keys/key-replacement-trie.js";
export { resolveShape, type Declaration, type Shape } from "./shape/shape.js";
