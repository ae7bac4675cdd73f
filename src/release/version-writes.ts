import { existsSync } from "node:fs";
import path from "node:path";
import { editText } from "../core/edit.js";
import { withJsonValue } from "../core/json-edit.js";
import { readManifest } from "../core/manifest.js";
import { relativePath } from "../core/paths.js";
import { objectOrEmpty, parseJsonText } from "../core/read.js";
import { findWorkspaceRoot } from "../core/workspace.js";
import type { FileWrite } from "../core/write.js";
import { withMember, withoutMember } from "../version/actions/json-members.js";
import { printDeclaredVersion, type DeclaredVersion } from "../version/declared-version.js";
import type { Declared } from "./declared.js";
import { isLower, numbersOf } from "./next-version.js";

const OFFSET_MEMBERS = ["versionHeightOffset", "buildNumberOffset", "versionHeightOffsetAppliesTo"];

/** The declared version keeps its count of numbers and its prerelease. */
function raiseVersionFile(dir: string, { file, options }: Declared, old: DeclaredVersion, next: string): FileWrite[] {
  const wanted = numbersOf(next).split(".").map(Number);
  const count = wanted[2] === 0 ? old.numbers.length : Math.max(old.numbers.length, 3);
  const numbers = [...wanted, 0].slice(0, count);
  return editText(dir, file, (text = "") => {
    if (/\.txt$/i.test(file)) return text.replace(/\d+(\.\d+)+/, numbers.join("."));
    // An offset of -1 makes every version start at 0; any other was meant for the old one.
    const spent = options?.versionHeightOffset === -1 ? [] : OFFSET_MEMBERS;
    return spent.reduce(
      (edited, name) => withoutMember(edited, name),
      withMember(text, "version", printDeclaredVersion({ ...old, numbers })),
    );
  });
}

/** `npm ci` minds a lock file that has another version for a package of the workspace. */
function lockWrites(dir: string, version: string): FileWrite[] {
  const root = findWorkspaceRoot(dir) ?? dir;
  const file = relativePath(dir, path.join(root, "package-lock.json"));
  if (!existsSync(path.join(dir, file))) return [];
  const folder = relativePath(root, dir);
  return editText(dir, file, (text = "") => {
    const isListed = Object.hasOwn(objectOrEmpty(objectOrEmpty(parseJsonText(text, file))["packages"]), folder);
    const places = [...(folder === "" ? [["version"]] : []), ...(isListed ? [["packages", folder, "version"]] : [])];
    return places.reduce((edited, keys) => withJsonValue(edited, keys, version), text);
  });
}

/** The edits that make a project declare the next version. */
export function versionWrites(dir: string, declared: Declared | undefined, next: string): FileWrite[] {
  const computed = declared?.options?.version;
  if (declared && computed)
    return isLower(declared.highest, next) ? raiseVersionFile(dir, declared, computed, next) : [];
  if (readManifest(dir) === undefined) return [];
  return [
    ...editText(dir, "package.json", (text = "") => withJsonValue(text, ["version"], next)),
    ...lockWrites(dir, next),
  ];
}
