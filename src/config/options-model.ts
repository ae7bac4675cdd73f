import type { Finding } from "../core/finding.js";
import type { Step } from "../pipeline/generator.js";
import type { ConfigSettings } from "../settings/settings.js";
import type { Declaration } from "../shape/shape.js";
import { settleDefaults } from "./checks/defaults.js";
import { checkKeys } from "./checks/keys.js";
import { checkLeftOut } from "./checks/left-out.js";
import { settleRelations } from "./checks/relations.js";
import { buildModel, type ModelWithFindings } from "./model/build-model.js";
import { withoutPlaces } from "./model/nodes.js";
import type { OptionsTransformation } from "./transformations/transformation.js";

function computeModel(
  declarations: readonly Declaration[],
  settings: ConfigSettings,
  transformations: readonly OptionsTransformation[],
): ModelWithFindings {
  const built = buildModel(declarations, settings);
  const reported: Finding[] = [];
  const context = { settings, report: (finding: Finding): void => void reported.push(finding) };
  const defaulted = settleDefaults(
    transformations.reduce((current, { transform }) => transform(current, context), built.model),
  );
  const { model, findings } = settleRelations(defaulted.model);
  return {
    model: withoutPlaces(model),
    findings: [built.findings, reported, defaulted.findings, findings, checkKeys(model), checkLeftOut(model)].flat(),
  };
}

const runAlways: Step = (_, input, compute) => compute(input);

/** From declarations to the finished model: built, transformed in order, and checked. */
export function optionsModel(
  declarations: readonly Declaration[],
  settings: ConfigSettings,
  transformations: readonly OptionsTransformation[],
  step = runAlways,
): ModelWithFindings {
  return step("model", { declarations, settings }, (input) =>
    computeModel(input.declarations, input.settings, transformations),
  );
}
