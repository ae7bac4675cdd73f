import { writeFileSync } from "node:fs";
import path from "node:path";
import type { InstalledPackage } from "../../compiler/package-views/consumer.js";
import { TypepactError } from "../../core/errors.js";
import { isPackageName } from "../../core/npm.js";
import { readJsonIfPresent, textOrUndefined } from "../../core/read.js";
import { linkPackage } from "./folders.js";

/** The name to import a package by, which is safe to use as a path. */
export function packageNameAt(root: string, label: string): string {
  const manifest = readJsonIfPresent(path.join(root, "package.json"), `package.json of ${label}`);
  if (manifest === undefined) throw new TypepactError(`${label} has no package.json; name the directory of a package`);
  const declared = textOrUndefined(manifest["name"]) ?? "";
  return isPackageName(declared) ? declared : "package";
}

/** Makes `consumer` a project that has the package at the real path `root` installed, by a link. */
export function installForConsumer(root: string, consumer: string, label: string): InstalledPackage {
  const name = packageNameAt(root, label);
  linkPackage(consumer, name, root);
  writeFileSync(path.join(consumer, "package.json"), '{ "type": "module" }\n');
  return { name, root, consumer };
}
