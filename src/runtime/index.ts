// The one door to the loader for the rest of typepact, whose `config` commands and settings bind with this same code.
// `embedded.ts` is what a generated loader may import, from which `generate` makes the runtime of a project.
export * from "./embedded.js";

export {
  ALL_PARTS,
  collectorFor,
  convertScalar,
  describeRule,
  DOCUMENT_PARSERS,
  KeyResolver,
  SCALAR_KINDS,
  scanToml,
} from "./all-parts.js";
export { addValue, collectLayer } from "./binder/collector.js";
export { variableFor } from "./binder/complaints.js";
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
} from "./binder/definition.js";
export { collectSources, evaluate } from "./binder/evaluate.js";
export { tokensOf, wholeToken, type KeyToken } from "./binder/key-tokens.js";
export { LIMITS } from "./binder/limits.js";
export type { Variables } from "./binder/options.js";
export { formatProblem, isWarning, SourceFault, type PlacedProblem } from "./binder/problems.js";
export { rawFromValue } from "./binder/raw-from-value.js";
export { textScalar, type RawEntry, type RawScalar, type RawValue, type Span } from "./binder/raw.js";
export { HIDDEN, redact } from "./binder/report.js";
export { resolveKey } from "./binder/resolve-key.js";
export { casesOf, isListRule, isObjectRule, isScalarRule, own, relaxedName } from "./binder/rules.js";
export { listLiterals, parseDecimal } from "./binder/scalars.js";
export { lastWrite, type Slot } from "./binder/slots.js";
export type { Collector, KeyCursor, ResolvedKey } from "./binder/state.js";
export { isOurs, resolveVariable, variableTokens } from "./binder/variables.js";
export { explainedValues } from "./explain.js";
export { parseDotenv, type DotenvEntry } from "./formats/dotenv.js";
export { parseNamingCause } from "./formats/pasted.js";
export { endOfLine, matchAt } from "./formats/scanning.js";
export { DATE_PATTERN } from "./kinds/dates.js";
export { declaredKeys } from "./kinds/declared-keys.js";
export { DURATION_PATTERN, parseDuration } from "./kinds/durations.js";
export { itemRule } from "./kinds/lists.js";
export { BYTES_PATTERN, parseBytes } from "./kinds/sizes.js";
export { suggestKey } from "./kinds/suggestions.js";
export { emailPattern, hostnamePattern, UUID_PATTERN } from "./kinds/text-formats.js";
export { URL_PATTERN } from "./kinds/urls.js";
export { collectDocument, readSource, type TextSource } from "./sources/documents.js";
export { DotenvLines, type DotenvFile } from "./sources/dotenv-lines.js";
export { collectDotenv, parseDotenvFile, readDotenvFiles } from "./sources/dotenv.js";
export { candidateFiles, formatOf, type FileFormat } from "./sources/file-names.js";
export { isPresentFile, readDecoded } from "./sources/read-file.js";
export { processScope } from "./sources/references.js";
export { pointedSecret } from "./sources/secret-files.js";
export { isSameValue } from "./watch/same-value.js";
