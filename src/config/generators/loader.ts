import { LINT_OPT_OUT } from "../../core/lint-opt-out.js";
import { importSpecifier, printData, quote, type ImportExtension } from "../../core/source-text.js";
import { ImportList } from "../../pipeline/imports.js";
import { definitionOf } from "../definition.js";
import type { OptionsModel } from "../model/model.js";
import { configType } from "./config-type.js";

export interface LoaderInput {
  readonly model: OptionsModel;
  readonly file: string;
  readonly runtimeFile: string;
  readonly importExtension: ImportExtension;
}

const OWN_NAMES = [
  "Config",
  "ConfigError",
  "ConfigProblem",
  "ConfigWatcher",
  "Defaulted",
  "Definition",
  "ExplainedValue",
  "Explanation",
  "Frozen",
  "LoadOptions",
  "Omit",
  "Record",
  "SuppliedValue",
  "WatchOptions",
  "definition",
  "explain",
  "explainConfig",
  "load",
  "loadConfig",
  "watch",
  "watchConfig",
];

export function runtimeFileFor(loader: string): string {
  return loader.replace(/(\.gen)?(\.[cm]?ts)$/, ".runtime.gen$2");
}

export function renderLoader({ model, file, runtimeFile, importExtension }: LoaderInput): string {
  const imports = new ImportList(file, importExtension, OWN_NAMES);
  const type = configType(model.roots, (root) => imports.refer(root.type));
  const runtime = quote(importSpecifier(file, runtimeFile, importExtension));
  const helpers = [
    ...(/\bDefaulted</.test(type) ? ["Defaulted"] : []),
    "ConfigWatcher",
    "Definition",
    "Explanation",
    "Frozen",
    "LoadOptions",
    "WatchOptions",
  ];
  return `${LINT_OPT_OUT}
import { explain, load, watch } from ${runtime};
import type { ${helpers.join(", ")} } from ${runtime};
${imports.render().join("\n")}

export { ConfigError } from ${runtime};
export type { ConfigProblem, ConfigWatcher, ExplainedValue, Explanation, LoadOptions, SuppliedValue, WatchOptions } from ${runtime};

/** The loaded configuration. It is deeply frozen. */
export type Config = Frozen<${type}>;

/**
 * Reads every source and checks the result against the options types.
 *
 * @throws A \`ConfigError\` that lists every problem.
 */
export function loadConfig(options?: LoadOptions): Config {
  return load<Config>(definition, options);
}

/** Tells where each value came from and what it overrode. It lists problems rather than throwing, and shows no secret. */
export function explainConfig(options?: LoadOptions): Explanation {
  return explain(definition, options);
}

/**
 * Loads the configuration, and again whenever its files change. An invalid change leaves the last good value.
 *
 * @throws A \`ConfigError\` if the first load fails.
 */
export function watchConfig(options?: WatchOptions<Config>): ConfigWatcher<Config> {
  return watch<Config>(definition, options);
}

const definition: Definition = ${printData(definitionOf(model), "", Infinity)} as const;
`;
}
