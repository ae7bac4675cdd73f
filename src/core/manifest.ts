import path from "node:path";
import { objectOrEmpty, readJsonIfPresent, type JsonObject } from "./read.js";

/** A directory's `package.json`, if it has one. */
export function readManifest(dir: string): JsonObject | undefined {
  return readJsonIfPresent(path.join(dir, "package.json"));
}

export const RUNTIME_DEPENDENCY_FIELDS: readonly string[] = [
  "dependencies",
  "optionalDependencies",
  "peerDependencies",
];

export function dependsOn(manifest: JsonObject | undefined, name: string, fields: readonly string[]): boolean {
  return fields.some((field) => Object.hasOwn(objectOrEmpty(manifest?.[field]), name));
}
