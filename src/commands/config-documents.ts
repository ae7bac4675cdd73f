import { renderMarkdown } from "../config/generators/markdown.js";
import { renderSchema } from "../config/generators/schema.js";
import type { Finding } from "../core/finding.js";
import { readOptions, type ConfigOptions } from "./read-options.js";

/** A document about a project's options. */
export interface ConfigDocument {
  /** The whole of it. */
  readonly text: string;
  /** Warnings and notices about the types. */
  readonly findings: readonly Finding[];
}

/** The reference to a project's configuration. */
export async function configDocs(options: ConfigOptions = {}): Promise<ConfigDocument> {
  const { model, settings, findings } = await readOptions(options);
  return { text: renderMarkdown(model, settings.config.title), findings };
}

/** The JSON Schema of one configuration file. */
export async function configSchema(options: ConfigOptions = {}): Promise<ConfigDocument> {
  const { model, settings, findings } = await readOptions(options);
  return { text: renderSchema(model, settings.config.title), findings };
}
