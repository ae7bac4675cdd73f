import type { Command } from "commander";
import { NotApplicable } from "../../core/errors.js";
import { addCommand, allOption, directoryOf, formatOption } from "../options.js";
import { runInPackages, type PackagesFlags } from "../packages.js";
import { renderRelease } from "../render/release.js";
import { inert, painterFor } from "../terminal.js";

interface ReleaseFlags extends PackagesFlags<"text" | "json" | "markdown"> {
  readonly since?: string;
  readonly write?: boolean;
}

async function run({ since, write, ...flags }: ReleaseFlags, command: Command): Promise<void> {
  const { release } = await import("../../commands/release.js");
  const { isUnversioned } = await import("../../release/readiness.js");
  await runInPackages(directoryOf(command), flags, async (dir) => {
    if (flags.all && (await isUnversioned(dir))) throw new NotApplicable(`${dir} is private and has no version`);
    const result = await release({ dir, since, write });
    const { findings, ...json } = result;
    const text = flags.format === "markdown" ? inert(result.notes) : renderRelease(result, painterFor(process.stdout));
    return { findings, text, json };
  });
}

export function addReleaseCommand(program: Command): void {
  addCommand(
    program,
    "release",
    "choose the next version from what changed, and write the notes",
    "release",
    "release --write",
    "release --since git:v1.0.0 --format markdown",
  )
    .option("--since <source>", "measure from this directory, tarball, npm:name@version or git:REF")
    .option("--write", "write the version and the notes")
    .addOption(allOption())
    .addOption(formatOption(["text", "json", "markdown"]))
    .action(run);
}
