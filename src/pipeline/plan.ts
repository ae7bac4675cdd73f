import { errorAt, type Finding } from "../core/finding.js";
import { compareText, withLineFeeds } from "../core/text.js";
import type { GeneratedFile } from "./generator.js";
import { hasMarker } from "./marker.js";

/** What is to happen to one file. */
export interface PlannedFile {
  readonly path: string;
  readonly action: "create" | "update" | "remove" | "keep";
  readonly before: string;
  readonly after: string;
}

export interface Plan {
  readonly files: readonly PlannedFile[];
  readonly findings: readonly Finding[];
}

function planFile({ path, text }: GeneratedFile, before: string | undefined): PlannedFile | Finding {
  if (before === undefined) return { path, action: "create", before: "", after: text };
  if (!hasMarker(withLineFeeds(before))) {
    const message =
      "this file has no typepact marker, so it is kept; delete it, or move or switch off this output in typepact.json";
    return errorAt({ file: path }, "generated-file-foreign", message);
  }
  // Git may check a file out with other line ends, which does not make it stale.
  return { path, action: withLineFeeds(before) === text ? "keep" : "update", before, after: text };
}

/** Compares what generators want with what is there. */
export function planFiles(wanted: readonly GeneratedFile[], read: (path: string) => string | undefined): Plan {
  const outcomes = wanted
    .toSorted((a, b) => compareText(a.path, b.path))
    .map((file) => planFile(file, read(file.path)));
  return {
    files: outcomes.filter((outcome) => "action" in outcome),
    findings: outcomes.filter((outcome) => "id" in outcome),
  };
}
