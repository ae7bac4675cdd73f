import type { ProjectDeclarations } from "../compiler/project.js";
import { messageOf } from "../core/errors.js";
import { errorAt, type Finding } from "../core/finding.js";
import type { ImportExtension } from "../core/source-text.js";
import { watchReads } from "../inputs/fs-reads.js";
import type { Settings } from "../settings/settings.js";
import type { Declaration } from "../shape/shape.js";
import type { GeneratedFile, GeneratorResult, ProjectSurvey, RunnableGenerator, SurveyedContext } from "./generator.js";
import { hasUnknownComments, markedText } from "./marking.js";
import { projectAccess } from "./project-files.js";
import type { StepRunner } from "./steps.js";
import { isStoppedBy } from "./stopped.js";

/** What is the same for all generators of a run. */
export interface Surroundings {
  readonly dir: string;
  readonly settings: Settings;
  readonly importExtension: ImportExtension;
  readonly steps: StepRunner;
  readonly survey: ProjectSurvey;
  /** Whether a user's code takes part, whose reads of the disk must be watched. */
  readonly hasCustomCode: boolean;
  /** Whether a built-in generator's file would be found as a leftover by its name alone. */
  readonly isUsualOutput: (path: string) => boolean;
}

/** What all generators want written, each file with its marker. */
export interface Generation {
  readonly files: readonly GeneratedFile[];
  readonly findings: readonly Finding[];
  /** Whether every generator gave its files. */
  readonly isComplete: boolean;
}

function contextOf(name: string, declarations: readonly Declaration[], around: Surroundings): SurveyedContext {
  const { dir, settings, importExtension, steps, survey } = around;
  const [, options = {}] = Object.entries(settings.generatorOptions ?? {}).find(([key]) => key === name) ?? [];
  return {
    declarations,
    settings,
    options,
    survey,
    importExtension,
    step: (step, input, compute) => steps.run(`${name}/${step}`, input, compute),
    ...projectAccess(dir, steps.noteRead),
  };
}

function guessFinding(generator: string, { path }: GeneratedFile): Finding {
  const message = `no comment is known for this format, so its marker starts with #; in the generator ${generator}, give the file a comment that its readers skip, as in comment: "//"`;
  return { id: "generated-comment-unknown", severity: "warning", place: { file: path }, message };
}

/** Whether a generator runs only when there is a declaration for it. */
export function waitsForDeclarations({ tag, runsAlways }: RunnableGenerator): boolean {
  return tag !== undefined && !runsAlways;
}

/** One generator's files, with their markers. One that has no work gives nothing. */
export function runGenerator(
  generator: RunnableGenerator,
  declarations: readonly Declaration[],
  around: Surroundings,
): Required<GeneratorResult> {
  const { name, isCustom = false } = generator;
  if (declarations.length === 0 && waitsForDeclarations(generator)) return { files: [], findings: [] };
  const stopWatching = around.hasCustomCode ? watchReads(around.steps.noteRead) : undefined;
  try {
    const { files, findings = [] } = generator.run(contextOf(name, declarations, around));
    const guesses = isCustom ? files.filter(hasUnknownComments).map((file) => guessFinding(name, file)) : [];
    return {
      files: files.map((file) => ({ ...file, text: markedText(file, isCustom || !around.isUsualOutput(file.path)) })),
      findings: [...findings, ...guesses],
    };
  } catch (error) {
    return {
      files: [],
      findings: [errorAt(undefined, "generator-failed", `the generator ${name} failed: ${messageOf(error)}`)],
    };
  } finally {
    stopWatching?.();
  }
}

/** The findings that keep a generator's files from being written. */
export function obstaclesAmong(findings: readonly Finding[], around: Surroundings): Finding[] {
  const mayStop = isStoppedBy(findings, around);
  return findings.filter((one) => one.id === "generator-failed" || (mayStop && isStoppedBy([one], around)));
}

/** A generator with an error writes nothing, so its earlier output stays whole; the others still run. */
export function runGenerators(
  generators: readonly RunnableGenerator[],
  answers: ProjectDeclarations["answers"],
  around: Surroundings,
): Generation {
  const files = new Map<string, GeneratedFile>();
  const findings: Finding[] = [];
  let isComplete = true;
  generators.forEach((generator, index) => {
    const { declarations = [], findings: faults = [] } = answers[index] ?? {};
    const result = faults.length > 0 ? { files: [], findings: faults } : runGenerator(generator, declarations, around);
    findings.push(...result.findings);
    const hasFailed = faults.length > 0 || obstaclesAmong(result.findings, around).length > 0;
    isComplete &&= !hasFailed;
    if (hasFailed) return;
    for (const file of result.files) {
      const message = `${generator.name} generates this file, which is generated already; give one of the two another path`;
      if (files.has(file.path)) findings.push(errorAt({ file: file.path }, "generated-file-duplicate", message));
      else files.set(file.path, file);
    }
  });
  return { files: [...files.values()], findings, isComplete };
}
