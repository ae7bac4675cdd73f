import { writeFiles } from "../core/write.js";
import { versionOf } from "../version/project-versions.js";
import { stampWrites } from "../version/stamp.js";
import type { VersionInfo } from "../version/version-info.js";

/**
 * Writes the version into the `package.json` of `packageDir`, and into a module if settings ask for one.
 * The version is that of `sourceDir`, as in nbgv's function of this name.
 */
export async function setPackageVersion(packageDir = ".", sourceDir: string = packageDir): Promise<VersionInfo> {
  const version = await versionOf(sourceDir);
  writeFiles(".", stampWrites(packageDir, version));
  return version.info;
}
