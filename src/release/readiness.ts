import { releaseTags } from "../api/sources/last-release.js";
import { TypepactError } from "../core/errors.js";
import { headCommit, isInRepository } from "../core/history.js";
import { readManifest } from "../core/manifest.js";
import { readSettings } from "../settings/read-settings.js";
import { readDeclared } from "./declared.js";

export function requireHistory(dir: string): void {
  if (!isInRepository(dir))
    throw new TypepactError(`${dir} is in no git repository; run "git init", or name the last release with --since`);
  if (headCommit(dir) === undefined)
    throw new TypepactError("this repository has no commits yet; commit your work, then plan the release");
}

/** A private package with no version or tag of its own, such as an example, is not released along with the others. */
export async function isUnversioned(dir: string): Promise<boolean> {
  if (!readManifest(dir)?.["private"] || (await readDeclared(dir)) !== undefined) return false;
  return releaseTags(dir, readSettings(dir).release.tag).every(({ isShared }) => isShared);
}
