import { definitionOf } from "../config/definition.js";
import { planMigration, type MigratedFile } from "../config/migration/migrate-file.js";
import { namedFiles } from "../config/operating/named-files.js";
import { filesOfAnyEnvironment } from "../config/operating/environments.js";
import type { Finding } from "../core/finding.js";
import { settleFindingsIn } from "../core/ignored.js";
import { writeFiles } from "../core/write.js";
import type { ConfigCommandOptions } from "./shared/options.js";
import { readOptions } from "./shared/read-options.js";

/** What to migrate. */
export interface ConfigMigrateOptions extends ConfigCommandOptions {
  /** By default, the configuration files of every environment, and `.env`. */
  readonly files?: readonly string[] | undefined;
  /** Write nothing. */
  readonly dryRun?: boolean | undefined;
}

/** What a migration did. */
export interface ConfigMigrateResult {
  /** The files that were rewritten; or, in a dry run, would be. */
  readonly files: readonly MigratedFile[];
  /** Why other files were left alone. */
  readonly findings: readonly Finding[];
}

/** Rewrites former keys in place. A file either binds to the same value afterwards, or is left as it was. */
export async function configMigrate(options: ConfigMigrateOptions = {}): Promise<ConfigMigrateResult> {
  const { dir, settings, model } = await readOptions(options);
  const definition = definitionOf(model);
  const usual = [...definition.files, ...(definition.dotenv ?? [])];
  const labels = options.files?.length ? namedFiles(dir, options.files) : filesOfAnyEnvironment(dir, usual);
  const outcomes = labels.map((label) => planMigration(dir, label, definition));
  const changes = outcomes.filter((outcome) => "file" in outcome);
  if (!options.dryRun)
    writeFiles(
      dir,
      changes.map(({ file, content }) => ({ path: file.path, content })),
    );
  const findings = outcomes.flatMap((outcome) => ("findings" in outcome ? outcome.findings : []));
  return { files: changes.map(({ file }) => file), findings: settleFindingsIn(dir, findings, settings.severities) };
}
