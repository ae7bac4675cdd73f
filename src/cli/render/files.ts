import type { PlannedFile } from "../../pipeline/plan.js";
import { inert } from "../terminal.js";

const VERBS = { create: "created", update: "updated", remove: "removed" } as const;

/** A line for each file that changed. */
export function renderFileChanges(files: readonly Pick<PlannedFile, "path" | "action">[]): string[] {
  return files.flatMap(({ path, action }) => (action === "keep" ? [] : [`${VERBS[action]} ${inert(path)}`]));
}
