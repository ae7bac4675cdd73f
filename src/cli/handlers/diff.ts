import { Option, type Command } from "commander";
import { hasUnread } from "../../api/gaps/unread.js";
import type { DiffOptions } from "../../commands/shared/options.js";
import { hasErrors } from "../../core/finding.js";
import type { DiffResult } from "../../diffs/result.js";
import { FINDINGS_FORMATS } from "../defaults.js";
import { allOption, directoryOf, formatOption } from "../options.js";
import { runInPackages, type PackageOutput, type PackagesFlags } from "../packages.js";
import { painterFor } from "../terminal.js";

interface DiffFlags extends PackagesFlags {
  readonly deep?: boolean;
  readonly suppress?: boolean;
  readonly failOn?: "major" | "minor";
}

type Subject = "API" | "options";

type Compare = (options: DiffOptions & Pick<DiffFlags, "deep"> & { readonly dir: string }) => Promise<DiffResult>;

async function outputOf(result: DiffResult, subject: Subject, flags: DiffFlags): Promise<PackageOutput> {
  const { diffFindings, reaches, renderDiffMarkdown, renderDiffText } = await import("../render/diff.js");
  const { findings, ...json } = result;
  const lacksReason = flags.suppress && result.suppressed.some(({ reason }) => reason === "");
  const fails = reaches(result.bump, flags.failOn) || hasErrors(findings);
  const isBlocked = !fails && flags.failOn !== undefined && hasUnread(result.undecided);
  const remark = isBlocked
    ? "--fail-on cannot pass, as not all was compared."
    : lacksReason
      ? "The breaks are recorded in typepact.suppressions.json. Give each a reason there."
      : undefined;
  const ending = { fails, isBlocked, remark };
  switch (flags.format) {
    case "json":
      return { ...ending, findings, json };
    case "text":
      return { ...ending, findings: [], text: renderDiffText(result, subject, painterFor(process.stdout)) };
    case "markdown":
      return { ...ending, findings: [], text: renderDiffMarkdown(result, subject) };
    default:
      return { ...ending, findings: diffFindings(result, flags.failOn) };
  }
}

/** Gives a command the flags and the output that `api diff` and `config diff` share. */
export function asDiffCommand(command: Command, subject: Subject, compare: Compare): void {
  command
    .addOption(new Option("--fail-on <bump>", "exit with 1 at this bump or a larger one").choices(["major", "minor"]))
    .option("--suppress", "record today's breaks in typepact.suppressions.json")
    .addOption(allOption())
    .addOption(formatOption([...FINDINGS_FORMATS, "markdown"]))
    .action((old: string | undefined, current: string | undefined, flags: DiffFlags) =>
      runInPackages(directoryOf(command), flags, async (dir) =>
        outputOf(await compare({ ...flags, dir, old, new: current }), subject, flags),
      ),
    );
}
