import { createHash } from "node:crypto";
import { createReadStream } from "node:fs";
import path from "node:path";
import semver from "semver";
import type { NpmContext } from "../../core/npm.js";
import { readCached, writeCached, type CacheKey } from "./cache.js";
import { cacheFiles, restoreFiles } from "./cached-files.js";
import { decidingSettings } from "./npm-settings.js";
import { isUnpacked, README, SCRIPT, SCRIPT_LIMITS, TYPES_OR_JSON, type PackageFiles } from "./package-files.js";
import { download, parseSpec, registryFlagsFor } from "./registry.js";
import { unpack } from "./tarball.js";

/** Leads to a tarball's integrity. A range or a dist-tag has none, as it may name another version at any time. */
function versionKey(project: string, name: string, range: string): CacheKey | undefined {
  const version = semver.valid(range);
  if (version === null) return undefined;
  return { subject: ["version", name, version, decidingSettings(project), registryFlagsFor(project, name)] };
}

/** With what is kept of a tarball, so that no entry serves a typepact that keeps more. */
function contentKey(integrity: string): CacheKey {
  return { subject: ["tarball", integrity, [TYPES_OR_JSON, README, SCRIPT].map(String), SCRIPT_LIMITS] };
}

async function integrityOf(tarball: string): Promise<string> {
  const hash = createHash("sha512");
  const chunks: AsyncIterable<Buffer> = createReadStream(tarball);
  for await (const chunk of chunks) hash.update(chunk);
  return `sha512-${hash.digest("base64")}`;
}

/** Unpacks `npm:name@range` into `root`, from the cache if it is there. */
export async function unpackPublished(context: NpmContext, label: string, root: string): Promise<PackageFiles> {
  const spec = label.slice("npm:".length);
  const { name, range } = parseSpec(spec);
  const key = versionKey(context.project, name, range);
  const known = key && readCached(key)?.toString();
  const cached = known === undefined ? undefined : restoreFiles(contentKey(known), root, isUnpacked);
  if (cached) return cached;

  const tarball = await download(context, spec, path.join(path.dirname(root), "download"));
  const integrity = await integrityOf(tarball);
  const restored = restoreFiles(contentKey(integrity), root, isUnpacked);
  const files = restored ?? (await unpack(tarball, root, label));
  if (restored === undefined) cacheFiles(contentKey(integrity), files);
  if (key) writeCached(key, Buffer.from(integrity));
  return files;
}
