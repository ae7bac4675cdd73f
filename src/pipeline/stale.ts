import { unifiedDiff } from "../core/diff.js";
import type { Finding } from "../core/finding.js";
import { withLineFeeds } from "../core/text.js";
import type { PlannedFile } from "./plan.js";

export function staleFinding({ path: file, action, before, after }: PlannedFile): Finding {
  const state = action === "create" ? "is missing" : action === "remove" ? "has no source any more" : "is out of date";
  const detail = action === "update" ? unifiedDiff(file, withLineFeeds(before), withLineFeeds(after)) : undefined;
  return {
    id: "generated-file-stale",
    severity: "error",
    place: { file },
    message: `this file ${state}; run: typepact generate`,
    detail,
  };
}
