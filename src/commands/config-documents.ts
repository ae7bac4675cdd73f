import { renderHtml } from "../config/generators/html.js";
import { renderMarkdown } from "../config/generators/markdown.js";
import { renderSchema } from "../config/generators/schema.js";
import type { Finding } from "../core/finding.js";
import { readOptions, type ConfigCommandOptions } from "./read-options.js";

/** A document about a project's options. */
export interface ConfigDocument {
  /** The whole of it. */
  readonly text: string;
  /** Warnings and notices about the types. */
  readonly findings: readonly Finding[];
}

/** Which reference to make. */
export interface ConfigDocsOptions extends ConfigCommandOptions {
  /** By default, Markdown. */
  readonly format?: "markdown" | "html" | undefined;
}

/** The reference to a project's configuration. */
export async function configDocs(options: ConfigDocsOptions = {}): Promise<ConfigDocument> {
  const { model, settings, findings } = await readOptions(options);
  const render = options.format === "html" ? renderHtml : renderMarkdown;
  return { text: render(model, settings.config.title), findings };
}

/** The JSON Schema of one configuration file. */
export async function configSchema(options: ConfigCommandOptions = {}): Promise<ConfigDocument> {
  const { model, settings, findings } = await readOptions(options);
  return { text: renderSchema(model, settings.config.title), findings };
}
