import { NothingToCompare } from "../../core/errors.js";
import type { Settings } from "../../settings/settings.js";

/** The source of the last release, for a command that was given no old version. */
export async function oldSource(dir: string, settings: Settings, command: string): Promise<string> {
  const { lastReleaseOf } = await import("../../release/baseline.js");
  const release = await lastReleaseOf(dir, settings);
  if (release) return release.source;
  throw new NothingToCompare(
    `there is no release to compare with: no tag such as v1.0.0, and nothing in the registry; name the old version, as in: typepact ${command} git:main`,
  );
}
