import type { ConfigSettings } from "../../settings/settings.js";
import type { OptionNode, OptionSources } from "./model.js";

/** The patterns of the `.env` files, earliest first, from a model's sources or from the settings. */
export function dotenvFiles({ dotenv, laterDotenv = [] }: OptionSources | ConfigSettings): string[] {
  return dotenv ? [dotenv === true ? ".env" : dotenv, ...laterDotenv] : [];
}

/** The variables that `@env` names. The first that is set wins. */
export function namedVariablesOf({ variable, otherVariables = [] }: OptionNode): string[] {
  return variable === undefined ? [] : [variable, ...otherVariables];
}
