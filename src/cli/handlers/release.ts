import type { Command } from "commander";
import type { ReleaseOptions } from "../../commands/shared/options.js";
import { addCommand, allOption, directoryOf, formatOption } from "../options.js";
import { showOutput, type PackageOutput, type PackagesFlags } from "../packages.js";
import { renderRelease, renderWorkspaceNotes, renderWorkspaceRelease } from "../render/release.js";
import { inert, painterFor } from "../terminal.js";

interface ReleaseFlags extends PackagesFlags<"text" | "json" | "markdown">, Omit<ReleaseOptions, "dir"> {}

async function ofPackage(options: ReleaseOptions, isMarkdown: boolean): Promise<PackageOutput> {
  const { release } = await import("../../commands/release.js");
  const result = await release(options);
  const { findings, ...json } = result;
  return { findings, json, text: isMarkdown ? inert(result.notes) : renderRelease(result, painterFor(process.stdout)) };
}

async function ofWorkspace(options: ReleaseOptions, isMarkdown: boolean): Promise<PackageOutput> {
  const { releaseWorkspace } = await import("../../commands/release-workspace.js");
  const result = await releaseWorkspace(options);
  const { findings, ...json } = result;
  const text = isMarkdown ? renderWorkspaceNotes(result) : renderWorkspaceRelease(result, painterFor(process.stdout));
  return { findings, json, text };
}

async function run({ all, format, ...options }: ReleaseFlags, command: Command): Promise<void> {
  const dir = directoryOf(command);
  showOutput(await (all ? ofWorkspace : ofPackage)({ ...options, dir }, format === "markdown"), dir, { format });
}

export function addReleaseCommand(program: Command): void {
  addCommand(
    program,
    "release",
    "choose the next version from what changed, and write the notes",
    "release",
    "release --all --write",
    "release --pre beta --commit",
    "release --since git:v1.0.0 --format markdown",
  )
    .option("--since <source>", "measure from this directory, tarball, npm:name@version or git:REF")
    .option("--write", "write the versions, the ranges and the notes")
    .option("--commit", "write, commit and tag; nothing is pushed")
    .option("--pre <channel>", "make the next prerelease of a channel, such as beta")
    .addOption(allOption())
    .addOption(formatOption(["text", "json", "markdown"]))
    .action(run);
}
