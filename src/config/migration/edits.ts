import type { Span } from "../../runtime/index.js";

/** Replaces a span of a file's text. */
export interface Edit extends Span {
  readonly text: string;
}

export function insertAt(offset: number, text: string): Edit {
  return { start: offset, end: offset, text };
}

/**
 * A replacement that starts inside an earlier one is dropped: YAML aliases lead to one place several times.
 * An insertion there, as into blank lines that a removal takes along, follows it.
 */
function inOrder(edits: readonly Edit[]): Edit[] {
  const kept: Edit[] = [];
  for (const edit of edits.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    const done = kept.at(-1)?.end ?? 0;
    if (edit.start >= done) kept.push(edit);
    else if (edit.start === edit.end) kept.push(insertAt(done, edit.text));
  }
  return kept;
}

export function applyEdits(text: string, edits: readonly Edit[]): string {
  let result = "";
  let done = 0;
  for (const edit of inOrder(edits)) {
    result += text.slice(done, edit.start) + edit.text;
    done = edit.end;
  }
  return result + text.slice(done);
}

/** Tells where the text at an offset is after the edits. Of replaced text, only the start is still somewhere. */
export function offsetsAfter(edits: readonly Edit[]): (offset: number) => number | undefined {
  const ordered = inOrder(edits);
  return (offset) => {
    let shift = 0;
    for (const { start, end, text } of ordered) {
      if (end > offset) return start < offset ? undefined : offset + shift;
      shift += text.length - (end - start);
    }
    return offset + shift;
  };
}
