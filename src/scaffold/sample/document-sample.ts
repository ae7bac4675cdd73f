import { groupBy } from "../../core/lists.js";
import { SourceFault, type RawEntry, type RawValue } from "../../runtime/index.js";
import { DocumentComments, type DocumentFormat } from "./document-comments.js";
import type { SampleContent, SampleEntry, SampleValue } from "./sample.js";

/** TOML's dotted keys and INI's sections give one table in several pieces. */
function joinPieces([first, ...others]: readonly [RawEntry, ...RawEntry[]]): RawValue {
  const [second] = others;
  if (second === undefined) return first.value;
  const pieces = [first, ...others];
  if (pieces.some(({ value }) => value.kind !== "map") || pieces.filter(({ repeatable }) => !repeatable).length > 1)
    throw new SourceFault("config-key-duplicate", "this key is given twice; keep one", second.key.start);
  const entries = pieces.flatMap(({ value }) => (value.kind === "map" ? value.entries : []));
  return { kind: "map", entries, start: first.value.start, end: first.value.end };
}

function valueOf(raw: RawValue, comments: DocumentComments): SampleValue {
  if (raw.kind === "list") return { kind: "list", items: raw.items.map((item) => valueOf(item, comments)) };
  // A YAML alias shares its anchor's scalars, and each place is judged alone.
  return raw.kind === "map" ? { kind: "map", entries: entriesOf(raw.entries, comments) } : { ...raw };
}

function entriesOf(raw: readonly RawEntry[], comments: DocumentComments): SampleEntry[] {
  return groupBy(raw, ({ key }) => key.text).map((pieces): SampleEntry => {
    const [first] = pieces;
    const joined = joinPieces(pieces);
    // A YAML key with only comments beneath it is a section that has yet to be filled.
    const isEmptySection = joined.kind === "scalar" && joined.form === "blank" && comments.below(first).length > 0;
    return {
      name: first.key.text,
      offset: first.key.start,
      value: isEmptySection ? { kind: "map", entries: [] } : valueOf(joined, comments),
      ...comments.of(first, isEmptySection),
      isInactive: isEmptySection,
    };
  });
}

/** The keys of a JSON, YAML, TOML or INI file. */
export function documentContent(text: string, format: DocumentFormat, root: RawValue): SampleContent {
  if (root.kind !== "map") {
    const found = root.kind === "list" ? "a list" : "a single value";
    throw new SourceFault("config-value-invalid", `the file holds ${found}; give one with keys at its top`, root.start);
  }
  const comments = new DocumentComments(text, format, root);
  const keys = root.entries.filter(({ key }) => key.text !== "$schema");
  return { entries: entriesOf(keys, comments), comments: comments.all() };
}
