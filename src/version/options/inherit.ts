import { printDeclaredVersion, withHyphen, type DeclaredVersion } from "../declared-version.js";
import { VersionError } from "../errors.js";
import type { CloudBuildOptions, VersionOptions } from "./options.js";
import { requireVersion } from "./parse-options.js";

/** Lays the members that `upper` sets over `lower`. */
function overlay<Members extends object>(lower: Members | undefined, upper: Members | undefined): Members | undefined {
  if (!lower || !upper) return upper ?? lower;
  return { ...lower, ...Object.fromEntries(Object.entries(upper).filter(([, value]) => value !== undefined)) };
}

function mergeCloudBuild(lower?: CloudBuildOptions, upper?: CloudBuildOptions): CloudBuildOptions | undefined {
  const cloudBuild = overlay(lower, upper);
  const buildNumber = overlay(lower?.buildNumber, upper?.buildNumber);
  const includeCommitId = overlay(lower?.buildNumber?.includeCommitId, upper?.buildNumber?.includeCommitId);
  return cloudBuild && { ...cloudBuild, buildNumber: buildNumber && { ...buildNumber, includeCommitId } };
}

function versionWithPrerelease({ version, prerelease }: VersionOptions, file: string): DeclaredVersion | undefined {
  if (prerelease === undefined) return version;
  if (version === undefined)
    throw new VersionError("badSettings", `${file} sets a prerelease but inherits no version; add "version"`);
  if (prerelease !== "" && version.prerelease !== "") {
    throw new VersionError(
      "badSettings",
      `${file} sets a prerelease, but the version ${printDeclaredVersion(version)} has one; remove one of the two`,
    );
  }
  const text = printDeclaredVersion({ ...version, prerelease: withHyphen(prerelease) });
  return requireVersion(text, "the version with its prerelease", file);
}

/** The options of `file`, which has `inherit: true`, over those of the directory above. */
export function inherit(parent: VersionOptions, child: VersionOptions, file: string): VersionOptions {
  const merged = overlay(parent, child) ?? child;
  return {
    ...merged,
    version: versionWithPrerelease(merged, file),
    prerelease: undefined,
    nugetPackageVersion: overlay(parent.nugetPackageVersion, child.nugetPackageVersion),
    cloudBuild: mergeCloudBuild(parent.cloudBuild, child.cloudBuild),
    release: overlay(parent.release, child.release),
  };
}
