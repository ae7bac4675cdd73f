import { realpathSync } from "node:fs";
import path from "node:path";
import { rangesIn, readManifest } from "../../core/manifest.js";
import { isPackageName } from "../../core/npm.js";
import { isDirectory } from "../../core/paths.js";
import { textOrUndefined } from "../../core/read.js";
import { findWorkspaceRoot, workspaceFolders } from "../../core/workspace.js";

function nameAt(dir: string): string | undefined {
  try {
    return textOrUndefined(readManifest(dir)?.["name"]);
  } catch {
    // A template or a fixture, which is no concern of the package that is being read.
    return undefined;
  }
}

/** The packages that a package takes from its own repository, by name: its workspace, and `file:` dependencies. */
export function siblingsOf(dir: string): Map<string, string> {
  const root = findWorkspaceRoot(dir);
  const members = root === undefined ? [] : workspaceFolders(root);
  const linked = [...rangesIn(readManifest(dir))].flatMap(([name, range]): [string, string][] => {
    const target = /^(?:file|link|portal):(.+)/.exec(range)?.[1];
    return target === undefined ? [] : [[name, path.resolve(dir, target)]];
  });
  return new Map(
    [...members.map((member): [string, string] => [nameAt(member) ?? "", member]), ...linked]
      .filter(([name, folder]) => isPackageName(name) && isDirectory(folder) && folder !== dir)
      .map(([name, folder]) => [name, realpathSync.native(folder)]),
  );
}
