import type { Command } from "commander";
import type { ConfigDocument } from "../../commands/config-documents.js";
import { addCommand, directoryOf } from "../options.js";
import { reportFindings } from "../render/findings.js";
import { print } from "../terminal.js";

interface TypeFlag {
  readonly type?: string;
}

function showDocument({ text, findings }: ConfigDocument, dir: string): void {
  print(text);
  reportFindings(findings, { format: "text", dir });
}

export function addConfigCommands(program: Command): void {
  const config = addCommand(program, "config", "work with configuration files", "config docs");
  const add = (usage: string, description: string, ...examples: readonly string[]): Command =>
    addCommand(config, usage, description, ...examples).option(
      "--type <specifier#Name>",
      "work on this type of a file or package, tagged or not",
    );

  add("docs", "print the reference", "config docs", "config docs --type vite#ServerOptions").action(
    async ({ type }: TypeFlag, command: Command) => {
      const { configDocs } = await import("../../commands/config-documents.js");
      showDocument(await configDocs({ dir: directoryOf(command), type }), directoryOf(command));
    },
  );
  add("schema", "print the JSON Schema", "config schema --type src/options.ts#DbOptions").action(
    async ({ type }: TypeFlag, command: Command) => {
      const { configSchema } = await import("../../commands/config-documents.js");
      showDocument(await configSchema({ dir: directoryOf(command), type }), directoryOf(command));
    },
  );
}
