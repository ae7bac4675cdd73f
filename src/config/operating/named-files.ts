import { existsSync } from "node:fs";
import path from "node:path";
import { TypepactError } from "../../core/errors.js";
import { isDirectory, relativePath } from "../../core/paths.js";
import { formatOf } from "../../runtime/index.js";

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
