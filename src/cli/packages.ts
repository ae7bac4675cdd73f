import path from "node:path";
import { Option, type Command } from "commander";
import { FindingsError, TypepactError } from "../core/errors.js";
import { errorAt, type Finding } from "../core/finding.js";
import { projectDirectory, relativePath } from "../core/paths.js";
import { inDependencyOrder, workspaceAt } from "../core/workspace.js";
import { directoryOf, type FindingsFormat } from "./options.js";
import { reportFindings } from "./render/findings.js";
import { inert, painterFor, print } from "./terminal.js";

export interface PackagesFlags {
  readonly all?: boolean;
  readonly format: FindingsFormat;
}

/** What a command has to say about one package. */
export interface PackageOutput {
  readonly findings: readonly Finding[];
  /** The result as text. */
  readonly text?: string;
  /** The result's other fields as JSON. */
  readonly json?: object;
}

export function allOption(): Option {
  return new Option("--all", "do this for every package of the workspace");
}

export function fromRoot(finding: Finding, folder: string): Finding {
  const { place, message } = finding;
  return place
    ? { ...finding, place: { ...place, file: path.posix.join(folder, place.file) } }
    : { ...finding, message: `${folder}: ${message}` };
}

async function attempt(run: () => Promise<PackageOutput>): Promise<PackageOutput> {
  try {
    return await run();
  } catch (error) {
    if (error instanceof FindingsError) return { findings: error.findings };
    if (!(error instanceof TypepactError)) throw error;
    return { findings: [errorAt(undefined, "package-blocked", error.message)] };
  }
}

/** Runs a command in the project, or with `--all` in each package, where one that cannot run does not stop the rest. */
export async function runInPackages(
  command: Command,
  { all, format, isResult = false }: PackagesFlags & { readonly isResult?: boolean },
  run: (dir: string) => Promise<PackageOutput>,
): Promise<void> {
  const dir = directoryOf(command);
  const report = ({ findings, text = "", json = {} }: PackageOutput, top: string): void => {
    reportFindings(findings, { format, dir: top, isResult, json });
    if (format === "text") print(text);
    if (findings.some(({ id }) => id.endsWith("-blocked"))) process.exitCode = 2;
  };
  if (!all) return report(await run(dir), dir);

  const { root, packages } = workspaceAt(projectDirectory(dir));
  const outputs: (PackageOutput & { readonly folder: string })[] = [];
  for (const holder of inDependencyOrder(packages))
    outputs.push({ folder: relativePath(root, holder) || ".", ...(await attempt(() => run(holder))) });
  const paint = painterFor(process.stdout);
  const titled = outputs.flatMap(({ folder, text }) => (text ? [`${paint("bold", inert(folder))}\n${text}`] : []));
  report(
    {
      findings: outputs.flatMap(({ folder, findings }) => findings.map((finding) => fromRoot(finding, folder))),
      text: titled.join("\n\n"),
      json: { packages: outputs.map(({ folder, json }) => ({ dir: folder, ...json })) },
    },
    root,
  );
}
