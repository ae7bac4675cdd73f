import path from "node:path";
import { unifiedDiff } from "../../core/diff.js";
import { encodeLike } from "../../core/encoding.js";
import { errorAt, type Finding } from "../../core/finding.js";
import {
  collectorFor,
  formatOf,
  readDecoded,
  readSource,
  SourceFault,
  type Definition,
  type PlacedProblem,
} from "../../runtime/index.js";
import { unifyLineEnds } from "../../text/decode.js";
import { findingOf } from "../operating/problem-finding.js";
import { filesOfAnyEnvironment } from "../operating/environments.js";
import { droppedVariables } from "./dotenv.js";
import { withSecretsMasked } from "./masking.js";
import { migrateText } from "./migrate-text.js";

/** A file that had former keys. */
export interface MigratedFile {
  /** Relative to the project. */
  readonly path: string;
  /** The keys that were rewritten, by today's names. */
  readonly keys: readonly string[];
  /** The change, with secrets and the values of unknown keys hidden. */
  readonly diff: string;
}

type Outcome = { readonly file: MigratedFile; readonly content: Buffer } | { readonly findings: readonly Finding[] };

function obstacleFinding(problem: PlacedProblem): Finding {
  const finding = findingOf(problem);
  return problem.id === "config-key-renamed"
    ? { ...finding, id: "config-migration-unsafe", severity: "error" }
    : finding;
}

/** A `${NAME}` may also be meant for a deployment's own variable, so it is not ours to rewrite. */
function readersOf(names: ReadonlySet<string>, dir: string, dotenv: string, definition: Definition): Finding[] {
  return filesOfAnyEnvironment(dir, [...definition.files, ...(definition.dotenv ?? [])]).flatMap((file) => {
    const source = file === dotenv ? undefined : readSource(collectorFor(definition), dir, file);
    if (source === undefined) return [];
    const reference = formatOf(file) === "dotenv" ? /(?<![$\\])\$\{?(\w+)/g : /(?<!\$)\$\{(\w+)/g;
    const readings = [...source.text.matchAll(reference)].filter(([, name = ""]) => names.has(name));
    return readings.map(({ 1: name = "", index: offset }) => {
      const message = `this reads ${name}, which would be renamed in ${dotenv}; rename it in both by hand`;
      return obstacleFinding({ id: "config-key-renamed", key: "", message, origin: { source, offset } });
    });
  });
}

/** The file as it is to be written; or why it stays, which is no finding at all if it has no former key. */
export function planMigration(dir: string, label: string, definition: Definition): Outcome {
  try {
    const decoded = readDecoded(path.resolve(dir, label));
    const source = { label, text: unifyLineEnds(decoded.text) };
    const migration = migrateText(source, definition);
    if ("obstacles" in migration) return { findings: migration.obstacles.map(obstacleFinding) };
    if (migration.text === source.text) return { findings: [] };
    const readers =
      formatOf(label) === "dotenv"
        ? readersOf(droppedVariables(source.text, migration.text), dir, label, definition)
        : [];
    if (readers.length > 0) return { findings: readers };
    const diff = unifiedDiff(
      label,
      withSecretsMasked(source, definition),
      withSecretsMasked({ label, text: migration.text }, definition),
    );
    return {
      file: { path: label, keys: migration.renamed.map(({ key }) => key), diff },
      content: encodeLike(migration.text, decoded),
    };
  } catch (error) {
    if (!(error instanceof SourceFault)) throw error;
    return { findings: [errorAt({ file: label }, error.id, error.message)] };
  }
}
