// The part of the library that needs no compiler. A generator that typepact loads gets this for `typepact`.
export type {
  LeftOutMember,
  OptionCase,
  OptionChoice,
  OptionNode,
  OptionRoot,
  OptionSources,
  OptionsModel,
} from "./config/model/model.js";
export { listOptions, mapOptions } from "./config/model/nodes.js";
export { defineOptionsGenerator, type OptionsGenerator } from "./config/options-generator.js";
export {
  defineTransformation,
  type OptionsTransformation,
  type TransformationContext,
} from "./config/transformations/transformation.js";
export { FindingsError, TypepactError } from "./core/errors.js";
export type { Finding, Place, Severity } from "./core/finding.js";
export { importSpecifier, type ImportExtension } from "./core/source-text.js";
export {
  defineGenerator,
  type GeneratedFile,
  type CodeGenerator,
  type GeneratorContext,
  type GeneratorOptions,
  type GeneratorProject,
  type GeneratorResult,
  type Step,
  type UntaggedGenerator,
} from "./pipeline/generator.js";
export { ImportList } from "./pipeline/imports.js";
export {
  KeyReplacementTrie,
  type KeyReplacementOptions,
  type KeyReplacementRules,
} from "./keys/key-replacement-trie.js";
export type { Constraints, Format, Json, Literal } from "./runtime/index.js";
export type { ApiSettings } from "./settings/api-settings.js";
export type { ConfigSettings, Settings } from "./settings/settings.js";
export type { UnionMember, UnionSettings } from "./settings/union-settings.js";
export type { CheckSettings, ReleaseSettings, VersionSettings } from "./settings/version-settings.js";
export type { Doc, DocTag } from "./shape/doc.js";
export {
  resolveShape,
  type BrandShape,
  type Declaration,
  type InstanceShape,
  type ObjectShape,
  type ParameterShape,
  type PredicateShape,
  type PropertyShape,
  type Shape,
  type ShapeDefinitions,
  type ShapeTraits,
  type SignatureShape,
  type TupleElement,
  type TypeOrigin,
  type TypeParameterShape,
  type TypeText,
  type TypeUse,
} from "./shape/shape.js";
