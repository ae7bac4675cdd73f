import { renderHtml } from "../config/generators/html.js";
import { renderMarkdown } from "../config/generators/markdown.js";
import type { ConfigDocument } from "./shared/config-document.js";
import type { ConfigCommandOptions } from "./shared/options.js";
import { readOptions } from "./shared/read-options.js";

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
