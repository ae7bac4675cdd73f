// The one door to the loader for the rest of typepact, whose `config` commands and settings bind with this same code.
// `embedded.ts` is the part that a generated loader imports, which the build joins into the runtime of a project.
export * from "./embedded.js";

export { FORMAT_NAMES, FORMAT_PATTERNS, listLiterals } from "./binding/constraints.js";
export { parseBytes, parseDecimal, parseDuration, QUANTITY_PATTERNS } from "./binding/numbers.js";
export { convertScalar, DATE_PATTERN, describeRule } from "./binding/scalars.js";
export { Collector } from "./collector.js";
export type {
  ConcreteRule,
  Constraints,
  Format,
  Json,
  ListRule,
  Literal,
  ObjectRule,
  Rule,
  ScalarRule,
} from "./definition.js";
export { collectSources, evaluate } from "./evaluate.js";
export { explainedValues } from "./explain.js";
export {
  endOfLine,
  matchAt,
  textScalar,
  type RawEntry,
  type RawScalar,
  type RawValue,
  type Span,
} from "./formats/document.js";
export { parseDotenv } from "./formats/dotenv.js";
export { parseIni } from "./formats/ini.js";
export { parseJson } from "./formats/json.js";
export { scanToml } from "./formats/toml.js";
export { rawFromValue } from "./formats/values.js";
export { LIMITS } from "./limits.js";
export { formatProblem, isWarning, SourceFault, type PlacedProblem } from "./problems.js";
export { KeyResolver, tokensOf, wholeToken, type KeyCursor, type KeyToken, type ResolvedKey } from "./resolve-key.js";
export { casesOf, isListRule, isObjectRule, isScalarRule, itemRule, own, relaxedName } from "./rules.js";
export { isSameValue } from "./same-value.js";
export { HIDDEN } from "./secrets.js";
export { lastWrite, type Slot } from "./slots.js";
export { Environment, type Variables } from "./sources/environment.js";
export {
  candidateFiles,
  collectDocument,
  DOCUMENT_PARSERS,
  formatOf,
  isPresentFile,
  readDecoded,
  readSource,
  type FileFormat,
  type TextSource,
} from "./sources/files.js";
export { isOurs, variableTokens } from "./sources/variables.js";
export { suggestKey } from "./unknown-keys.js";
