import type { Command } from "commander";
import type { ConfigDocument } from "../../commands/shared/config-document.js";
import { countOf } from "../../text/count.js";
import { addCommand, allOption, directoryOf, formatOption, type FindingsFormat } from "../options.js";
import { runInPackages, type PackagesFlags } from "../packages.js";
import { reportFindings } from "../render/findings.js";
import { paintDiff } from "../render/text.js";
import { inert, painterFor, print } from "../terminal.js";
import { asDiffCommand } from "./diff.js";

interface ConfigFlags<Format = FindingsFormat> extends PackagesFlags<Format> {
  readonly type?: string;
  readonly environment?: string;
  readonly secretsDir?: string;
  readonly dryRun?: boolean;
}

function showDocument({ text, findings }: ConfigDocument, dir: string): void {
  print(text);
  reportFindings(findings, { format: "text", dir });
}

async function docs({ type, format }: ConfigFlags<"markdown" | "html">, command: Command): Promise<void> {
  const { configDocs } = await import("../../commands/config-docs.js");
  showDocument(await configDocs({ dir: directoryOf(command), type, format }), directoryOf(command));
}

async function schema({ type }: ConfigFlags, command: Command): Promise<void> {
  const { configSchema } = await import("../../commands/config-schema.js");
  showDocument(await configSchema({ dir: directoryOf(command), type }), directoryOf(command));
}

async function check(files: string[], flags: ConfigFlags, command: Command): Promise<void> {
  const { configCheck } = await import("../../commands/config-check.js");
  await runInPackages(directoryOf(command), { ...flags, isResult: true }, async (dir) => {
    const { findings } = await configCheck({ ...flags, dir, files });
    return { findings, remark: findings.length === 0 ? "The configuration is valid." : undefined };
  });
}

async function explain(key: string | undefined, flags: ConfigFlags, command: Command): Promise<void> {
  const { configExplain } = await import("../../commands/config-explain.js");
  const { renderExplanation } = await import("../render/explanation.js");
  await runInPackages(directoryOf(command), flags, async (dir) => {
    const { values, findings } = await configExplain({ ...flags, dir, key });
    const nothing = `No source sets ${inert(key ?? "any key")}, and there is no default.`;
    const remark = values.length + findings.length === 0 ? nothing : undefined;
    return { findings, text: renderExplanation(values, painterFor(process.stdout)), json: { values }, remark };
  });
}

async function migrate(named: string[], flags: ConfigFlags, command: Command): Promise<void> {
  const { configMigrate } = await import("../../commands/config-migrate.js");
  await runInPackages(directoryOf(command), flags, async (dir) => {
    const { files, findings } = await configMigrate({ ...flags, dir, files: named });
    const parts = files.map(({ path, keys, diff }) =>
      flags.dryRun
        ? paintDiff(diff.replace(/\r?\n$/, ""), painterFor(process.stdout))
        : `${inert(path)}: rewrote ${countOf(keys.length, "key")}`,
    );
    const remark = files.length + findings.length === 0 ? "No file has a former key." : undefined;
    return { findings, text: parts.join("\n"), json: { files }, remark };
  });
}

export function addConfigCommands(program: Command): void {
  const config = addCommand(
    program,
    "config",
    "work with configuration files",
    "config check --environment production",
  );
  const add = (usage: string, description: string, ...examples: readonly string[]): Command =>
    addCommand(config, usage, description, ...examples).option(
      "--type <specifier#Name>",
      "work on this type of a file or package, tagged or not",
    );
  const withSources = (command: Command): Command =>
    command
      .option("--environment <name>", "whose files to read (default: NODE_ENV, or development)")
      .option("--secrets-dir <dir>", "a directory with one file a key")
      .addOption(allOption())
      .addOption(formatOption());

  add("docs", "print the reference", "config docs", "config docs --type vite#ServerOptions --format html")
    .addOption(formatOption(["markdown", "html"]))
    .action(docs);
  add("schema", "print the JSON Schema", "config schema --type src/options.ts#DbOptions").action(schema);
  withSources(
    add(
      "check [files...]",
      "check each named file, or all sources merged",
      "config check config/*.yaml",
      "config check --environment production",
    ),
  ).action(check);
  withSources(
    add("explain [key]", "show each value, where it came from and what it overrode", "config explain db:port"),
  ).action(explain);
  add("migrate [files...]", "rewrite former keys in place", "config migrate --dry-run")
    .option("--dry-run", "print a diff and write nothing")
    .addOption(allOption())
    .addOption(formatOption())
    .action(migrate);
  asDiffCommand(
    addCommand(
      config,
      "diff [old] [new]",
      "compare the options of two versions: by default, the last release and the working tree",
      "config diff --fail-on major",
      "config diff git:main",
    ),
    "options",
    async (options) => (await import("../../commands/config-diff.js")).configDiff(options),
  );
}
