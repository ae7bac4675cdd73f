import { realpathSync } from "node:fs";
import path from "node:path";
import { TypepactError } from "../../core/errors.js";
import { isDirectory, isFile, relativePath } from "../../core/paths.js";
import { filesIn } from "../sources/folders.js";
import { CODE, DECLARATION } from "../sources/layout.js";

const MOST_FILES = 20_000;

const BUILT = /(^|\/)(dist|build|out|coverage)\/.*\.[cm]?js$|\.min\.js$/;

function isCode(file: string): boolean {
  return CODE.test(file) && !DECLARATION.test(file);
}

function codeAt(dir: string, written: string): string[] {
  const place = path.resolve(dir, written);
  if (!isDirectory(place) && !isFile(place))
    throw new TypepactError(`--usage ${written} is no directory or file; name code that uses the package`);
  const real = realpathSync.native(place);
  const files = isFile(real) ? [real] : filesIn(real).filter((file) => !BUILT.test(relativePath(real, file)));
  if (files.some(isCode)) return files.filter(isCode);
  throw new TypepactError(`--usage ${written} has no TypeScript or JavaScript; name code that uses the package`);
}

/** The real paths of the code at some paths, without installed packages, hidden folders and built scripts. */
export function usageFiles(dir: string, paths: readonly string[]): string[] {
  const files = [...new Set(paths.flatMap((written) => codeAt(dir, written)))].sort();
  if (files.length <= MOST_FILES) return files;
  throw new TypepactError(`--usage names ${files.length} files, and ${MOST_FILES} are the most; name fewer folders`);
}
