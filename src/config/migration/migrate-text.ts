import { isDeepStrictEqual } from "node:util";
import {
  formatOf,
  isWarning,
  SourceFault,
  type Definition,
  type FileFormat,
  type PlacedProblem,
  type TextSource,
} from "../../runtime/index.js";
import { collectFile } from "../operating/collect-file.js";
import { hasAliases } from "./anchors.js";
import { migrateDotenv } from "./dotenv.js";
import { meaningOf } from "./meaning.js";
import { migrateDocument } from "./migrate-document.js";
import { misfitsOf } from "./misfits.js";

/** The new text and the former keys that it no longer has; or why the file must stay as it is. */
export type Migration =
  | { readonly text: string; readonly renamed: readonly PlacedProblem[] }
  | { readonly obstacles: readonly PlacedProblem[] };

/** A file before its migration. */
interface Original {
  readonly source: TextSource;
  readonly format: FileFormat;
  readonly definition: Definition;
  readonly renamed: readonly PlacedProblem[];
  readonly meaning: unknown;
}

const isRename = ({ id }: PlacedProblem): boolean => id === "config-key-renamed";

function byHand(problems: readonly PlacedProblem[], reason: string): Migration {
  return { obstacles: problems.map((problem) => ({ ...problem, message: `${problem.message}, by hand: ${reason}` })) };
}

function changesMeaning({ source, format, renamed }: Original): Migration {
  const isShared = format === "yaml" && hasAliases(source.text);
  return byHand(renamed, `rewriting this file would change what ${isShared ? "an anchor's aliases mean" : "it means"}`);
}

/** A fault's own offset may be in half-rewritten text, so its place comes from the former key that it names. */
function stoppedBy({ id, message }: SourceFault, original: Original): Migration {
  if (id === "config-syntax-invalid") return changesMeaning(original);
  const { source, renamed } = original;
  const [written = ""] = message.split(" ", 1);
  const named =
    renamed.find(({ key }) => message.endsWith(` ${key} by hand`)) ??
    renamed.find((problem) => problem.message.startsWith(written)) ??
    renamed[0];
  return { obstacles: [{ id, key: "", message, origin: named?.origin ?? { source, offset: 0 } }] };
}

function proven(rewritten: string, original: Original): Migration {
  const { source, definition, renamed, meaning } = original;
  // A missing final line end stays missing, unless a YAML block needs it.
  const candidates = source.text.endsWith("\n") ? [rewritten] : [rewritten.replace(/\r?\n$/, ""), rewritten];
  for (const text of candidates) {
    const result = { label: source.label, text };
    const after = collectFile(definition, result);
    const left = new Set(after.problems.filter(isRename).map(({ key }) => key));
    const stuck = renamed.filter(({ key }) => left.has(key));
    if (stuck.length > 0) return byHand(stuck, "it is inside a value or an alias");
    const isClean = left.size === 0 && after.problems.every(isWarning);
    if (isClean && isDeepStrictEqual(meaning, meaningOf(after, result))) return { text, renamed };
  }
  return changesMeaning(original);
}

function rewrite(original: Original): Migration {
  const { source, format, definition } = original;
  try {
    const { text } = source;
    const rewritten = format === "dotenv" ? migrateDotenv(text, definition) : migrateDocument(text, format, definition);
    return rewritten === text && original.renamed.length === 0 ? { text, renamed: [] } : proven(rewritten, original);
  } catch (error) {
    if (!(error instanceof SourceFault)) throw error;
    return stoppedBy(error, original);
  }
}

/** Rewrites the former keys of one file, and proves that the result means the same. */
export function migrateText(source: TextSource, definition: Definition): Migration {
  const before = collectFile(definition, source);
  const renamed = before.problems.filter(isRename);
  const faults = before.problems.filter((problem) => !isWarning(problem));
  const format = formatOf(source.label);
  if (faults.length > 0 || format === undefined) return { obstacles: faults };
  const meaning = meaningOf(before, source);
  const migration = rewrite({ source, format, definition, renamed, meaning });
  if ("text" in migration) return migration;
  if (renamed.length === 0) return { text: source.text, renamed };
  const misfits = misfitsOf(before, source);
  return misfits.length > 0 ? { obstacles: misfits } : migration;
}
