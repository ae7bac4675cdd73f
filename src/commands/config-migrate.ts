import path from "node:path";
import { definitionOf } from "../config/definition.js";
import { droppedVariables } from "../config/migration/dotenv.js";
import { withSecretsMasked } from "../config/migration/masking.js";
import { migrateText } from "../config/migration/migrate-text.js";
import { filesOfAnyEnvironment } from "../config/parser-packages.js";
import { unifiedDiff } from "../core/diff.js";
import { encodeLike } from "../core/encoding.js";
import { errorAt, settleFindings, type Finding } from "../core/finding.js";
import { writeFiles } from "../core/write.js";
import {
  Collector,
  formatOf,
  readDecoded,
  readSource,
  SourceFault,
  type Definition,
  type PlacedProblem,
} from "../runtime/index.js";
import { unifyLineEnds } from "../text/decode.js";
import { findingOf, namedFiles } from "./config-findings.js";
import { readOptions, type ConfigCommandOptions } from "./read-options.js";

/** What to migrate. */
export interface ConfigMigrateOptions extends ConfigCommandOptions {
  /** By default, the configuration files of every environment, and `.env`. */
  readonly files?: readonly string[] | undefined;
  /** Write nothing. */
  readonly dryRun?: boolean | undefined;
}

/** A file that had former keys. */
export interface MigratedFile {
  /** Relative to the project. */
  readonly path: string;
  /** The keys that were rewritten, by today's names. */
  readonly keys: readonly string[];
  /** The change, with secrets and the values of unknown keys hidden. */
  readonly diff: string;
}

/** What a migration did. */
export interface ConfigMigrateResult {
  /** The files that were rewritten; or, in a dry run, would be. */
  readonly files: readonly MigratedFile[];
  /** Why other files were left alone. */
  readonly findings: readonly Finding[];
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
  return filesOfAnyEnvironment(dir, definition.files).flatMap((file) => {
    const source = file === dotenv ? undefined : readSource(new Collector(definition), dir, file);
    if (source === undefined) return [];
    const readings = [...source.text.matchAll(/(?<!\$)\$\{(\w+)/g)].filter(([, name = ""]) => names.has(name));
    return readings.map(({ 1: name = "", index: offset }) => {
      const message = `this reads ${name}, which would be renamed in ${dotenv}; rename it in both by hand`;
      return obstacleFinding({ id: "config-key-renamed", key: "", message, origin: { source, offset } });
    });
  });
}

function planMigration(dir: string, label: string, definition: Definition): Outcome {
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

/** Rewrites former keys in place. A file either binds to the same value afterwards, or is left as it was. */
export async function configMigrate(options: ConfigMigrateOptions = {}): Promise<ConfigMigrateResult> {
  const { dir, settings, model } = await readOptions(options);
  const definition = definitionOf(model);
  const usual = [...definition.files, ...(definition.dotenv === undefined ? [] : [definition.dotenv])];
  const labels = options.files?.length ? namedFiles(dir, options.files) : filesOfAnyEnvironment(dir, usual);
  const outcomes = labels.map((label) => planMigration(dir, label, definition));
  const changes = outcomes.filter((outcome) => "file" in outcome);
  if (!options.dryRun)
    writeFiles(
      dir,
      changes.map(({ file, content }) => ({ path: file.path, content })),
    );
  const findings = outcomes.flatMap((outcome) => ("findings" in outcome ? outcome.findings : []));
  return { files: changes.map(({ file }) => file), findings: settleFindings(findings, settings.severities) };
}
