import { readProject, withProjectReader } from "../compiler/project.js";
import { OPTIONS_TAG } from "../config/config-generator.js";
import type { ModelWithFindings } from "../config/model/build-model.js";
import type { OptionsModel } from "../config/model/model.js";
import { optionsModel } from "../config/options-model.js";
import type { OptionsTransformation } from "../config/transformations/transformation.js";
import { FindingsError, NotApplicable } from "../core/errors.js";
import { hasErrors, settleFindings, type Finding } from "../core/finding.js";
import { projectDirectory } from "../core/paths.js";
import { readSettings } from "../settings/read-settings.js";
import type { Settings } from "../settings/settings.js";
import { firstLine, tagTexts } from "../shape/doc.js";
import { loadTransformations } from "./extensions.js";
import type { ProjectOptions } from "./project-options.js";

/** What the `config` commands take. */
export interface ConfigCommandOptions extends ProjectOptions {
  /** Work on this type alone, `FILE#Name` or `PACKAGE#Name`, instead of the project's options. */
  readonly type?: string | undefined;
}

export interface ProjectModel {
  readonly dir: string;
  readonly settings: Settings;
  readonly model: OptionsModel;
  /** Warnings about the types. */
  readonly findings: readonly Finding[];
}

/** The project's model; `undefined` when it has no options. */
export async function taggedModel(
  dir: string,
  settings: Settings,
  transformations?: readonly OptionsTransformation[],
): Promise<ModelWithFindings | undefined> {
  const request = { tag: OPTIONS_TAG, types: [...new Set(Object.values(settings.config.types))] };
  const { declarations, findings } = readProject(dir, settings.tsconfig, request);
  if (findings.length > 0) throw new FindingsError(findings);
  return declarations.length === 0
    ? undefined
    : optionsModel(declarations, settings.config, transformations ?? (await loadTransformations(dir, settings)));
}

/** The type is bound to the top, or where its own tag puts it. No loader is made, so less about it is an error. */
async function namedModel(dir: string, settings: Settings, type: string): Promise<ModelWithFindings> {
  const { declarations, findings: faults } = withProjectReader(dir, [], (reader) =>
    reader.readType(settings.tsconfig, type),
  );
  if (faults.length > 0) throw new FindingsError(faults);
  const sections = tagTexts(declarations[0]?.doc, OPTIONS_TAG).map(firstLine);
  const types = Object.fromEntries((sections.length > 0 ? sections : [""]).map((section) => [section, type]));
  const config = { ...settings.config, types, keyReplacements: {}, excludeRoots: [], excludeKeys: [] };
  const { model, findings } = optionsModel(declarations, config, await loadTransformations(dir, settings));
  const relaxed = findings.map((finding): Finding => {
    const isAboutLoading =
      finding.id === "options-variable-reserved" || (finding.id === "options-member-unbindable" && !finding.place);
    return isAboutLoading ? { ...finding, severity: "warning" } : finding;
  });
  return { model, findings: relaxed };
}

export async function readOptions({ dir: named, type }: ConfigCommandOptions): Promise<ProjectModel> {
  const dir = projectDirectory(named);
  const settings = readSettings(dir);
  const read = type === undefined ? await taggedModel(dir, settings) : await namedModel(dir, settings, type);
  if (read === undefined) {
    throw new NotApplicable(
      "this project has no options; tag an exported interface with /** @options KEY */, or name a type with --type FILE#Name",
    );
  }
  const findings = settleFindings(read.findings, settings.severities);
  if (hasErrors(findings)) throw new FindingsError(findings);
  return { dir, settings, model: read.model, findings };
}
