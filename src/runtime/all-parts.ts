// typepact's own commands meet any project's definition, so they bind with every part.
import type * as Toml from "smol-toml";
import type * as Yaml from "yaml";
import { createCollector } from "./binder/collector.js";
import type { ConcreteRule, Definition, ScalarRule } from "./binder/definition.js";
import type { KeyToken } from "./binder/key-tokens.js";
import type { RawScalar, RawValue } from "./binder/raw.js";
import { resolveKey } from "./binder/resolve-key.js";
import * as scalars from "./binder/scalars.js";
import type { Collector, Conversion, Parts, ResolvedKey } from "./binder/state.js";
import * as embedded from "./embedded.js";
import type { TomlStatement } from "./formats/toml-syntax.js";
import { tomlStatements } from "./formats/toml.js";
import { parseYaml } from "./formats/yaml.js";

const yaml = embedded.installed<typeof Yaml>("yaml");
const toml = embedded.installed<typeof Toml>("smol-toml");

export const DOCUMENT_PARSERS = {
  json: embedded.parseJson,
  // Rewriting a file needs the exact end of each block, which only the package gives.
  yaml: (text: string): RawValue => parseYaml(yaml(), text),
  toml: embedded.tomlFormat(toml),
  ini: embedded.parseIni,
} as const;

const { ambientVariables, filesAndDotenv, secretsDirectory, processVariables, commandLine } = embedded;
const { allowedValues, integers, bounds, lengths, patterns } = embedded;
const { bigint, bytes, date, duration, email, hostname, url, urlObject, uuid } = embedded;

export const SCALAR_KINDS = { bigint, bytes, date, duration, email, hostname, url, urlObject, uuid } as const;

export const ALL_PARTS: Parts = {
  ...embedded,
  sources: [ambientVariables, filesAndDotenv, secretsDirectory, processVariables, commandLine],
  formats: DOCUMENT_PARSERS,
  scalars: SCALAR_KINDS,
  checks: [allowedValues, integers, bounds, lengths, patterns],
};

export function collectorFor(definition: Definition): Collector {
  return createCollector(definition, ALL_PARTS);
}

export function convertScalar(scalar: RawScalar, rules: readonly ScalarRule[]): Conversion {
  return scalars.convertScalar(ALL_PARTS, scalar, rules);
}

export function describeRule(rule: ConcreteRule): string {
  return scalars.describeRule(ALL_PARTS, rule);
}

export function scanToml(text: string): TomlStatement[] {
  return tomlStatements(toml(), text);
}

/** Matches keys as a loader would, without loading anything. */
export class KeyResolver {
  readonly collector: Collector;

  constructor(definition: Definition) {
    this.collector = collectorFor(definition);
  }

  resolve(tokens: readonly KeyToken[]): ResolvedKey & { readonly isFormer: boolean } {
    return { isFormer: false, ...resolveKey(this.collector, tokens) };
  }
}
