import { TypepactError } from "../../core/errors.js";
import { FETCH_HISTORY, isShallow } from "../../core/history.js";
import { readManifest } from "../../core/manifest.js";
import { isAbsence, isPackageName } from "../../core/npm.js";
import { isJsonObject, textOrUndefined, textsIn } from "../../core/read.js";
import { sharingScratch, withScratch } from "../../core/scratch.js";
import { askRegistry } from "./registry.js";
import { releaseTags, type ReleaseTag } from "./release-tags.js";

export interface Release {
  /** As `api diff` takes it. */
  readonly source: string;
  readonly version: string;
  /** Of a release that was found by its tag. */
  readonly tag?: ReleaseTag | undefined;
  /** Of one that was found in the registry: every version there. */
  readonly published?: readonly string[];
}

async function latestPublished(dir: string): Promise<Release | undefined> {
  const manifest = readManifest(dir);
  const name = textOrUndefined(manifest?.["name"]);
  if (name === undefined || !isPackageName(name) || manifest?.["private"]) return undefined;
  const result = await withScratch((scratch) =>
    askRegistry(
      { project: dir, scratch },
      scratch.dir,
      name,
      ["view", "--prefer-online"],
      [`${name}@latest`, "version", "versions"],
    ),
  );
  if (result.failure && isAbsence(result.failure)) return undefined;
  const answer: unknown = result.failure ? undefined : [result.value].flat().at(-1);
  // Where only one of the fields is there, npm prints it bare.
  const { version, versions } = isJsonObject(answer) ? answer : { version: answer, versions: [] };
  if (typeof version === "string")
    return { source: `npm:${name}@${version}`, version, published: textsIn([versions].flat()) };
  const reason = result.failure?.reason ?? 'npm names no latest version; see "npm view"';
  throw new TypepactError(
    `the last release of ${name} is unknown: there is no release tag, and ${reason}, or name the old version, as in git:REF`,
  );
}

/** The highest release tag, else the registry's latest version; nothing for a package that was never released. */
export async function lastRelease(dir: string, pattern?: string): Promise<Release | undefined> {
  // Tags and committed manifests are read once only within shared work.
  const [tag] = await sharingScratch(async () => releaseTags(dir, pattern));
  if (tag) return { source: tag.source, version: tag.version, tag };
  const published = await latestPublished(dir);
  if (published === undefined) refuseShallow(dir);
  return published;
}

/** That a shallow clone shows no tag does not mean that there is none. */
export function refuseShallow(dir: string): void {
  if (isShallow(dir)) throw new TypepactError(`this clone is too shallow to show the last release; ${FETCH_HISTORY}`);
}
