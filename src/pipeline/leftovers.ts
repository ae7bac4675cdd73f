import { existsSync, readdirSync, realpathSync, statSync, type Dirent } from "node:fs";
import path from "node:path";
import { TypepactError } from "../core/errors.js";
import { hasGitFolder, runGit } from "../core/git.js";
import { relativePath } from "../core/paths.js";
import { isMarkedFor } from "./marking.js";
import { filesUnder, headOf } from "./project-files.js";

/** What is never generated, and often there in great numbers. */
const FOREIGN = /(^|\/)node_modules\/|\.(png|jpe?g|gif|webp|avif|ico|woff2?|ttf|mp[34]|pdf|zip|t?gz|wasm|map|snap)$/i;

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

/** What git does not ignore, which spares a walk through builds and caches. Empty where git cannot tell. */
function filesOfRepository(dir: string): string[] {
  if (!hasGitFolder(dir)) return [];
  try {
    const { isSuccess, bytes } = runGit(dir, ["ls-files", "-z", "--cached", "--others", "--exclude-standard"]);
    return isSuccess ? bytes.toString().split("\0").slice(0, -1) : [];
  } catch (error) {
    if (error instanceof TypepactError) return [];
    throw error;
  }
}

function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch {
    // Nothing could have been generated into a folder that cannot be read.
    return [];
  }
}

/** The files anywhere in a project whose marker says that they were generated where they are. */
export function findOutputs(dir: string, isKnown: (file: string) => boolean): string[] {
  const listed = filesOfRepository(dir);
  const files =
    listed.length > 0 ? listed : filesUnder(dir, Infinity, entriesOf).map((file) => relativePath(dir, file));
  return files.filter(
    (file) => !FOREIGN.test(file) && !isKnown(file) && isMarkedFor(file, headOf(path.join(dir, file))),
  );
}
