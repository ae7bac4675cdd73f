export { configDocs, configSchema, type ConfigDocument } from "./commands/config-documents.js";
export { generate, type GenerateOptions, type GenerateResult } from "./commands/generate.js";
export { init, type InitResult } from "./commands/init.js";
export type { ProjectOptions } from "./commands/project-options.js";
export type { ConfigOptions } from "./commands/read-options.js";
export { FindingsError, TypepactError } from "./core/errors.js";
export type { Finding, Place, Severity } from "./core/finding.js";
export {
  KeyReplacementTrie,
  type KeyReplacementOptions,
  type KeyReplacementRules,
} from "./runtime/key-replacement-trie.js";
