import { errorAt, type Finding } from "../core/finding.js";
import { hasMarker, isOutputOfGenerate } from "../core/marker.js";
import { compareText, withLineFeeds } from "../core/strings.js";
import type { GeneratedFile } from "./generator.js";
import { withoutPathCheck } from "./marking.js";
import { fillRegion, regionMarker } from "./region.js";

/** What is to happen to one file. */
export interface PlannedFile {
  readonly path: string;
  readonly action: "create" | "update" | "remove" | "keep";
  readonly before: string;
  readonly after: string;
  /** What to write, where that is not `after` in UTF-8. */
  readonly bytes?: Buffer;
}

export interface Plan {
  readonly files: readonly PlannedFile[];
  readonly findings: readonly Finding[];
}

function foreignFinding({ path, region }: GeneratedFile): Finding {
  const markers =
    region &&
    `add the lines ${regionMarker(region.name, "start")} and ${regionMarker(region.name, "end")} where the text should go, `;
  const message = `this file has no typepact marker, so it is kept; ${markers ?? ""}delete it, or move or switch off this output in typepact.json`;
  return errorAt({ file: path }, "generated-file-foreign", message);
}

function planFile(file: GeneratedFile, bytes: Buffer | undefined): PlannedFile | Finding {
  const { path, text, region } = file;
  if (bytes === undefined) return { path, action: "create", before: "", after: text };
  const filled = region && fillRegion(path, bytes, region);
  if (filled)
    return "id" in filled ? filled : { path, action: filled.bytes.equals(bytes) ? "keep" : "update", ...filled };
  const before = bytes.toString();
  if (!hasMarker(withLineFeeds(before))) return foreignFinding(file);
  // Git may check a file out with other line ends, which does not make it stale; nor does the marker of an older release.
  const isCurrent = [text, withoutPathCheck(path, text)].includes(withLineFeeds(before));
  return { path, action: isCurrent ? "keep" : "update", before, after: text };
}

/** Compares what generators want with what is there. */
export function planFiles(wanted: readonly GeneratedFile[], read: (path: string) => Buffer | undefined): Plan {
  const outcomes = wanted
    .toSorted((a, b) => compareText(a.path, b.path))
    .map((file) => planFile(file, read(file.path)));
  return {
    files: outcomes.filter((outcome) => "action" in outcome),
    findings: outcomes.filter((outcome) => "id" in outcome),
  };
}

/** Of the files that nothing generates any more, those that still have the marker. */
export function planRemovals(leftovers: readonly string[], read: (path: string) => Buffer | undefined): PlannedFile[] {
  return leftovers.toSorted(compareText).flatMap((path): PlannedFile[] => {
    const before = read(path)?.toString() ?? "";
    return isOutputOfGenerate(withLineFeeds(before)) ? [{ path, action: "remove", before, after: "" }] : [];
  });
}
