import type { Command } from "commander";
import { addCommand, directoryOf, formatOption } from "../options.js";
import { printJson } from "../terminal.js";

export function addApiCommands(program: Command): void {
  const api = addCommand(program, "api", "record and compare the public API", "api diff npm:my-package@1.0.0");
  addCommand(api, "diff <old> [new]", "compare two versions of a package", "api diff npm:my-package@1.0.0")
    .option("--deep", "without exports, take every declaration file for an entry")
    .addOption(formatOption(["json"]))
    .action(
      async (old: string, current: string | undefined, { deep }: { readonly deep?: boolean }, command: Command) => {
        const { apiDiff } = await import("../../commands/api-diff.js");
        printJson(await apiDiff({ dir: directoryOf(command), old, new: current, deep }));
      },
    );
}
