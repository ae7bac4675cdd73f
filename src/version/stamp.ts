import path from "node:path";
import { editText } from "../core/edit.js";
import { TypepactError } from "../core/errors.js";
import { runGit } from "../core/git.js";
import { withJsonValue } from "../core/json-edit.js";
import { readManifest } from "../core/manifest.js";
import { hasMarker } from "../core/marker.js";
import { outputPath } from "../core/paths.js";
import { objectOrEmpty, parseJsonText } from "../core/read.js";
import type { FileWrite } from "../core/write.js";
import { readSettings, SETTINGS_FILE } from "../settings/read-settings.js";
import { decodeText } from "../text/decode.js";
import { VersionError } from "./errors.js";
import type { VersionInfo } from "./version-info.js";
import { renderVersionModule } from "./version-module.js";
import type { ComputedVersion } from "./version-reader.js";

const MANIFEST = "package.json";

/** What nbgv's users keep in `package.json` between builds. */
const PLACEHOLDER = "0.0.0-placeholder";

function manifestWrites(dir: string, version: unknown): FileWrite[] {
  if (readManifest(dir) === undefined)
    throw new TypepactError(`there is no ${MANIFEST} in ${path.resolve(dir)}; name a package's directory with -p`);
  return editText(dir, MANIFEST, (text = "") => withJsonValue(text, ["version"], version));
}

function moduleWrites(dir: string, info: VersionInfo): FileWrite[] {
  const file = outputPath(readSettings(dir).version.module, "src/version.gen.ts");
  if (file === undefined) return [];
  return editText(dir, file, (before) => {
    if (before === undefined || hasMarker(before)) return renderVersionModule(info);
    throw new TypepactError(
      `${file} has no typepact marker, so it is kept; delete it, or change version.module in ${SETTINGS_FILE}`,
    );
  });
}

function inDirectory(dir: string, writes: readonly FileWrite[]): FileWrite[] {
  return writes.map((write) => ({ ...write, path: path.resolve(dir, write.path) }));
}

/** The writes that put a version into a package, with absolute paths. */
export function stampWrites(dir: string, { info }: ComputedVersion): FileWrite[] {
  if (!info.versionFileFound) {
    throw new VersionError(
      "noVersionFile",
      `no version.json applies to ${path.resolve(dir)}, so its version would be ${info.npmPackageVersion}; run "typepact version install", and commit the file`,
    );
  }
  return inDirectory(dir, [...manifestWrites(dir, info.npmPackageVersion), ...moduleWrites(dir, info)]);
}

/** The write that gives a package its committed version back, or the placeholder if it was never committed. */
export function resetWrites(dir: string): FileWrite[] {
  const { isSuccess, bytes } = runGit(dir, ["cat-file", "blob", `HEAD:./${MANIFEST}`]);
  const version = isSuccess
    ? objectOrEmpty(parseJsonText(decodeText(bytes).text, `HEAD:${MANIFEST}`))["version"]
    : PLACEHOLDER;
  return inDirectory(dir, manifestWrites(dir, version));
}
