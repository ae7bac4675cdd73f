import { versionOf, type GetVersionOptions } from "../version/project-versions.js";
import type { VersionInfo } from "../version/version-info.js";

/** The version of the project in a directory, from `version.json` and git history, as nbgv's `getVersion` gives it. */
export async function getVersion(dir = ".", options: GetVersionOptions = {}): Promise<VersionInfo> {
  return (await versionOf(dir, options)).info;
}
