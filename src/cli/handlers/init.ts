import type { Command } from "commander";
import type { InitResult } from "../../scaffold/scaffold.js";
import { addCommand, directoryOf } from "../options.js";
import { inert, inform, print } from "../terminal.js";

function report({ changes, notices = [] }: InitResult, next: string): void {
  print(changes.map(({ path, description }) => `${inert(path)}: ${description}`).join("\n"));
  inform(notices.map((notice) => `note: ${inert(notice)}`).join("\n"));
  inform(changes.length === 0 ? "This project is set up already." : next);
}

export function addInitCommand(program: Command): void {
  const parent = addCommand(
    program,
    "init",
    "add scripts and an options type to this project",
    "init",
    "init --from .env.example",
  )
    .option("--from <file>", "draft the options type from a .env, JSON, YAML, TOML or INI file")
    .action(async ({ from }: { readonly from?: string }, command: Command) => {
      const { init } = await import("../../commands/init.js");
      const result = await init({ dir: directoryOf(command), from });
      const review = from === undefined ? "" : "review the draft, ";
      report(result, `Next, ${review}run "npx typepact generate" and call loadConfig() from config.gen.ts.`);
    });
  addCommand(
    parent,
    "generator [name]",
    "add a generator of your own, with a test",
    "init generator sql-table",
    "init generator sql-table --package",
  )
    .option("--package", "make it a package that can be published")
    .action(async (name: string | undefined, flags: { readonly package?: boolean }, command: Command) => {
      const { initGenerator } = await import("../../commands/init-generator.js");
      const result = await initGenerator({ dir: directoryOf(command), name, package: flags.package });
      const next = flags.package
        ? 'Next, run "npm install" and "npm test" beside that package.json. Its README says how to use and publish it.'
        : 'Next, put its tag in the doc comment of an exported type, and run "npx typepact generate".';
      report(result, next);
    });
}
