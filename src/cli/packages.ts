import { blockingFindings, NotApplicable, NothingToCompare, TypepactError } from "../core/errors.js";
import { fromRoot, type Finding } from "../core/finding.js";
import { markdownCode } from "../core/markdown.js";
import { projectDirectory, relativePath } from "../core/paths.js";
import { inAsyncStage } from "../core/progress.js";
import { inDependencyOrder, workspaceAt, type Workspace } from "../core/workspace.js";
import type { FindingsFormat } from "./options.js";
import { reportFindings, withPlace } from "./render/findings.js";
import { inert, inform, painterFor, print } from "./terminal.js";

export interface PackagesFlags<Format = FindingsFormat | "markdown"> {
  readonly all?: boolean;
  readonly format: Format;
}

/** What a command has to say about one package. */
export interface PackageOutput {
  readonly findings: readonly Finding[];
  /** The result as text. */
  readonly text?: string;
  /** The result's other fields as JSON. */
  readonly json?: object;
  /** Makes the exit code 1, as an error among the findings does. */
  readonly fails?: boolean;
  /** Makes the exit code 2, as a finding does that says that something could not run. */
  readonly isBlocked?: boolean | undefined;
  /** A last word on stderr, such as that all is well. */
  readonly remark?: string | undefined;
}

async function attempt(run: () => Promise<PackageOutput>): Promise<PackageOutput | NotApplicable> {
  try {
    return await run();
  } catch (error) {
    if (error instanceof NotApplicable) return error;
    if (!(error instanceof TypepactError)) throw error;
    return { findings: blockingFindings(error) };
  }
}

function titleOf(folder: string, format: PackagesFlags["format"]): string {
  return format === "markdown"
    ? `# ${inert(markdownCode(folder))}\n\n`
    : `${painterFor(process.stdout)("bold", inert(folder))}\n`;
}

interface Showing extends PackagesFlags {
  /** Set when findings are the command's result. */
  readonly isResult?: boolean;
}

function show(
  { findings, text = "", json = {} }: PackageOutput,
  dir: string,
  { format, isResult = false }: Showing,
): void {
  const isProse = format === "text" || format === "markdown";
  reportFindings(findings, { format: isProse ? "text" : format, dir, isResult, json });
  if (isProse) print(text);
}

function finish({ findings, fails, isBlocked, remark }: PackageOutput): void {
  if (fails) process.exitCode = 1;
  if (isBlocked || findings.some(({ id }) => id.endsWith("-blocked"))) process.exitCode = 2;
  if (remark !== undefined) inform(remark);
}

/** Each package's result is shown as it ends, except in the formats that are one document. */
async function inWorkspace(
  { root, packages }: Workspace,
  showing: Showing,
  run: (dir: string) => Promise<PackageOutput>,
): Promise<void> {
  const { format } = showing;
  const isDocument = format === "json" || format === "sarif";
  const outputs: (PackageOutput & { readonly folder: string })[] = [];
  const skipped: { readonly dir: string; readonly reason: string }[] = [];
  const seen = new Set<string>();
  const isNew = (finding: Finding): boolean => {
    const key = JSON.stringify(finding);
    if (seen.has(key)) return false;
    seen.add(key);
    return true;
  };
  for (const [index, holder] of inDependencyOrder(packages).entries()) {
    const folder = relativePath(root, holder) || ".";
    const output = await inAsyncStage(`${folder} (${index + 1} of ${packages.length})`, () =>
      attempt(() => run(holder)),
    );
    if (output instanceof NotApplicable) {
      skipped.push({ dir: folder, reason: output.message });
      if (output instanceof NothingToCompare) inform(inert(`${folder} is skipped: ${output.message}`));
      continue;
    }
    const placed = format === "sarif" ? output.findings.map(withPlace) : output.findings;
    // Every package reports a fault in a file that they share, such as a changeset.
    const findings = placed.map((finding) => fromRoot(finding, folder)).filter(isNew);
    const gap = outputs.some(({ text }) => text) ? "\n" : "";
    const text = output.text ? gap + titleOf(folder, format) + output.text : "";
    outputs.push({ ...output, folder, findings });
    if (isDocument) continue;
    // The title comes first, so that the findings stand under it.
    show({ findings: [], text }, root, showing);
    show({ findings }, root, showing);
  }
  if (outputs.length === 0) inform("This command applies to no package of the workspace.");
  const whole = {
    findings: outputs.flatMap(({ findings }) => findings),
    json: { packages: outputs.map(({ folder, json }) => ({ dir: folder, ...json })), skipped },
    fails: outputs.some(({ fails }) => fails),
    isBlocked: outputs.some(({ isBlocked }) => isBlocked),
    remark: outputs.every(({ remark }) => remark === outputs[0]?.remark) ? outputs[0]?.remark : undefined,
  };
  if (isDocument) show(whole, root, showing);
  finish(whole);
}

/** Runs a command in the project, or with `--all` in each package, where one that cannot run does not stop the rest. */
export async function runInPackages(
  dir: string,
  showing: Showing,
  run: (dir: string) => Promise<PackageOutput>,
): Promise<void> {
  if (showing.all) {
    const { sharingScratch } = await import("../core/scratch.js");
    return sharingScratch(() => inWorkspace(workspaceAt(projectDirectory(dir)), showing, run));
  }
  showOutput(await run(dir), dir, showing);
}

/** Shows what a command has to say, and sets the exit code by it. */
export function showOutput(output: PackageOutput, dir: string, showing: Showing): void {
  show(output, dir, showing);
  finish(output);
}
