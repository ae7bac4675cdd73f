import type { Span } from "../../runtime/index.js";

/** Replaces a span of a file's text. */
export interface Edit extends Span {
  readonly text: string;
}

/** Something that cannot be rewritten without risk. The message continues "KEY cannot be moved, as". */
export class Unsafe extends Error {}

export function insertAt(offset: number, text: string): Edit {
  return { start: offset, end: offset, text };
}

/** An edit that starts inside an earlier one is dropped: YAML aliases lead to one place several times. */
export function applyEdits(text: string, edits: readonly Edit[]): string {
  let result = "";
  let done = 0;
  for (const edit of edits.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    if (edit.start < done) continue;
    result += text.slice(done, edit.start) + edit.text;
    done = edit.end;
  }
  return result + text.slice(done);
}
