import { readManifest } from "../../core/manifest.js";
import { relativePath } from "../../core/paths.js";
import type { JsonObject } from "../../core/read.js";
import { filesIn } from "../sources/folders.js";

/** What a package offers besides its types. */
export interface Offer {
  /** Its package.json as consumers get it. */
  readonly manifest: JsonObject;
  /** Whether its files are all there. A checkout lacks what its build makes. */
  readonly isBuilt: boolean;
  /** Their paths, each starting with `./`. */
  readonly files: () => ReadonlySet<string>;
}

/** `names` are those of the files, where not all are on disk. */
export function offerAt(
  root: string,
  { manifest = readManifest(root) ?? {}, isBuilt = true } = {},
  names?: readonly string[],
): Offer {
  let files: ReadonlySet<string> | undefined;
  const list = (): readonly string[] => names ?? filesIn(root).map((file) => relativePath(root, file));
  return { manifest, isBuilt, files: () => (files ??= new Set(list().map((name) => `./${name}`))) };
}
