// All that a generated loader may import. A project gets only the modules behind the names that its loader uses.
export type { Defaulted, Frozen } from "./binder/config-types.js";
export type { Definition } from "./binder/definition.js";
export { load } from "./binder/load.js";
export type { LoadOptions, ValidationProblem } from "./binder/options.js";
export { ConfigError, type ConfigProblem } from "./binder/problems.js";
export type { Parts } from "./binder/state.js";
export { loadPlain } from "./plain/load-plain.js";
export { explain, type ExplainedValue, type Explanation, type SuppliedValue } from "./explain.js";
export { watch } from "./watch/watch.js";
export type { ConfigWatcher, WatchOptions } from "./watch/watcher.js";

export { ambientVariables } from "./sources/ambient-variables.js";
export { commandLine } from "./sources/arguments.js";
export { filesAlone } from "./sources/documents.js";
export { filesAndDotenv } from "./sources/dotenv.js";
export { processVariables } from "./sources/process-variables.js";
export { secretFiles } from "./sources/secret-files.js";
export { secretsDirectory } from "./sources/secrets-directory.js";
export { describeOrigin } from "../text/origin.js";

export { parseIni } from "./formats/ini.js";
export { installed } from "./formats/installed-parser.js";
export { parseJson } from "./formats/json.js";
export { tomlFormat } from "./formats/toml.js";
export { yamlFormat } from "./formats/yaml.js";

export { anything } from "./kinds/anything.js";
export { bigint } from "./kinds/bigints.js";
export { allowedValues, bounds, integers, lengths, patterns } from "./kinds/constraints.js";
export { date } from "./kinds/dates.js";
export { dictionaries } from "./kinds/dictionaries.js";
export { duration } from "./kinds/durations.js";
export { formerKeys } from "./kinds/former-keys.js";
export { lists } from "./kinds/lists.js";
export { relations } from "./kinds/relations.js";
export { scalarUnions } from "./kinds/scalar-unions.js";
export { hideAssignments } from "./kinds/secrets.js";
export { sizedLists } from "./kinds/sized-lists.js";
export { bytes } from "./kinds/sizes.js";
export { structureOf } from "./kinds/structured-text.js";
export { strict } from "./kinds/strict.js";
export { unknownKeys } from "./kinds/suggestions.js";
export { email, hostname, uuid } from "./kinds/text-formats.js";
export { unions } from "./kinds/unions.js";
export { urlObject } from "./kinds/url-objects.js";
export { url } from "./kinds/urls.js";
