import path from "node:path";
import { TypepactError } from "../core/errors.js";
import { relativePath } from "../core/paths.js";
import { findWorkspaceRoot } from "../core/workspace.js";
import { ConfigError, formatProblem, type ConfigProblem } from "../runtime/index.js";
import { loadConfig } from "./settings.gen.js";
import type { Settings, WrittenSettings } from "./settings.js";

export const SETTINGS_FILE = "typepact.json";

/** The files that a project's settings come from, earliest first, whether or not they exist. */
export function settingsFiles(dir: string): string[] {
  const dirs = new Set([findWorkspaceRoot(dir) ?? dir, dir]);
  return [...dirs].map((holder) => relativePath(dir, path.join(holder, SETTINGS_FILE)));
}

function withDotenvSplit(settings: WrittenSettings): Settings {
  const { dotenv } = settings.config;
  if (!Array.isArray(dotenv)) return { ...settings, config: { ...settings.config, dotenv } };
  const [first = false, ...laterDotenv] = dotenv;
  return { ...settings, config: { ...settings.config, dotenv: first, laterDotenv } };
}

/** Built-in defaults, under the workspace root's settings, under the package's. A misspelt setting is an error. */
export function readSettings(dir: string): Settings {
  const problems: ConfigProblem[] = [];
  const onWarning = (warning: ConfigProblem): void => {
    if (warning.id === "config-key-unknown") problems.push(warning);
  };
  try {
    const settings = loadConfig({ dir, files: settingsFiles(dir), env: {}, argv: [], onWarning });
    if (problems.length === 0) return withDotenvSplit(settings);
  } catch (error) {
    if (!(error instanceof ConfigError)) throw error;
    problems.push(...error.problems);
  }
  throw new TypepactError(problems.map(formatProblem).join("\n"));
}
