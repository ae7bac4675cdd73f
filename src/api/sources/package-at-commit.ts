import path from "node:path";
import { TypepactError } from "../../core/errors.js";
import { filesAtCommit, prefixOf, readCommitted, readObjects, topOf, type CommittedFile } from "../../core/history.js";
import { readManifest } from "../../core/manifest.js";
import { objectOrEmpty, parseJsonText, textOrUndefined, type JsonObject } from "../../core/read.js";
import { SharedMemo } from "../../core/scratch.js";
import { decodeText, EncodingFault } from "../../text/decode.js";
import { WorkspaceView } from "./workspace-view.js";

/** A package as a commit has it. */
export interface CommittedPackage {
  /** From the top of the tree, with a `/` at its end; empty for the top. */
  readonly folder: string;
  /** Nothing for one that is no JSON. Whoever needs more than the folder then reports that. */
  readonly manifest: JsonObject | undefined;
}

/** A copy there may have the name of a real package. */
const SAMPLE_FOLDER = /(^|\/)(node_modules|(__)?(fixtures?|tests?|mocks|templates?)(__)?)\//;

export function manifestIn(bytes: Buffer): JsonObject | undefined {
  try {
    return objectOrEmpty(parseJsonText(decodeText(bytes).text, "package.json"));
  } catch (error) {
    if (error instanceof TypepactError || error instanceof EncodingFault) return undefined;
    throw error;
  }
}

function packagesAmong(dir: string, files: readonly CommittedFile[]): CommittedPackage[] {
  return Array.from(readCommitted(dir, files), ([{ name }, bytes]) => ({
    folder: name.slice(0, -"package.json".length),
    manifest: manifestIn(bytes),
  }));
}

function nameOf(found: Pick<CommittedPackage, "manifest"> | undefined): string | undefined {
  return textOrUndefined(found?.manifest?.["name"]);
}

const committedManifests = new SharedMemo<ReadonlyMap<string, Buffer | undefined>>();

/** A whole workspace is read at once, as starting git takes longer than reading a hundred files. */
function manifestsInPlace(dir: string, commit: string): ReadonlyMap<string, Buffer | undefined> {
  const { root, members } = WorkspaceView.around(dir);
  const folders = [...new Set([root, ...members.values(), dir].map(prefixOf))];
  const contents = readObjects(
    dir,
    folders.map((folder) => `${commit}:${folder}package.json`),
  );
  return new Map(folders.map((folder) => [folder, contents.next().value]));
}

/** What a commit has in the folder that a package is in today, if anything. */
export function packageInPlace(dir: string, commit: string): CommittedPackage | undefined {
  const folder = prefixOf(dir);
  const known = committedManifests.get(`${topOf(dir)} ${commit}`, () => manifestsInPlace(dir, commit));
  const bytes = (known.has(folder) ? known : manifestsInPlace(dir, commit)).get(folder);
  return bytes && { folder, manifest: manifestIn(bytes) };
}

/**
 * Finds the package of a directory in a commit: by its name, wherever it was, or else as what the same folder held under
 * a name that is gone. Nothing if the package is new since.
 */
export function packageAtCommit(dir: string, commit: string): CommittedPackage | undefined {
  const name = nameOf({ manifest: readManifest(dir) });
  const own = `${prefixOf(dir)}package.json`;
  // This spares listing the whole tree. If it fails, the listing tells a package that is not there from a fault.
  const found = packageInPlace(dir, commit);
  if (found && (name === undefined || nameOf(found) === name)) return found;
  const manifests = filesAtCommit(dir, commit).filter((file) => path.posix.basename(file.name) === "package.json");
  const [here] = packagesAmong(
    dir,
    manifests.filter((file) => file.name === own),
  );
  if (name === undefined || nameOf(here) === name) return here;
  const others = manifests
    .filter((file) => !SAMPLE_FOLDER.test(file.name))
    .sort((a, b) => a.name.split("/").length - b.name.split("/").length);
  const moved = packagesAmong(dir, others).find((other) => nameOf(other) === name);
  const isAnothers = WorkspaceView.around(dir).members.has(nameOf(here) ?? "");
  return moved ?? (isAnothers ? undefined : here);
}
