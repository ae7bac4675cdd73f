import { existsSync, realpathSync, statSync } from "node:fs";
import path from "node:path";

/** The candidates that are files on disk and not wanted, under their own name or, through a link or letter case, another. */
export function leftoversOf(dir: string, candidates: readonly string[], wanted: readonly string[]): string[] {
  const full = (file: string): string => path.resolve(dir, file);
  const isFile = (file: string): boolean => existsSync(full(file)) && statSync(full(file)).isFile();
  const realPath = (file: string): string => realpathSync.native(full(file));
  const names = new Set(wanted);
  const others = [...new Set(candidates)].filter((file) => !names.has(file) && isFile(file));
  const taken = new Set(others.length > 0 ? wanted.filter(isFile).map(realPath) : []);
  return others.filter((file) => !taken.has(realPath(file)));
}
