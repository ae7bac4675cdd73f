import { hasErrors, type Finding } from "../../core/finding.js";
import { settleFindingsIn } from "../../core/ignored.js";
import {
  collectorFor,
  evaluate,
  formatOf,
  processScope,
  readDotenvFiles,
  readSource,
  type Definition,
  type Variables,
} from "../../runtime/index.js";
import type { Settings } from "../../settings/settings.js";
import { definitionOf } from "../definition.js";
import { filesOfAnyEnvironment } from "./environments.js";
import { taggedModel, type LoadTransformations } from "../read-model.js";
import { collectFile } from "./collect-file.js";
import { misspeltVariables } from "./misspelt-variables.js";
import { findingOf } from "./problem-finding.js";

/** Checks each file as one layer: what it lacks may come from another. */
export function checkFiles(
  dir: string,
  definition: Definition,
  files: readonly string[],
  env: Variables,
  environment?: string,
): Finding[] {
  const reading = collectorFor(definition);
  const { files: dotenv } = readDotenvFiles(processScope(reading, env), { dir, environment });
  const problems = files.flatMap((file) => {
    const source = readSource(reading, dir, file);
    if (source === undefined) return [];
    const collector = collectFile(definition, source, { env, dotenv });
    return [
      ...evaluate(collector).problems,
      ...(formatOf(file) === "dotenv" ? misspeltVariables(collector, source) : []),
    ];
  });
  return [...reading.problems, ...problems].map(findingOf);
}

/** Checks the files of all environments; nothing for a project that has no such files, or no options. */
export async function checkEveryEnvironment(
  dir: string,
  settings: Settings,
  transformations: LoadTransformations,
): Promise<readonly Finding[] | undefined> {
  const files = filesOfAnyEnvironment(dir, settings.config.files);
  const read = files.length > 0 ? await taggedModel(dir, settings, transformations) : undefined;
  if (read === undefined) return undefined;
  if (hasErrors(settleFindingsIn(dir, read.findings, settings.severities))) return read.findings;
  // The variables of production are not set where this runs.
  return checkFiles(dir, definitionOf(read.model), files, process.env).filter(
    ({ id }) => id !== "config-variable-unset" && id !== "config-value-skipped",
  );
}
