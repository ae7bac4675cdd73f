import { renderSchema } from "../config/generators/schema.js";
import type { ConfigDocument } from "./shared/config-document.js";
import type { ConfigCommandOptions } from "./shared/options.js";
import { readOptions } from "./shared/read-options.js";

/** The JSON Schema of one configuration file. */
export async function configSchema(options: ConfigCommandOptions = {}): Promise<ConfigDocument> {
  const { model, settings, findings } = await readOptions(options);
  return { text: renderSchema(model, settings.config.title), findings };
}
