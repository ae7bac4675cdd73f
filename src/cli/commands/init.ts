import type { Command } from "commander";
import { addCommand, directoryOf } from "../options.js";
import { inert, inform, print } from "../terminal.js";

export function addInitCommand(program: Command): void {
  addCommand(program, "init", "add scripts and a starter options type to this project", "init").action(
    async (_: unknown, command: Command) => {
      const { init } = await import("../../commands/init.js");
      const { changes } = await init({ dir: directoryOf(command) });
      print(changes.map(({ path, description }) => `${inert(path)}: ${description}`).join("\n"));
      inform(
        changes.length === 0
          ? "This project is set up already."
          : 'Next, run "npx typepact generate" and call loadConfig() from config.gen.ts.',
      );
    },
  );
}
