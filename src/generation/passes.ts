import path from "node:path";
import type { ReadDeclarations } from "../compiler/declarations.js";
import type { SourceHost } from "../compiler/host.js";
import type { ProjectDeclarations } from "../compiler/project.js";
import type { Finding } from "../core/finding.js";
import { isOutputOfGenerate } from "../core/marker.js";
import { relativePath, toPosix } from "../core/paths.js";
import { readTextIfPresent } from "../core/read.js";
import { DECLARATION_FILE, SOURCE_FILE } from "../inputs/source-role.js";
import type { Draft } from "../pipeline/drafts.js";
import { isMarkedFor } from "../pipeline/marking.js";
import { headOf } from "../pipeline/project-files.js";

/** How long a chain may be of types that each need a file generated from the one before. */
const MOST_PASSES = 16;

/** Texts by absolute path. */
type Sources = ReadonlyMap<string, string>;

export interface PassWork {
  readonly dir: string;
  readonly host: SourceHost;
  readonly read: () => ProjectDeclarations;
  /** Makes the next reading start over. */
  readonly forget: () => void;
  /** One for each answer. */
  readonly draft: (project: ProjectDeclarations) => readonly Draft[];
  /** Whether a generator could not be loaded. */
  readonly hasUnloaded: boolean;
}

export interface SettledProject {
  readonly project: ProjectDeclarations;
  /** Findings of the reading that only follow from another error. */
  readonly consequences: readonly Finding[];
  /** The errors of generators that cannot run again, as their declarations need the files that they failed to make. */
  readonly causes: readonly Finding[];
}

interface Pass {
  readonly project: ProjectDeclarations;
  readonly drafts: readonly Draft[];
}

function isWhole({ answers }: ProjectDeclarations): boolean {
  return answers.every(({ findings, hasGaps }) => findings.length === 0 && !hasGaps);
}

function stemOf(file: string): string {
  return path.posix.basename(file).replace(/(\.d)?\.[cm]?[jt]sx?$/, "");
}

/** Whether the compiler got a generator's declaration file from the disk, where it may be out of date. */
function hasReadOutput({ dir, host }: PassWork): boolean {
  const declarations = [...host.sought].filter((file) => DECLARATION_FILE.test(file) && host.inputs.roleOf(file));
  return declarations.some((file) => isMarkedFor(relativePath(dir, file), headOf(file)));
}

function showGenerated({ host, forget }: PassWork, sources: Sources): void {
  host.generated = sources;
  forget();
}

/** Reads, drafts and reads again, until the files that the compiler looks for stay the same. */
function runPasses(work: PassWork, earlier: Sources): Pass {
  const { dir, host } = work;
  for (let pass = 1; ; pass++) {
    const project = work.read();
    const needsNothing = isWhole(project) && host.generated.size === 0 && !hasReadOutput(work);
    if (needsNothing || pass === MOST_PASSES) return { project, drafts: [] };
    const drafts = work.draft(project);
    const sources = drafts
      .flatMap(({ files }) => files.filter((file) => SOURCE_FILE.test(file.path)))
      .map(({ path: file, text }) => [toPosix(path.resolve(dir, file)), text] as const);
    const next = new Map([...earlier, ...sources]);
    const needed = [...host.sought, ...host.globalsAmong(next)].filter((file) => next.has(file));
    if (needed.every((file) => host.generated.get(file) === next.get(file))) return { project, drafts };
    showGenerated(work, next);
  }
}

/** What earlier runs wrote where the compiler has looked. It reads declaration files from the disk anyway. */
function earlierOutputs({ sought, inputs }: SourceHost): Sources {
  const isPresent = (file: string): boolean => inputs.record("file", file) !== "";
  const files = [...sought].filter((file) => !DECLARATION_FILE.test(file) && isPresent(file));
  for (const file of files) inputs.record("content", file);
  const marked = files.filter((file) => isOutputOfGenerate(headOf(file)));
  return new Map(marked.map((file) => [file, readTextIfPresent(file) ?? ""]));
}

/** Tells what went wrong from what only followed. Without a failure, a missing generated file is a fault of its own. */
function judge({ host, hasUnloaded }: PassWork, { project, drafts }: Pass): SettledProject & { hasFailure: boolean } {
  const stems = new Set([...host.generated.keys()].map(stemOf));
  const isGenerated = (stem: string): boolean => stems.has(stem) || /(^|\.)gen(erated)?$/.test(stem);
  const aboutGenerated = ({ failedImports = [] }: ReadDeclarations): Finding[] =>
    failedImports.filter(({ specifier }) => isGenerated(stemOf(specifier))).map(({ finding }) => finding);
  const consequences = project.answers.flatMap(aboutGenerated);
  const hasFailure =
    hasUnloaded ||
    drafts.some(({ obstacles }) => obstacles.length > 0) ||
    project.answers.some(({ findings }) => findings.some((finding) => !consequences.includes(finding)));
  const causes = drafts.flatMap(({ obstacles }, at) => (project.answers[at]?.findings.length ? obstacles : []));
  return { project, hasFailure, causes, consequences: hasFailure ? consequences : [] };
}

/**
 * Reads a project whose types may need generated files. Those are generated in memory. Only while a generator fails do
 * its files on the disk stand in, as they stay there and the imports of them are not wrong.
 */
export function readSettled(work: PassWork): SettledProject {
  const { host } = work;
  const alone = judge(work, runPasses(work, new Map()));
  if (isWhole(alone.project) || !alone.hasFailure) return alone;
  const drafted = host.generated;
  const earlier = earlierOutputs(host);
  if ([...earlier.keys()].every((file) => drafted.has(file))) return alone;
  showGenerated(work, new Map([...earlier, ...drafted]));
  const helped = judge(work, runPasses(work, host.generated));
  if (helped.hasFailure) return helped;
  // All that was wrong is an import of a file that nothing generates any more.
  showGenerated(work, drafted);
  return judge(work, runPasses(work, new Map()));
}
