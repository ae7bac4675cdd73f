import { RUNTIME_DEPENDENCY_FIELDS } from "../../core/manifest.js";
import { objectOrEmpty, type JsonObject } from "../../core/read.js";

/** The range that a manifest asks for of each dependency. Of two fields that have one, the earlier counts. */
export function rangesIn(
  manifest: JsonObject | undefined,
  fields: readonly string[] = [...RUNTIME_DEPENDENCY_FIELDS, "devDependencies"],
): Map<string, string> {
  const entries = fields.toReversed().flatMap((field) => Object.entries(objectOrEmpty(manifest?.[field])));
  return new Map(entries.flatMap(([name, range]) => (typeof range === "string" ? [[name, range] as const] : [])));
}
