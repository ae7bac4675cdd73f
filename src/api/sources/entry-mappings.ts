import { TypepactError } from "../../core/errors.js";
import { uniqueBy } from "../../core/lists.js";
import type { JsonObject } from "../../core/read.js";
import { readSettings } from "../../settings/read-settings.js";
import type { Located } from "./located.js";

function ownMapping({ root, form }: Located): JsonObject {
  try {
    return form === "packed" ? {} : (readSettings(root).api.entries ?? {});
  } catch (error) {
    // Nobody can mend the settings of an old version. An entry that needed them is reported as not read.
    if (error instanceof TypepactError) return {};
    throw error;
  }
}

/** What `api.entries` says of a version: in its own settings, as sources move, and else in today's. */
export function entryMappings(located: Located, today: JsonObject = {}): JsonObject[] {
  const filled = [ownMapping(located), today].filter((mapping) => Object.keys(mapping).length > 0);
  return uniqueBy(filled, (mapping) => JSON.stringify(mapping));
}
