import { existsSync, rmSync } from "node:fs";
import path from "node:path";
import { runGit } from "../../core/git.js";
import { ancestorsOf, relativePath } from "../../core/paths.js";
import { readBytesIfPresent } from "../../core/read.js";
import { writeFiles, type FileWrite } from "../../core/write.js";
import { parseDeclaredVersion, VERSION_FORM, type DeclaredVersion } from "../declared-version.js";
import { VersionError } from "../errors.js";
import { openProject, type Project } from "../git/repository.js";
import { VERSION_JSON } from "../options/resolve-options.js";
import { workingOptions } from "../options/working-options.js";
import { projectDir, type Location } from "./project.js";
import { newVersionJson, withVersion } from "./version-edit.js";

export interface WrittenVersion {
  /** Absent if nothing had to be written. */
  readonly file?: string;
  /** About version files that were passed over. */
  readonly warnings: readonly string[];
}

export function parseVersionArgument(text: string): DeclaredVersion {
  const version = parseDeclaredVersion(text);
  if (version) return version;
  throw new VersionError("badVersion", `${JSON.stringify(text)} is not a version; write ${VERSION_FORM}`);
}

/** The new bytes of a version file. `defaults` go into one that is not there yet. */
export function planVersionFile(root: string, file: string, version: DeclaredVersion, defaults?: object): FileWrite {
  const content = readBytesIfPresent(path.join(root, file), file);
  return {
    path: file,
    content: content ? withVersion({ path: file, content }, version) : newVersionJson(version, defaults),
  };
}

/** If git refuses, the file is put back as it was. */
export function writeAndStage(root: string, write: FileWrite): void {
  const absolute = path.join(root, write.path);
  const old = readBytesIfPresent(absolute, write.path);
  if (!old?.equals(Buffer.from(write.content))) writeFiles(root, [write]);
  const { isSuccess, complaint } = runGit(root, ["update-index", "--add", "--", write.path]);
  if (isSuccess) return;
  if (old) writeFiles(root, [{ path: write.path, content: old }]);
  else rmSync(absolute);
  throw new VersionError("internal", `git cannot stage ${write.path}, so it was left as it was: ${complaint}`);
}

/** Outside a repository, a version file is looked for up to the root of the file system. */
function looseProject(dir: string): Project {
  const { root } = path.parse(dir);
  return { repository: { root, ignoresCase: false, shallowCommits: new Set() }, path: relativePath(root, dir) };
}

/** Edits the nearest file that declares a version. Without one, it creates one in the project named, or at the root. */
export function setVersion(request: Location & { readonly version: string }): WrittenVersion {
  const version = parseVersionArgument(request.version);
  const dir = projectDir(request);
  const isTracked = ancestorsOf(dir).some((ancestor) => existsSync(path.join(ancestor, ".git")));
  const project = isTracked ? openProject(dir) : looseProject(dir);
  const { declaringFile, warnings } = workingOptions(project);
  if (!isTracked && !declaringFile && !request.project)
    throw new VersionError(
      "noRepository",
      `${dir} has no version.json and is not in a git repository; say with -p where to create the file`,
    );
  const { root } = project.repository;
  const file = declaringFile ?? path.posix.join(request.project ? project.path : "", VERSION_JSON);
  const write = planVersionFile(root, file, version);
  if (isTracked) writeAndStage(root, write);
  else writeFiles(root, [write]);
  return { file, warnings };
}
