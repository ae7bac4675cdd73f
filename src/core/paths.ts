import { existsSync, realpathSync, statSync } from "node:fs";
import path from "node:path";
import { TypepactError } from "./errors.js";

export function toPosix(file: string): string {
  return file.split(path.sep).join("/");
}

export function relativePath(dir: string, file: string): string {
  return toPosix(path.relative(dir, path.resolve(dir, file)));
}

export function isDirectory(file: string): boolean {
  return existsSync(file) && statSync(file).isDirectory();
}

export function isFile(file: string): boolean {
  return existsSync(file) && statSync(file).isFile();
}

export function isInside(dir: string, file: string): boolean {
  const relative = path.relative(dir, file);
  return relative.split(path.sep)[0] !== ".." && !path.isAbsolute(relative);
}

/** The directory and each one above it. */
export function ancestorsOf(dir: string): string[] {
  const parent = path.dirname(dir);
  return parent === dir ? [dir] : [dir, ...ancestorsOf(parent)];
}

/** The compiler and git both answer with real paths, so a project starts from one. */
export function projectDirectory(dir = "."): string {
  if (!isDirectory(dir)) throw new TypepactError(`${dir} is not a directory; name the directory of a project`);
  return realpathSync.native(dir);
}

/** The path that an output setting stands for, or `undefined` when the output is off. */
export function outputPath(setting: boolean | string, usual: string): string | undefined {
  if (typeof setting === "boolean") return setting ? usual : undefined;
  return path.posix.normalize(setting.replaceAll("\\", "/"));
}

/** Where typepact itself is installed. */
export function ownPath(file: string): URL {
  return new URL(`../../${file}`, import.meta.url);
}
