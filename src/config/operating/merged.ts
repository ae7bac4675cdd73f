import type { Finding } from "../../core/finding.js";
import {
  collectorFor,
  collectSources,
  evaluate,
  processScope,
  readDotenvFiles,
  type Collector,
  type Definition,
  type Variables,
} from "../../runtime/index.js";
import { checkEnvironmentName, checkUnreadDotenv } from "./environments.js";
import { misspeltVariables } from "./misspelt-variables.js";
import { findingOf } from "./problem-finding.js";

export interface MergedSources {
  readonly dir: string;
  readonly environment: string | undefined;
  readonly env: Variables;
  readonly secretsDir: string | undefined;
}

/** All sources as at start-up, but for the arguments, which are the command's own. */
export function collectMerged(definition: Definition, sources: MergedSources): Collector {
  return collectSources(collectorFor(definition), { ...sources, argv: [] });
}

/** What the loader passes over in silence, and someone who asks about the configuration should know. */
export function unreadInput(collector: Collector, { dir, environment, env }: MergedSources): Finding[] {
  const { files, dotenv = [] } = collector.definition;
  const read = readDotenvFiles(processScope(collectorFor(collector.definition), env), { dir, environment });
  return [
    ...(environment ? checkEnvironmentName(dir, [...files, ...dotenv], environment) : []),
    ...checkUnreadDotenv(dir, dotenv),
    ...read.files.flatMap(({ source }) => misspeltVariables(collector, source)).map(findingOf),
  ];
}

export function checkMerged(definition: Definition, sources: MergedSources): Finding[] {
  const collector = collectMerged(definition, sources);
  return [...evaluate(collector).problems.map(findingOf), ...unreadInput(collector, sources)];
}
