import { Option, type Command } from "commander";
import { DEFAULT_DIRECTORY, FINDINGS_FORMATS } from "./defaults.js";

export type FindingsFormat = (typeof FINDINGS_FORMATS)[number];

/** The first format is the default. */
export function formatOption(formats: readonly string[] = FINDINGS_FORMATS): Option {
  return new Option("--format <format>", "how to print the result").choices(formats).default(formats[0]);
}

export function allOption(): Option {
  return new Option("--all", "do this for every package of the workspace");
}

export function directoryOf(command: Command): string {
  return command.optsWithGlobals<{ readonly directory?: string }>().directory ?? DEFAULT_DIRECTORY;
}

/** Adds a command whose help ends with examples. */
export function addCommand(
  parent: Command,
  usage: string,
  description: string,
  ...examples: readonly string[]
): Command {
  const lines = examples.map((example) => `  typepact ${example}`).join("\n");
  return parent
    .command(usage)
    .description(description)
    .addHelpText("after", `\nExample${examples.length > 1 ? "s" : ""}:\n${lines}`);
}
