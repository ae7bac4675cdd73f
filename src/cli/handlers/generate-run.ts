import path from "node:path";
import { generate } from "../../commands/generate.js";
import { NotApplicable } from "../../core/errors.js";
import { fromRoot } from "../../core/finding.js";
import { projectDirectory, relativePath } from "../../core/paths.js";
import { inDependencyOrder, workspaceAt } from "../../core/workspace.js";
import type { GenerateResult, GeneratorUse } from "../../generation/result.js";
import type { WatchListener } from "../../generation/watch.js";
import { reportError } from "../errors.js";
import type { FindingsFormat } from "../options.js";
import { runInPackages, type PackageOutput, type PackagesFlags } from "../packages.js";
import { renderFileChanges } from "../render/files.js";
import { reportFindings } from "../render/findings.js";
import { renderIdleGenerators, renderNothingToGenerate } from "../render/idle.js";
import { inert, inform, print } from "../terminal.js";

export interface GenerateFlags extends PackagesFlags<FindingsFormat> {
  readonly check?: boolean;
  readonly watch?: boolean;
  readonly force?: boolean;
  readonly trace?: boolean;
}

function outputOf({ files, findings, steps }: GenerateResult, flags: GenerateFlags, folder = "."): PackageOutput {
  const traced = flags.trace ? steps.map(({ name, reason }) => inert(`${reason.padEnd(9)}  ${name}`)) : [];
  const changes = renderFileChanges(files.map((file) => ({ ...file, path: path.posix.join(folder, file.path) })));
  const text = [...traced, ...(flags.check ? [] : changes)].join("\n");
  return { findings, text, json: { files, ...(flags.trace && { steps }) } };
}

async function watch(flags: GenerateFlags, dir: string): Promise<void> {
  const { watchProjects } = await import("../../generation/watch.js");
  const { root, packages } = flags.all ? workspaceAt(dir) : { root: dir, packages: [dir] };
  const troubled = new Set<string>();
  inform("Watching for changes. Press Ctrl+C to stop.");
  let idle = "";
  const listener: WatchListener = {
    onResult: (project, result) => {
      const folder = relativePath(root, project) || ".";
      const { findings, text = "", json = {} } = outputOf(result, flags, folder);
      if (flags.format === "text") print(text);
      const placed = flags.all ? findings.map((finding) => fromRoot(finding, folder)) : findings;
      reportFindings(placed, { format: flags.format, dir: root, json: { ...(flags.all && { dir: folder }), ...json } });
      // In a workspace, a shared generator has work in only some packages.
      const nowIdle = flags.all ? "" : renderIdleGenerators(result.generators ?? []);
      if (nowIdle !== idle) inform((idle = nowIdle));
      if (findings.length > 0) troubled.add(project);
      else if (troubled.delete(project)) inform(`No findings are left${flags.all ? ` in ${inert(folder)}` : ""}.`);
    },
    onError: (project, error) => {
      if (flags.all && error instanceof NotApplicable) return;
      troubled.add(project);
      reportError(error);
    },
  };
  await watchProjects(inDependencyOrder(packages), listener, flags);
}

export async function runGenerate(flags: GenerateFlags, start: string): Promise<void> {
  if (flags.watch) return watch(flags, projectDirectory(start));
  const actions = new Set<string>();
  const generators: GeneratorUse[] = [];
  await runInPackages(start, { ...flags, isResult: flags.check === true }, async (dir) => {
    const result = await generate({ dir, check: flags.check, force: flags.force });
    for (const { action } of result.files) actions.add(action);
    generators.push(...(result.generators ?? []));
    return outputOf(result, flags);
  });
  if (actions.size === 0 && !process.exitCode) return inform(renderNothingToGenerate(generators));
  inform(renderIdleGenerators(generators));
  if (!process.exitCode && actions.size === 1 && actions.has("keep")) inform("Generated files are up to date.");
}
