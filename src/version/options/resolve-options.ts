import { VersionError } from "../errors.js";
import { inherit } from "./inherit.js";
import { UnreadableJson } from "./lenient-json.js";
import type { VersionOptions } from "./options.js";
import { parseVersionJson, parseVersionText, type ParsedOptions } from "./parse-options.js";
import type { PathFilter } from "./path-filters.js";

export const VERSION_JSON = "version.json";
export const VERSION_TEXT = "version.txt";

export interface VersionFile {
  /** From the root of the repository. */
  readonly path: string;
  /** What messages call it. */
  readonly label: string;
  /** The directory that its filters are relative to. */
  readonly dir: string;
  /** The same, if it does not inherit and that is another directory. */
  readonly baseDir?: string;
  readonly text: string;
}

/** The settings in effect for a directory. */
export interface ResolvedOptions {
  /** Absent if no file is usable. */
  readonly options?: VersionOptions | undefined;
  /** The nearest file that declares the version, from the root of the repository. */
  readonly declaringFile?: string | undefined;
  /** The filters that weigh a commit. They include inherited ones that `options` no longer shows. */
  readonly heightFilters?: readonly PathFilter[] | undefined;
  /** One for each file that was skipped. */
  readonly warnings: readonly string[];
}

/** The root of the repository, which is the empty path, and each directory down to the project. */
export function directoriesDownTo(project: string): string[] {
  const segments = project === "" ? [] : project.split("/");
  return ["", ...segments.map((_, index) => segments.slice(0, index + 1).join("/"))];
}

/** Decodes as .NET does: by the byte order mark, or else as UTF-8, whatever the bytes. */
export function decodeVersionFile(bytes: Buffer): string {
  const mark = bytes.toString("hex", 0, 2);
  return new TextDecoder({ fffe: "utf-16le", feff: "utf-16be" }[mark] ?? "utf-8").decode(bytes);
}

function parseFile({ path: file, label, dir, baseDir = dir, text }: VersionFile): ParsedOptions | UnreadableJson {
  try {
    if (file.toLowerCase().endsWith(VERSION_TEXT)) return parseVersionText(text, label);
    const parsed = parseVersionJson(text, baseDir, label);
    return parsed.inherits && baseDir !== dir ? parseVersionJson(text, dir, label) : parsed;
  } catch (error) {
    if (error instanceof UnreadableJson) return error;
    throw error;
  }
}

/** Folds a project's version files, given from the root down. A later file replaces the earlier, unless it inherits. */
export function resolveOptions(files: readonly VersionFile[]): ResolvedOptions {
  const warnings: string[] = [];
  let resolved: ResolvedOptions = { warnings };
  let addsFilters = false;
  for (const file of files) {
    const parsed = parseFile(file);
    if (parsed instanceof UnreadableJson) {
      warnings.push(`${file.label} is ignored, as nbgv ignores it: ${parsed.message}`);
      continue;
    }
    const { options, inherits } = parsed;
    const declaringFile = options.version && file.path;
    if (!inherits) {
      resolved = { options, declaringFile, heightFilters: options.pathFilters, warnings };
      // nbgv adds to the list of the base file, but replaces any other.
      addsFilters = options.pathFilters !== undefined;
      continue;
    }
    if (resolved.options === undefined) {
      throw new VersionError(
        "badSettings",
        `${file.label} inherits, but no directory above it has a usable version.json; add one, or remove "inherit"`,
      );
    }
    const kept = addsFilters ? (resolved.heightFilters ?? []) : [];
    resolved = {
      options: inherit(resolved.options, options, file.label),
      declaringFile: declaringFile ?? resolved.declaringFile,
      heightFilters: options.pathFilters ? [...kept, ...options.pathFilters] : resolved.heightFilters,
      warnings,
    };
  }
  return resolved;
}
