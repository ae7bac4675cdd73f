import { Option, type Command } from "commander";
import type { DiffOptions, DiffResult } from "../../commands/judge-diff.js";
import { hasErrors } from "../../core/finding.js";
import { directoryOf, FINDINGS_FORMATS, formatOption, type FindingsFormat } from "../options.js";
import { reportFindings } from "../render/findings.js";
import { inform, painterFor, print, printJson } from "../terminal.js";

interface DiffFlags {
  readonly deep?: boolean;
  readonly suppress?: boolean;
  readonly failOn?: "major" | "minor";
  readonly format: FindingsFormat | "markdown";
}

type Compare = (options: DiffOptions & Pick<DiffFlags, "deep">) => Promise<DiffResult>;

/** Gives a command the flags and the output that `api diff` and `config diff` share. */
export function asDiffCommand(command: Command, subject: "API" | "options", compare: Compare): void {
  command
    .addOption(new Option("--fail-on <bump>", "exit with 1 at this bump or a larger one").choices(["major", "minor"]))
    .option("--suppress", "record today's breaks in typepact.suppressions.json")
    .addOption(formatOption([...FINDINGS_FORMATS, "markdown"]))
    .action(async (old: string | undefined, current: string | undefined, { failOn, format, ...flags }: DiffFlags) => {
      const { diffFindings, reaches, renderDiffMarkdown, renderDiffText } = await import("../render/diff.js");
      const dir = directoryOf(command);
      const result = await compare({ ...flags, dir, old, new: current });
      const { suppressed, findings, ...always } = result;
      if (format === "json")
        printJson({
          ...always,
          ...(suppressed.length > 0 && { suppressed }),
          ...(findings.length > 0 && { findings }),
        });
      else if (format === "text") print(renderDiffText(result, subject, painterFor(process.stdout)));
      else if (format === "markdown") print(renderDiffMarkdown(result, subject));
      else reportFindings(diffFindings(result, failOn), { format, dir });
      if (flags.suppress && suppressed.some(({ reason }) => reason === ""))
        inform("The breaks are recorded in typepact.suppressions.json. Give each a reason there.");
      if (reaches(result.bump, failOn) || hasErrors(findings)) process.exitCode = 1;
    });
}
