import path from "node:path";
import { withCompiler } from "../compiler/engine.js";
import { readProject } from "../compiler/project.js";
import { checkParserPackages } from "../config/parser-packages.js";
import { unifiedDiff } from "../core/diff.js";
import { settleFindings, type Finding } from "../core/finding.js";
import { projectDirectory } from "../core/paths.js";
import { readBytesIfPresent } from "../core/read.js";
import { withLineFeeds } from "../core/text.js";
import { writeFiles } from "../core/write.js";
import { planFiles, type PlannedFile } from "../pipeline/plan.js";
import { runGenerators } from "../pipeline/run-generators.js";
import { StepRunner, type StepTrace } from "../pipeline/steps.js";
import { readSettings } from "../settings/read-settings.js";
import { loadExtensions } from "./extensions.js";
import type { ProjectOptions } from "./project-options.js";

/** How to generate. */
export interface GenerateOptions extends ProjectOptions {
  /** Write nothing, and report each file that is not up to date. */
  readonly check?: boolean | undefined;
}

/** What a run of the generators did. */
export interface GenerateResult {
  /** Every generated file, with what happened to it; or, when checking, what would. */
  readonly files: readonly { readonly path: string; readonly action: "create" | "update" | "remove" | "keep" }[];
  /** What is wrong or worth knowing. */
  readonly findings: readonly Finding[];
  /** Each step, and why it did or did not run. */
  readonly steps: readonly StepTrace[];
}

function staleFinding({ path: file, action, before, after }: PlannedFile): Finding {
  const state = action === "create" ? "is missing" : action === "remove" ? "has no source any more" : "is out of date";
  const detail = action === "update" ? unifiedDiff(file, withLineFeeds(before), withLineFeeds(after)) : undefined;
  return {
    id: "generated-file-stale",
    severity: "error",
    place: { file },
    message: `this file ${state}; run: typepact generate`,
    detail,
  };
}

/** Writes every generated file of a project. */
export async function generate(options: GenerateOptions = {}): Promise<GenerateResult> {
  const dir = projectDirectory(options.dir);
  const settings = readSettings(dir);
  const { generators, findings: unloaded } = await loadExtensions(dir, settings);
  const requests = generators.map(({ tag, types = [] }) => ({ tag, types }));
  const project = withCompiler(dir, (api) => readProject(api, dir, settings.tsconfig, requests));
  const steps = new StepRunner();
  const generation = runGenerators(generators, project, settings, steps);
  const plan = planFiles(generation.files, (file) => readBytesIfPresent(path.resolve(dir, file), file));
  const changes = plan.files.filter(({ action }) => action !== "keep");
  if (!options.check)
    writeFiles(
      dir,
      changes.map(({ path: file, after, bytes }) => ({ path: file, content: bytes ?? after })),
    );
  const findings = [
    ...unloaded,
    ...generation.findings,
    ...plan.findings,
    ...(options.check ? changes.map(staleFinding) : []),
    ...(steps.records.has("config/loader") ? checkParserPackages(dir, settings.config.files) : []),
  ];
  return {
    files: plan.files.map(({ path: file, action }) => ({ path: file, action })),
    findings: settleFindings(findings, settings.severities),
    steps: steps.trace(),
  };
}
