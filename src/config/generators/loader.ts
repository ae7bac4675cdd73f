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
  "Defaulted",
  "Definition",
  "Frozen",
  "LoadOptions",
  "Omit",
  "Record",
  "definition",
  "load",
  "loadConfig",
];

export function runtimeFileFor(loader: string): string {
  return loader.replace(/(\.gen)?(\.[cm]?ts)$/, ".runtime.gen$2");
}

export function renderLoader({ model, file, runtimeFile, importExtension }: LoaderInput): string {
  const imports = new ImportList(file, importExtension, OWN_NAMES);
  const type = configType(model.roots, (root) => imports.refer(root.type));
  const runtime = quote(importSpecifier(file, runtimeFile, importExtension));
  const helpers = [...(/\bDefaulted</.test(type) ? ["Defaulted"] : []), "Definition", "Frozen", "LoadOptions"];
  return `/* eslint-disable */
import { load } from ${runtime};
import type { ${helpers.join(", ")} } from ${runtime};
${imports.render().join("\n")}

export { ConfigError } from ${runtime};
export type { ConfigProblem, LoadOptions } from ${runtime};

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

const definition: Definition = ${printData(definitionOf(model), "", Infinity)} as const;
`;
}
