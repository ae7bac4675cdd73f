import type { Finding } from "../../core/finding.js";
import type { ConfigSettings } from "../../settings/settings.js";
import type { OptionsModel } from "../model/model.js";

/** What a transformation works with, besides the model. */
export interface TransformationContext {
  /** The `config` settings. */
  readonly settings: ConfigSettings;
  /** Adds a finding. */
  readonly report: (finding: Finding) => void;
}

/** One refinement of the options model. */
export interface OptionsTransformation {
  /** Names it in traces and findings. */
  readonly name: string;
  /** Gives a new model, and depends on nothing but its arguments. */
  readonly transform: (model: OptionsModel, context: TransformationContext) => OptionsModel;
}

/** Gives a transformation its type. */
export function defineTransformation(transformation: OptionsTransformation): OptionsTransformation {
  return transformation;
}
