import type { ProjectDeclarations } from "../compiler/project.js";
import { messageOf } from "../core/errors.js";
import { errorAt, type Finding } from "../core/finding.js";
import { withMarker } from "../core/marker.js";
import type { Settings } from "../settings/settings.js";
import type { CodeGenerator, GeneratedFile, GeneratorResult, ProjectSurvey, SurveyedContext } from "./generator.js";
import type { StepRunner } from "./steps.js";
import { isStoppedBy } from "./stopped.js";

/** What all generators want written, each file with its marker. */
export interface Generation {
  readonly files: readonly GeneratedFile[];
  readonly findings: readonly Finding[];
  /** Whether every generator gave its files. */
  readonly isComplete: boolean;
}

function runOne(generator: CodeGenerator, context: SurveyedContext): Required<GeneratorResult> {
  try {
    const { files, findings = [] } = generator.run(context);
    return { files: files.map((file) => ({ ...file, text: withMarker(file.path, file.text) })), findings };
  } catch (error) {
    return {
      files: [],
      findings: [errorAt(undefined, "generator-failed", `the generator ${generator.name} failed: ${messageOf(error)}`)],
    };
  }
}

/** A generator with an error writes nothing, so its earlier output stays whole; the others still run. */
export function runGenerators(
  generators: readonly CodeGenerator[],
  project: ProjectDeclarations,
  settings: Settings,
  steps: StepRunner,
  survey: ProjectSurvey,
): Generation {
  const files = new Map<string, GeneratedFile>();
  const findings: Finding[] = [];
  let isComplete = true;
  generators.forEach((generator, index) => {
    const { declarations = [], findings: faults = [] } = project.answers[index] ?? {};
    findings.push(...faults);
    isComplete &&= faults.length === 0;
    if (faults.length > 0 || declarations.length === 0) return;
    const result = runOne(generator, {
      declarations,
      settings,
      survey,
      importExtension: project.importExtension,
      step: (name, input, compute) => steps.run(`${generator.name}/${name}`, input, compute),
    });
    findings.push(...result.findings);
    const hasFailed = isStoppedBy(result.findings, { settings, survey });
    isComplete &&= !hasFailed && !result.findings.some(({ id }) => id === "generator-failed");
    if (hasFailed) return;
    for (const file of result.files) {
      const message = `${generator.name} generates this file, which is generated already; give one of the two another path`;
      if (files.has(file.path)) findings.push(errorAt({ file: file.path }, "generated-file-duplicate", message));
      else files.set(file.path, file);
    }
  });
  return { files: [...files.values()], findings, isComplete };
}
