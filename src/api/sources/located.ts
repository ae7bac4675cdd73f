import type { UndecidedChange } from "../change.js";
import type { PackageFiles } from "./package-files.js";

/** One version of a package, on disk. */
export interface Located {
  /** Names the source in messages. */
  readonly label: string;
  /** The real path of the package. */
  readonly root: string;
  /** A directory may be of either other form. */
  readonly form: "packed" | "checkout" | "directory";
  /** Of a fetched version: a folder above it that sees the project's packages, and may hold more. */
  readonly surroundings?: string;
  /** The names of all its files, where only those that bear on types are on disk. */
  readonly fileNames?: readonly string[];
  /** Of a tarball: the content of its scripts, which are not on disk. */
  readonly packedFiles?: PackageFiles;
  /** What could not be fetched. */
  readonly gaps: readonly UndecidedChange[];
  /** The files that git ignores, and for which those of the working tree stand in. */
  readonly standIns?: ReadonlySet<string>;
}

/** A lone dot is lost in a sentence. */
export function labelOf(source: string): string {
  return source === "." ? "this package" : source;
}
