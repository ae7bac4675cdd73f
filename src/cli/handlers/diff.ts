import { Option, type Command } from "commander";
import { hasUnread } from "../../api/gaps/unread.js";
import type { DiffOptions } from "../../commands/shared/options.js";
import { TypepactError } from "../../core/errors.js";
import { hasErrors } from "../../core/finding.js";
import type { DiffResult } from "../../diffs/result.js";
import { FINDINGS_FORMATS } from "../defaults.js";
import { allOption, directoryOf, formatOption } from "../options.js";
import { runInPackages, type PackageOutput, type PackagesFlags } from "../packages.js";
import type { FailOn } from "../render/diff.js";
import { painterFor } from "../terminal.js";

interface DiffFlags extends PackagesFlags {
  readonly deep?: boolean;
  readonly suppress?: boolean;
  readonly usage?: readonly string[];
  readonly showAll?: boolean;
  readonly failOn?: FailOn;
}

type Subject = "API" | "options";

type Compare = (
  options: DiffOptions & Pick<DiffFlags, "deep" | "usage"> & { readonly dir: string },
) => Promise<DiffResult>;

async function outputOf(result: DiffResult, subject: Subject, flags: DiffFlags): Promise<PackageOutput> {
  const { diffFindings, failsAt, renderDiffMarkdown, renderDiffText } = await import("../render/diff.js");
  const { findings, ...json } = result;
  const lacksReason = flags.suppress && result.suppressed.some(({ reason }) => reason === "");
  const { failOn, showAll = false } = flags;
  const isInDoubt = failOn === "undecided" && result.undecided.length > 0 && !hasUnread(result.undecided);
  const fails = result.changes.some((change) => failsAt(change, failOn)) || isInDoubt || hasErrors(findings);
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
      return { ...ending, findings: [], text: renderDiffText(result, subject, showAll, painterFor(process.stdout)) };
    case "markdown":
      return { ...ending, findings: [], text: renderDiffMarkdown(result, subject, showAll) };
    default:
      return { ...ending, findings: diffFindings(result, flags.failOn) };
  }
}

/** Gives a command the flags and the output that `api diff` and `config diff` share. */
export function asDiffCommand(command: Command, subject: Subject, compare: Compare): void {
  const gates: FailOn[] =
    subject === "API" ? ["common", "major", "minor", "undecided", "usage"] : ["common", "major", "minor", "undecided"];
  command
    .addOption(new Option("--fail-on <level>", "exit with 1 at such a change, or a graver one").choices(gates))
    .option("--show-all", "fold nothing into counts")
    .option("--suppress", "record today's breaks in typepact.suppressions.json")
    .addOption(allOption())
    .addOption(formatOption([...FINDINGS_FORMATS, "markdown"]))
    .action((old: string | undefined, current: string | undefined, flags: DiffFlags) => {
      if (flags.failOn === "usage" && flags.usage === undefined)
        throw new TypepactError("--fail-on usage has no code to try; name it, as in --usage src");
      return runInPackages(directoryOf(command), flags, async (dir) =>
        outputOf(await compare({ ...flags, dir, old, new: current }), subject, flags),
      );
    });
}
