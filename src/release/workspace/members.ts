import { existsSync, realpathSync } from "node:fs";
import path from "node:path";
import { TypepactError } from "../../core/errors.js";
import { readManifest } from "../../core/manifest.js";
import { isInside, relativePath } from "../../core/paths.js";
import { textOrUndefined, type JsonObject } from "../../core/read.js";
import { SharedMemo } from "../../core/scratch.js";
import { findWorkspaceRoot, inDependencyOrder, workspaceFolders } from "../../core/workspace.js";
import { readSettings, SETTINGS_FILE } from "../../settings/read-settings.js";
import type { Settings } from "../../settings/settings.js";

/** A package of a workspace, or one that stands alone. */
export interface Member {
  /** The real path. */
  readonly dir: string;
  /** From the root; `.` for the root itself. */
  readonly folder: string;
  /** Its folder, if it has none. */
  readonly name: string;
  /** Nothing for one that cannot be read, which matters only when the package is planned. */
  readonly manifest: JsonObject | undefined;
  /** Read when first used. */
  readonly settings: Settings;
}

/** The packages that are planned together. */
export interface Members {
  readonly root: string;
  /** Each after those that it depends on. */
  readonly members: readonly Member[];
}

const workspaces = new SharedMemo<Members>();
const settingsByDir = new SharedMemo<Settings>();

/** Nothing in place of an error, for a package that is only a neighbour of the one at hand. */
export function unlessFaulty<Result>(read: () => Result): Result | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof TypepactError) return undefined;
    throw error;
  }
}

/** Most packages have only the root's. */
export function settingsOf(dir: string, root = dir): Settings {
  const holder = isInside(root, dir) && !existsSync(path.join(dir, SETTINGS_FILE)) ? root : dir;
  return settingsByDir.get(holder, () => readSettings(holder));
}

export function memberAt(root: string, dir: string): Member {
  const folder = relativePath(root, dir) || ".";
  const manifest = unlessFaulty(() => readManifest(dir));
  const real = realpathSync.native(dir);
  let settings: Settings | undefined;
  return {
    dir: real,
    folder,
    name: textOrUndefined(manifest?.["name"]) ?? folder,
    manifest,
    get settings(): Settings {
      return (settings ??= settingsOf(real, root));
    },
  };
}

export function workspaceMembers(root: string): Members {
  return workspaces.get(root, () => {
    const folders = workspaceFolders(root);
    const ordered = unlessFaulty(() => inDependencyOrder(folders)) ?? folders;
    return { root, members: ordered.map((dir) => memberAt(root, dir)) };
  });
}

/** A package and its workspace. One that the workspace above it does not list stands alone. */
export function membersAround(dir: string): Members & { readonly member: Member } {
  const root = findWorkspaceRoot(dir);
  const workspace = root === undefined ? undefined : workspaceMembers(root);
  const listed = workspace?.members.find((member) => member.dir === dir);
  if (workspace && listed) return { ...workspace, member: listed };
  const member = memberAt(dir, dir);
  return { root: dir, members: [member], member };
}
