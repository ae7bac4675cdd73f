import { statSync } from "node:fs";
import path from "node:path";
import { readManifest } from "../../core/manifest.js";
import { isFile, relativePath } from "../../core/paths.js";
import { objectOrEmpty, readBytesIfPresent, textOrUndefined, type JsonObject } from "../../core/read.js";
import { compareText } from "../../core/strings.js";
import { filesIn } from "../sources/folders.js";
import { DECLARATION } from "../sources/layout.js";
import { SCRIPT, SCRIPT_LIMITS, type PackageFiles } from "../sources/package-files.js";
import { exportFor, exportsMap, targetsIn } from "./exports-map.js";

/** What a package offers besides its types. */
export interface Offer {
  /** Its package.json as consumers get it. */
  readonly manifest: JsonObject;
  /** Whether its files are all there. A checkout lacks what its build makes. */
  readonly isBuilt: boolean;
  /** Their paths, each starting with `./`. */
  readonly files: () => ReadonlySet<string>;
  /** The text of one of them that is JavaScript; nothing if it is not there, or is past `SCRIPT_LIMITS`. */
  readonly readScript: (target: string) => string | undefined;
}

function scriptOnDisk(file: string): Buffer | undefined {
  return isFile(file) && statSync(file).size <= SCRIPT_LIMITS.eachBytes ? readBytesIfPresent(file) : undefined;
}

/** `names` are those of the files, where not all are on disk. `packed` has the scripts of a tarball. */
export function offerAt(
  root: string,
  { manifest = readManifest(root) ?? {}, isBuilt = true } = {},
  names?: readonly string[],
  packed?: PackageFiles,
): Offer {
  let files: ReadonlySet<string> | undefined;
  const list = (): readonly string[] => names ?? filesIn(root).map((file) => relativePath(root, file));
  const offer: Offer = {
    manifest,
    isBuilt,
    files: () => (files ??= new Set(list().map((name) => `./${name}`))),
    readScript: (target) => {
      if (!SCRIPT.test(target) || !hasFile(offer, target)) return undefined;
      return (packed ? packed.get(path.posix.normalize(target)) : scriptOnDisk(path.join(root, target)))?.toString();
    },
  };
  return offer;
}

export function hasFile({ files }: Offer, target: string): boolean {
  return files().has(`./${path.posix.normalize(target)}`);
}

/** A pattern may take in a declaration file that no code stands behind, such as a note to old compilers. */
export function lacksCode(offer: Offer, subpath: string): boolean {
  const map = exportsMap(offer.manifest);
  const targets = map ? targetsIn(exportFor(map, subpath)) : [subpath];
  return offer.isBuilt && !targets.some((target) => !DECLARATION.test(target) && hasFile(offer, target));
}

/** The names of a package's commands. */
export function binsOf({ bin, name }: JsonObject): string[] {
  if (typeof bin !== "string") return Object.keys(objectOrEmpty(bin)).sort(compareText);
  return [(textOrUndefined(name) ?? "package").replace(/^@.*\//, "")];
}
