import path from "node:path";
import { hasErrors, settleFindings, type Finding } from "../../core/finding.js";
import {
  Collector,
  evaluate,
  isPresentFile,
  readSource,
  type Definition,
  type Variables,
} from "../../runtime/index.js";
import type { Settings } from "../../settings/settings.js";
import { definitionOf } from "../definition.js";
import { filesOfAnyEnvironment } from "../parser-packages.js";
import { taggedModel, type LoadTransformations } from "../read-model.js";
import { collectFile } from "./collect-file.js";
import { findingOf } from "./problem-finding.js";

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

/** Checks the files of all environments; nothing for a project that has no such files, or no options. */
export async function checkEveryEnvironment(
  dir: string,
  settings: Settings,
  transformations: LoadTransformations,
): Promise<readonly Finding[] | undefined> {
  const files = filesOfAnyEnvironment(dir, settings.config.files);
  const read = files.length > 0 ? await taggedModel(dir, settings, transformations) : undefined;
  if (read === undefined) return undefined;
  if (hasErrors(settleFindings(read.findings, settings.severities))) return read.findings;
  // The variables of production are not set where this runs.
  return checkFiles(dir, definitionOf(read.model), files, process.env).filter(
    ({ id }) => id !== "config-variable-unset",
  );
}
