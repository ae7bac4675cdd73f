import { Option, type Command } from "commander";
import { addCommand, allOption } from "../options.js";
import { addVersionActions, PROJECT_OPTION } from "./version-actions.js";
import { withNbgvExitCodes, withNbgvUsageErrors } from "./version-exit.js";
import type { ExplainFlags, GetVersionFlags, StampFlags } from "./version-queries.js";

const queries = (): Promise<typeof import("./version-queries.js")> => import("./version-queries.js");

export function addVersionCommands(program: Command): void {
  const version = withNbgvUsageErrors(
    addCommand(program, "version", "compute versions from git history, as nbgv does", "version", "version explain"),
  );
  version
    .command("get-version [commit]", { isDefault: true })
    .description('print the version of a commit; plain "version" does the same')
    .addHelpText("after", "\nExamples:\n  typepact version -v NpmPackageVersion\n  typepact version --all -f json")
    .option(...PROJECT_OPTION)
    .option("-f, --format <format>", "text or json", "text")
    .option("-v, --variable <name>", "print this field alone, such as NpmPackageVersion")
    .option("--metadata <id...>", "add identifiers to the build metadata")
    .option("--public-release [true|false]", "override publicReleaseRefSpec")
    .addOption(allOption())
    .action(
      withNbgvExitCodes(async (commit: string | undefined, flags: GetVersionFlags, command: Command) =>
        (await queries()).runGetVersion(commit, flags, command),
      ),
    );
  addCommand(version, "explain [commit]", "show where the count began, and which commits counted", "version explain")
    .option(...PROJECT_OPTION)
    .addOption(new Option("-f, --format <format>", "how to print the result").choices(["text", "json"]).default("text"))
    .action(async (commit: string | undefined, flags: ExplainFlags, command: Command) =>
      (await queries()).runExplain(commit, flags, command),
    );
  addCommand(version, "stamp", "write the version into package.json", "version stamp", "version stamp --reset")
    .option(...PROJECT_OPTION)
    .option("--reset", "put the committed version back")
    .addOption(allOption())
    .action(async (flags: StampFlags, command: Command) => (await queries()).runStamp(flags, command));
  addVersionActions(version);
}
