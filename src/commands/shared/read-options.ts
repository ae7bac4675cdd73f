import type { OptionsModel } from "../../config/model/model.js";
import { namedModel, taggedModel, type LoadTransformations } from "../../config/read-model.js";
import { FindingsError, NotApplicable } from "../../core/errors.js";
import { hasErrors, type Finding } from "../../core/finding.js";
import { settleFindingsIn } from "../../core/ignored.js";
import { projectDirectory } from "../../core/paths.js";
import { loadTransformations } from "../../extensions/load.js";
import { readSettings } from "../../settings/read-settings.js";
import type { Settings } from "../../settings/settings.js";
import type { ConfigCommandOptions } from "./options.js";

export interface ProjectModel {
  readonly dir: string;
  readonly settings: Settings;
  readonly model: OptionsModel;
  /** Warnings about the types. */
  readonly findings: readonly Finding[];
}

export async function readOptions({ dir: named, type }: ConfigCommandOptions): Promise<ProjectModel> {
  const dir = projectDirectory(named);
  const settings = readSettings(dir);
  const transformations: LoadTransformations = () => loadTransformations(dir, settings);
  const read = await (type === undefined
    ? taggedModel(dir, settings, transformations)
    : namedModel(dir, settings, type, transformations));
  if (read === undefined) {
    throw new NotApplicable(
      "this project has no options; tag an exported interface with /** @options KEY */, or name a type with --type FILE#Name",
    );
  }
  const findings = settleFindingsIn(dir, read.findings, settings.severities);
  if (hasErrors(findings)) throw new FindingsError(findings);
  return { dir, settings, model: read.model, findings };
}
