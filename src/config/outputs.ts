import path from "node:path";
import { outputPath } from "../core/paths.js";
import type { ConfigSettings } from "../settings/settings.js";
import type { Declaration } from "../shape/shape.js";

export function loaderPath({ loader }: ConfigSettings, declarations: readonly Declaration[]): string | undefined {
  const own = declarations.filter(({ place }) => place !== undefined).map(({ module }) => module);
  const [first] = own;
  const dir = first === undefined || own.some((file) => file.startsWith("src/")) ? "src" : path.posix.dirname(first);
  return outputPath(loader, path.posix.join(dir, "config.gen.ts"));
}

export const USUAL_PATHS = {
  docs: "docs/configuration.md",
  html: "docs/configuration.html",
  schema: "config.schema.json",
  envExample: ".env.example",
} as const;

/** Where this project's documents and loader are, or would be if they were switched on. */
export function usualOutputs({ loader, docs, html, schema, envExample }: ConfigSettings): string[] {
  const named = [loader, docs, html, schema, envExample].filter((setting) => typeof setting === "string");
  return [...Object.values(USUAL_PATHS), ...named.flatMap((setting) => outputPath(setting, setting) ?? [])];
}
