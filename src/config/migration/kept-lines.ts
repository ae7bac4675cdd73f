import type { RawScalar } from "../../runtime/index.js";
import { applyEdits, type Edit } from "./edits.js";
import { lineEndOf } from "./lines.js";
import { membersUnder, outlineOf } from "./outline.js";

const KEEPS_LINES = /^[|>]\d?\+/;

function keepingScalars(text: string): RawScalar[] {
  return membersUnder(outlineOf(text, "yaml")).flatMap(({ value }) =>
    value?.kind === "scalar" && KEEPS_LINES.test(text.slice(value.start, value.end)) ? value : [],
  );
}

/** After YAML's `|+`, blank lines are part of the value. This undoes what moves did to their number. */
export function withKeptLinesRestored(original: string, text: string): string {
  if (!/[|>]\d?\+/.test(original)) return text;
  const values = keepingScalars(original).map((scalar) => scalar.text);
  const edits = keepingScalars(text).flatMap(({ start, end, text: value }): Edit[] => {
    const wanted = values.includes(value) ? undefined : values.find((one) => one.trimEnd() === value.trimEnd());
    if (wanted === undefined) return [];
    const lineEnds = wanted.slice(wanted.trimEnd().length).replaceAll("\n", lineEndOf(text));
    return [{ start: start + text.slice(start, end).trimEnd().length, end, text: lineEnds }];
  });
  return applyEdits(text, edits);
}
