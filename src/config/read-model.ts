import { readProject, withProjectReader } from "../compiler/project.js";
import { FindingsError } from "../core/errors.js";
import type { Finding } from "../core/finding.js";
import type { Settings } from "../settings/settings.js";
import { firstLine, tagTexts } from "../shape/doc.js";
import { OPTIONS_TAG } from "./config-generator.js";
import type { ModelWithFindings } from "./model/build-model.js";
import { optionsModel } from "./options-model.js";
import type { OptionsTransformation } from "./transformations/transformation.js";

/** Transformations may be a user's code, which is not run for a project that has no options. */
export type LoadTransformations = () => Promise<readonly OptionsTransformation[]>;

/** The project's model; `undefined` when it has no options. */
export async function taggedModel(
  dir: string,
  settings: Settings,
  transformations: LoadTransformations,
): Promise<ModelWithFindings | undefined> {
  const request = { tag: OPTIONS_TAG, types: [...new Set(Object.values(settings.config.types))] };
  const { declarations, findings } = readProject(dir, settings.tsconfig, request);
  if (findings.length > 0) throw new FindingsError(findings);
  return declarations.length === 0 ? undefined : optionsModel(declarations, settings.config, await transformations());
}

/** The type is bound to the top, or where its own tag puts it. No loader is made, so less about it is an error. */
export async function namedModel(
  dir: string,
  settings: Settings,
  type: string,
  transformations: LoadTransformations,
): Promise<ModelWithFindings> {
  const { declarations, findings: faults } = withProjectReader(dir, [], (reader) =>
    reader.readType(settings.tsconfig, type),
  );
  if (faults.length > 0) throw new FindingsError(faults);
  const sections = tagTexts(declarations[0]?.doc, OPTIONS_TAG).map(firstLine);
  const types = Object.fromEntries((sections.length > 0 ? sections : [""]).map((section) => [section, type]));
  const config = { ...settings.config, types, keyReplacements: {}, excludeRoots: [], excludeKeys: [] };
  const { model, findings } = optionsModel(declarations, config, await transformations());
  const relaxed = findings.map((finding): Finding => {
    const isAboutLoading =
      finding.id === "options-variable-reserved" || (finding.id === "options-member-unbindable" && !finding.place);
    return isAboutLoading ? { ...finding, severity: "warning" } : finding;
  });
  return { model, findings: relaxed };
}
