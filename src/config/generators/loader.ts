import { LINT_OPT_OUT } from "../../core/lint-opt-out.js";
import { importSpecifier, printData, quote, type ImportExtension } from "../../core/source-text.js";
import { ImportList } from "../../pipeline/imports.js";
import { definitionOf } from "../definition.js";
import type { OptionsModel } from "../model/model.js";
import type { ParserLinks } from "../parser-packages.js";
import { configType } from "./config-type.js";
import { renderParts } from "./loader-parts.js";
import { neededParts } from "./needed-parts.js";
import type { RuntimeExports } from "./runtime-file.js";

export interface LoaderInput {
  readonly model: OptionsModel;
  readonly file: string;
  readonly runtimeFile: string;
  readonly importExtension: ImportExtension;
  readonly parsers: ParserLinks;
  /** Which of the options `files` and `secretsDir` the program passes. */
  readonly passed: readonly string[];
}

const PUBLIC_TYPES = [
  "ConfigProblem",
  "ConfigWatcher",
  "ExplainedValue",
  "Explanation",
  "SuppliedValue",
  "ValidationProblem",
  "WatchOptions",
];
const HELPER_TYPES = ["ConfigWatcher", "Definition", "Explanation", "Frozen", "LoadOptions", "Parts", "WatchOptions"];
const OWN_TYPES = ["Config", "ConfigError", "Defaulted", "LoadOptionsFor", "Omit", "Record"];
const OWN_VALUES = ["definition", "explainConfig", "loadConfig", "parts", "toml", "watchConfig", "yaml"];
const OWN_NAMES = [...PUBLIC_TYPES, ...HELPER_TYPES, ...OWN_TYPES, ...OWN_VALUES];

const WATCHER = `/**
 * Loads the configuration, and again whenever its files change. An invalid change leaves the last good value.
 *
 * @throws A \`ConfigError\` if the first load fails.
 */
export function watchConfig(options?: WatchOptions<Config, object>): ConfigWatcher<Config> {
  return watch<Config>(definition, parts, options);
}`;

const STILL_WATCHER = `/**
 * Loads the configuration. It comes from no file, so it never changes.
 *
 * @throws A \`ConfigError\` that lists every problem.
 */
export function watchConfig(options?: WatchOptions<Config, object>): ConfigWatcher<Config> {
  return { current: loadConfig(options), close() {} };
}`;

export function runtimeFileFor(loader: string): string {
  return loader.replace(/(\.gen)?(\.[cm]?ts)$/, ".runtime.gen$2");
}

/** The loader, and the names that it takes from its runtime. */
export function renderLoader(input: LoaderInput): { readonly text: string; readonly uses: RuntimeExports } {
  const { model, file, runtimeFile, importExtension } = input;
  const definition = definitionOf(model);
  const needed = neededParts(definition, input.passed);
  const parts = renderParts(needed, input.parsers);
  const watches = needed.others.includes("secretFiles");
  const values = ["explain", "load", ...(watches ? ["watch"] : []), ...parts.names].sort();
  const imports = new ImportList(file, importExtension, [...OWN_NAMES, ...values]);
  const type = configType(model.roots, (root) => imports.refer(root.type));
  const runtime = quote(importSpecifier(file, runtimeFile, importExtension));
  const helpers = [...(/\bDefaulted</.test(type) ? ["Defaulted"] : []), ...HELPER_TYPES];
  const text = `${LINT_OPT_OUT}
import ${printNames(values)} from ${runtime};
import type ${printNames(helpers.map((name) => (name === "LoadOptions" ? "LoadOptions as LoadOptionsFor" : name)))} from ${runtime};
${[...parts.imports, ...imports.render()].join("\n")}

export { ConfigError } from ${runtime};
export type ${printNames(PUBLIC_TYPES)} from ${runtime};

/** The loaded configuration. It is deeply frozen. */
export type Config = Frozen<${type}>;

/** Where the configuration is read from. */
export type LoadOptions = LoadOptionsFor<Config>;

/**
 * Reads every source and checks the result against the options types.
 *
 * @throws A \`ConfigError\` that lists every problem.
 */
export function loadConfig(options?: LoadOptionsFor<Config, object>): Config {
  return load<Config>(definition, parts, options);
}

/** Tells where each value came from and what it overrode. It lists problems rather than throwing, and shows no secret. */
export function explainConfig(options?: LoadOptionsFor<Config, object>): Explanation {
  return explain(definition, parts, options);
}

${watches ? WATCHER : STILL_WATCHER}

/** What the settings and types of this project need of the runtime. */
const parts: Parts = ${parts.text};

const definition: Definition = ${printData(definition, "", Infinity)} as const;
`;
  return {
    text,
    uses: { values: ["ConfigError", ...values], types: [...new Set([...helpers, ...PUBLIC_TYPES])].sort() },
  };
}

function printNames(names: readonly string[]): string {
  const line = `{ ${names.join(", ")} }`;
  return line.length <= 80 ? line : `{\n${names.map((name) => `  ${name},\n`).join("")}}`;
}
