import { closeSync, openSync, readdirSync, readSync, type Dirent } from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { loadModule } from "../core/lazy-modules.js";
import { rangesIn } from "../core/manifest.js";
import { isOutputOfGenerate, MARKER_REACH } from "../core/marker.js";
import { ancestorsOf, isDirectory, isFile, relativePath } from "../core/paths.js";
import { readJsonIfPresent, readTextIfPresent, textOrUndefined, type JsonObject } from "../core/read.js";
import { compareText, withLineFeeds } from "../core/strings.js";
import { unwatched, type ReadListener } from "../inputs/fs-reads.js";
import type { GeneratorContext, GeneratorProject } from "./generator.js";

/** The part of a file in which the marker would be; empty if the file cannot be read. */
export function headOf(file: string): string {
  const bytes = Buffer.allocUnsafe(MARKER_REACH);
  let descriptor: number | undefined;
  try {
    descriptor = openSync(file, "r");
    return withLineFeeds(bytes.toString("utf8", 0, readSync(descriptor, bytes)));
  } catch {
    return "";
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

/** The files down to a depth, without packages and git's own. A link to a folder could lead in a circle. */
export function filesUnder(dir: string, depth: number, entriesOf: (folder: string) => readonly Dirent[]): string[] {
  return entriesOf(dir).flatMap((entry) => {
    const file = path.join(dir, entry.name);
    if (!entry.isDirectory()) return entry.isFile() || isFile(file) ? [file] : [];
    return depth > 1 && !/^(node_modules|\.git)$/.test(entry.name) ? filesUnder(file, depth - 1, entriesOf) : [];
  });
}

function listFiles(dir: string, pattern: string, note: ReadListener): string[] {
  const picomatch = loadModule("picomatch");
  const { base, glob } = picomatch.scan(pattern);
  const [top, rest] = glob === "" ? [path.dirname(base), path.basename(base)] : [base, glob];
  const start = path.resolve(dir, top);
  const isMatch = picomatch(rest);
  const entriesOf = (folder: string): Dirent[] => {
    note({ aspect: "entries", file: folder });
    return isDirectory(folder) ? readdirSync(folder, { withFileTypes: true }) : [];
  };
  // With generated files, a second run would list what the first could not.
  return filesUnder(start, rest.includes("**") ? Infinity : rest.split("/").length, entriesOf)
    .filter((file) => isMatch(relativePath(start, file)) && !isOutputOfGenerate(headOf(file)))
    .map((file) => relativePath(dir, file))
    .sort(compareText);
}

function projectAt(dir: string, note: ReadListener): GeneratorProject {
  const manifestIn = (folder: string): JsonObject | undefined => {
    const file = path.join(folder, "package.json");
    note({ aspect: "content", file });
    return readJsonIfPresent(file, relativePath(dir, file));
  };
  const installedVersion = (name: string): string | undefined => {
    for (const folder of ancestorsOf(dir)) {
      const installed = manifestIn(path.join(folder, "node_modules", name));
      if (installed) return textOrUndefined(installed["version"]);
    }
    return undefined;
  };
  // The manifest is read only for a generator that asks.
  return {
    dir,
    get manifest() {
      return manifestIn(dir) ?? {};
    },
    get dependencies() {
      return Object.fromEntries([...rangesIn(manifestIn(dir))].sort(([a], [b]) => compareText(a, b)));
    },
    installedVersion,
  };
}

function checkName(call: string, given: unknown, example: string): string {
  if (typeof given === "string" && given !== "") return given;
  throw new Error(`${call} needs a text such as "${example}", but got ${JSON.stringify(given)}`);
}

/** The part of a generator's context that looks at the disk. Each look is noted before it is taken. */
export function projectAccess(
  dir: string,
  note: ReadListener,
): Pick<GeneratorContext, "project" | "readFile" | "listFiles"> {
  const readFile = (given: string | URL): string | undefined => {
    const name = given instanceof URL ? fileURLToPath(given) : checkName("readFile", given, "data/messages.json");
    const file = path.resolve(dir, name);
    note({ aspect: "content", file });
    const text = readTextIfPresent(file, relativePath(dir, file));
    // A checkout with CRLF must generate the same bytes.
    return text && withLineFeeds(text);
  };
  return {
    project: projectAt(dir, note),
    readFile,
    listFiles: (pattern) => unwatched(() => listFiles(dir, checkName("listFiles", pattern, "locales/*.json"), note)),
  };
}
