import { createRequire } from "node:module";
import type * as Diff from "diff";

/** Finding the shortest difference takes quadratic time, and nobody reads one this long. */
const MOST_EDITS = 2000;

export function unifiedDiff(file: string, before: string, after: string): string {
  // Most runs show no difference, and loading the package takes a tenth of such a run.
  const { createTwoFilesPatch, FILE_HEADERS_ONLY }: typeof Diff = createRequire(import.meta.url)("diff");
  const options = { context: 2, maxEditLength: MOST_EDITS, headerOptions: FILE_HEADERS_ONLY };
  const patch = createTwoFilesPatch(`a/${file}`, `b/${file}`, before, after, undefined, undefined, options);
  return patch ?? `More than ${MOST_EDITS} lines of ${file} differ.\n`;
}
