import { mkdirSync, realpathSync, symlinkSync, writeFileSync } from "node:fs";
import path from "node:path";
import type { InstalledPackage } from "../../compiler/surface/consumer.js";
import { TypepactError } from "../../core/errors.js";
import { readManifest } from "../../core/manifest.js";
import { textOrUndefined } from "../../core/read.js";

/** Makes `consumer` a project that has the package in `dir` installed, by a link. */
export function installForConsumer(dir: string, consumer: string, label: string): InstalledPackage {
  const manifest = readManifest(dir);
  if (manifest === undefined) throw new TypepactError(`${label} has no package.json; name the directory of a package`);
  const declared = textOrUndefined(manifest["name"]) ?? "";
  const name = /^(@\w[\w.~-]*\/)?\w[\w.~-]*$/.test(declared) ? declared : "package";
  const root = realpathSync.native(dir);
  const link = path.join(consumer, "node_modules", name);
  mkdirSync(path.dirname(link), { recursive: true });
  symlinkSync(root, link, "junction");
  writeFileSync(path.join(consumer, "package.json"), '{ "type": "module" }\n');
  return { name, root, consumer };
}
