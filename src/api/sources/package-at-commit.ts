import path from "node:path";
import { TypepactError } from "../../core/errors.js";
import { git, runGit } from "../../core/git.js";
import { filesAtCommit, readCommitted, type CommittedFile } from "../../core/history.js";
import { readManifest } from "../../core/manifest.js";
import { objectOrEmpty, parseJsonText, textOrUndefined, type JsonObject } from "../../core/read.js";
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

function manifestIn(bytes: Buffer): JsonObject | undefined {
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

/**
 * Finds the package of a directory in a commit: by its name, wherever it was, or else as what the same folder held under
 * a name that is gone. Nothing if the package is new since.
 */
export function packageAtCommit(dir: string, commit: string): CommittedPackage | undefined {
  const name = nameOf({ manifest: readManifest(dir) });
  const folder = git(dir, ["rev-parse", "--show-prefix"]);
  const own = `${folder}package.json`;
  // This spares listing the whole tree. If it fails, the listing tells a package that is not there from a fault.
  const usual = runGit(dir, ["cat-file", "blob", `${commit}:${own}`]);
  const found = usual.isSuccess ? { folder, manifest: manifestIn(usual.bytes) } : undefined;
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
