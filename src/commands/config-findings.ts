import { existsSync } from "node:fs";
import path from "node:path";
import { TypepactError } from "../core/errors.js";
import type { Finding } from "../core/finding.js";
import { isDirectory, relativePath } from "../core/paths.js";
import { formatOf, isWarning, type PlacedProblem } from "../runtime/index.js";
import { positionOf } from "../text/origin.js";

/** A loader only warns about an unknown key, so that a service still starts; a check refuses it. */
export function findingOf({ id, message, origin }: PlacedProblem): Finding {
  const severity = isWarning({ id }) && id !== "config-key-unknown" ? "warning" : "error";
  const label = origin?.source.label ?? "";
  const position = origin && positionOf(origin);
  if (position || formatOf(label)) return { id, severity, message, place: { file: label, ...position } };
  return { id, severity, message: label === "" ? message : `${label}: ${message}` };
}

/** The files as the project names them. One that is not there, or has no known format, stops the command. */
export function namedFiles(dir: string, files: readonly string[]): string[] {
  const labels = files.map((file) => {
    const full = path.resolve(dir, file);
    if (!existsSync(full) || isDirectory(full))
      throw new TypepactError(`${file} is not a file in ${dir}; check the path`);
    if (formatOf(file)) return relativePath(dir, full);
    throw new TypepactError(`${file} has no known format; name a .json, .jsonc, .yaml, .yml, .toml, .ini or .env file`);
  });
  return [...new Set(labels)];
}
