import path from "node:path";
import { FindingsError, NotApplicable, TypepactError } from "../core/errors.js";
import { errorAt, type Finding } from "../core/finding.js";
import { markdownCode } from "../core/markdown.js";
import { projectDirectory, relativePath } from "../core/paths.js";
import { inAsyncStage } from "../core/progress.js";
import { inDependencyOrder, workspaceAt, type Workspace } from "../core/workspace.js";
import type { FindingsFormat } from "./options.js";
import { reportFindings } from "./render/findings.js";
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
  /** A last word on stderr, such as that all is well. */
  readonly remark?: string | undefined;
}

export function fromRoot(finding: Finding, folder: string): Finding {
  const { place, message } = finding;
  return place
    ? { ...finding, place: { ...place, file: path.posix.join(folder, place.file) } }
    : { ...finding, message: `${folder}: ${message}` };
}

async function attempt(run: () => Promise<PackageOutput>): Promise<PackageOutput | undefined> {
  try {
    return await run();
  } catch (error) {
    if (error instanceof NotApplicable) return undefined;
    if (error instanceof FindingsError) return { findings: error.findings };
    if (!(error instanceof TypepactError)) throw error;
    return { findings: [errorAt(undefined, "package-blocked", error.message)] };
  }
}

function titled(folder: string, text: string, format: PackagesFlags["format"]): string {
  return format === "markdown"
    ? `# ${inert(markdownCode(folder))}\n\n${text}`
    : `${painterFor(process.stdout)("bold", inert(folder))}\n${text}`;
}

async function inWorkspace(
  { root, packages }: Workspace,
  format: PackagesFlags["format"],
  run: (dir: string) => Promise<PackageOutput>,
): Promise<PackageOutput> {
  const outputs: (PackageOutput & { readonly folder: string })[] = [];
  for (const [index, holder] of inDependencyOrder(packages).entries()) {
    const folder = relativePath(root, holder) || ".";
    const output = await inAsyncStage(`${folder} (${index + 1} of ${packages.length})`, () =>
      attempt(() => run(holder)),
    );
    if (output) outputs.push({ folder, ...output });
  }
  if (outputs.length === 0) inform("This command applies to no package of the workspace.");
  return {
    findings: outputs.flatMap(({ folder, findings }) => findings.map((finding) => fromRoot(finding, folder))),
    text: outputs.flatMap(({ folder, text }) => (text ? [titled(folder, text, format)] : [])).join("\n\n"),
    json: { packages: outputs.map(({ folder, json }) => ({ dir: folder, ...json })) },
    fails: outputs.some(({ fails }) => fails),
    remark: outputs.every(({ remark }) => remark === outputs[0]?.remark) ? outputs[0]?.remark : undefined,
  };
}

/** Runs a command in the project, or with `--all` in each package, where one that cannot run does not stop the rest. */
export async function runInPackages(
  dir: string,
  { all, format, isResult = false }: PackagesFlags & { readonly isResult?: boolean },
  run: (dir: string) => Promise<PackageOutput>,
): Promise<void> {
  const workspace = all ? workspaceAt(projectDirectory(dir)) : undefined;
  const {
    findings,
    text = "",
    json = {},
    fails,
    remark,
  } = await (workspace ? inWorkspace(workspace, format, run) : run(dir));
  const isProse = format === "text" || format === "markdown";
  reportFindings(findings, { format: isProse ? "text" : format, dir: workspace?.root ?? dir, isResult, json });
  if (isProse) print(text);
  if (fails) process.exitCode = 1;
  if (findings.some(({ id }) => id.endsWith("-blocked"))) process.exitCode = 2;
  if (remark !== undefined) inform(remark);
}
