import { existsSync } from "node:fs";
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

export const DEPENDENCY_FIELDS: readonly string[] = [...RUNTIME_DEPENDENCY_FIELDS, "devDependencies"];

export function dependsOn(manifest: JsonObject | undefined, name: string, fields: readonly string[]): boolean {
  return fields.some((field) => Object.hasOwn(objectOrEmpty(manifest?.[field]), name));
}

/** The `main` of a private package is where an application starts, which nobody imports. */
export function offersApi(dir: string): boolean {
  const manifest = readManifest(dir);
  if (manifest === undefined) return false;
  if (["exports", "types", "typings"].some((field) => manifest[field] !== undefined)) return true;
  return !manifest["private"] && (manifest["main"] !== undefined || existsSync(path.join(dir, "index.d.ts")));
}

/** The range that a manifest asks for of each dependency. Of two fields that have one, the earlier counts. */
export function rangesIn(
  manifest: JsonObject | undefined,
  fields: readonly string[] = DEPENDENCY_FIELDS,
): Map<string, string> {
  const entries = fields.toReversed().flatMap((field) => Object.entries(objectOrEmpty(manifest?.[field])));
  return new Map(entries.flatMap(([name, range]) => (typeof range === "string" ? [[name, range] as const] : [])));
}
