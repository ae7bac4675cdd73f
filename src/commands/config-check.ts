import path from "node:path";
import { collectFile } from "../config/check-file.js";
import { definitionOf } from "../config/definition.js";
import { settleFindings, type Finding } from "../core/finding.js";
import {
  Collector,
  collectSources,
  evaluate,
  isPresentFile,
  readSource,
  type Definition,
  type Variables,
} from "../runtime/index.js";
import { findingOf, namedFiles } from "./config-findings.js";
import { readOptions, type ConfigCommandOptions } from "./read-options.js";

/** Which sources to merge. */
export interface ConfigSourceOptions extends ConfigCommandOptions {
  /** By default, `NODE_ENV` or `development`. */
  readonly environment?: string | undefined;
  /** The variables. By default, those of this process. */
  readonly env?: Readonly<Record<string, string | undefined>> | undefined;
  /** A directory with one file a key. */
  readonly secretsDir?: string | undefined;
}

/** What to check. */
export interface ConfigCheckOptions extends ConfigSourceOptions {
  /** Files to check each on its own. With none, all sources are merged as the loader would. */
  readonly files?: readonly string[] | undefined;
}

/** What a check found. */
export interface ConfigCheckResult {
  /** In order of place. The check passed if none is an error. */
  readonly findings: readonly Finding[];
}

/** Checks each file as one layer: what it lacks may come from another. */
export function checkFiles(dir: string, definition: Definition, files: readonly string[], env: Variables): Finding[] {
  const reading = new Collector(definition);
  const { dotenv: dotenvFile } = definition;
  const dotenv =
    dotenvFile !== undefined && isPresentFile(path.resolve(dir, dotenvFile))
      ? readSource(reading, dir, dotenvFile)
      : undefined;
  const problems = files.flatMap((file) => {
    const source = readSource(reading, dir, file);
    return source ? evaluate(collectFile(definition, source, env, dotenv), { isPartial: true }).problems : [];
  });
  return [...reading.problems, ...problems].map(findingOf);
}

/** Checks configuration against the options types, with the loader's own runtime. */
export async function configCheck(options: ConfigCheckOptions = {}): Promise<ConfigCheckResult> {
  const { files = [], environment, env = process.env, secretsDir } = options;
  const { dir, settings, model } = await readOptions(options);
  const definition = definitionOf(model);
  const findings =
    files.length > 0
      ? checkFiles(dir, definition, namedFiles(dir, files), env)
      : evaluate(collectSources(definition, { dir, environment, env, secretsDir, argv: [] })).problems.map(findingOf);
  return { findings: settleFindings(findings, settings.severities) };
}
