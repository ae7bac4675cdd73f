import { isDeepStrictEqual } from "node:util";
import {
  evaluate,
  formatOf,
  isWarning,
  KeyResolver,
  lastWrite,
  SourceFault,
  type Collector,
  type Definition,
  type PlacedProblem,
  type Slot,
  type TextSource,
} from "../../runtime/index.js";
import { collectFile } from "../operating/collect-file.js";
import { withAnchorsFirst } from "./anchors.js";
import { migrateDotenv } from "./dotenv.js";
import { applyEdits } from "./edits.js";
import type { DocumentFormat } from "./outline.js";
import { Planner } from "./planner.js";

/** The new text and the former keys that it no longer has; or why the file must stay as it is. */
export type Migration =
  | { readonly text: string; readonly renamed: readonly PlacedProblem[] }
  | { readonly obstacles: readonly PlacedProblem[] };

/** Each move reads the file again, so this bounds the time. Keys that are renamed in place do not count. */
const MOST_MOVES = 1000;

function migrateDocument({ text: original }: TextSource, format: DocumentFormat, definition: Definition): string {
  const resolver = new KeyResolver(definition);
  let text = original;
  for (let moves = 0; moves <= MOST_MOVES; moves++) {
    const edits = new Planner(text, format, resolver).nextEdits();
    if (edits.length === 0) return text;
    text = applyEdits(text, edits);
    if (format === "yaml") text = withAnchorsFirst(text);
  }
  throw new SourceFault(
    "config-limit-exceeded",
    `this file is past the limit of ${MOST_MOVES} keys that move between sections; split it`,
  );
}

/** What the file says about each key, valid or not. */
function statements(slot: Slot): unknown {
  const value = lastWrite(slot)?.value;
  const own =
    value?.kind === "scalar" ? [value.form, value.text] : value?.kind === "list" ? value.items.length : undefined;
  return [own, new Map(Array.from(slot.children, ([name, child]) => [name, statements(child)]))];
}

function meaningOf(collector: Collector): unknown {
  const unknownKeys = collector.problems.filter(({ id }) => id === "config-key-unknown").length;
  return [statements(collector.root), unknownKeys, evaluate(collector).value];
}

const isRename = ({ id }: PlacedProblem): boolean => id === "config-key-renamed";

function byHand(problems: readonly PlacedProblem[], reason: string): Migration {
  return { obstacles: problems.map((problem) => ({ ...problem, message: `${problem.message}, by hand: ${reason}` })) };
}

const CHANGES_MEANING = "rewriting this file would change what it means";

/** A fault's own offset is in half-rewritten text, so its place comes from the former key that it names. */
function stoppedBy({ id, message }: SourceFault, source: TextSource, renamed: readonly PlacedProblem[]): Migration {
  if (id === "config-syntax-invalid") return byHand(renamed, CHANGES_MEANING);
  const [key = ""] = message.split(" ", 1);
  const named = renamed.find((problem) => problem.message.startsWith(key)) ?? renamed[0];
  return { obstacles: [{ id, key: "", message, origin: named?.origin ?? { source, offset: 0 } }] };
}

/** Rewrites the former keys of one file, and proves that the result means the same. */
export function migrateText(source: TextSource, definition: Definition): Migration {
  const before = collectFile(definition, source);
  const renamed = before.problems.filter(isRename);
  const faults = before.problems.filter((problem) => !isWarning(problem));
  const format = formatOf(source.label);
  if (faults.length > 0 || format === undefined) return { obstacles: faults };
  const untouched = { text: source.text, renamed };
  let rewritten: string;
  try {
    rewritten =
      format === "dotenv" ? migrateDotenv(source.text, definition) : migrateDocument(source, format, definition);
  } catch (error) {
    if (!(error instanceof SourceFault)) throw error;
    return renamed.length === 0 ? untouched : stoppedBy(error, source, renamed);
  }
  const meaning = meaningOf(before);
  // A missing final line end stays missing, unless a YAML block needs it.
  const candidates = source.text.endsWith("\n") ? [rewritten] : [rewritten.replace(/\r?\n$/, ""), rewritten];
  for (const text of candidates) {
    const after = collectFile(definition, { label: source.label, text });
    const left = new Set(after.problems.filter(isRename).map(({ key }) => key));
    const stuck = renamed.filter(({ key }) => left.has(key));
    if (stuck.length > 0) return byHand(stuck, "it is inside a value or an alias");
    if (after.problems.every(isWarning) && isDeepStrictEqual(meaning, meaningOf(after))) return { text, renamed };
  }
  return renamed.length === 0 ? untouched : byHand(renamed, CHANGES_MEANING);
}
