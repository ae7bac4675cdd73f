import path from "node:path";
import { SourceHost } from "../compiler/host.js";
import { ProjectReader, type ProjectDeclarations } from "../compiler/project.js";
import { hashOf } from "../core/hash.js";
import { relativePath, toPosix } from "../core/paths.js";
import type { Generator } from "../pipeline/generator.js";
import { Inputs, type InputChange } from "../pipeline/inputs.js";
import { runGenerators, type Generation } from "../pipeline/run-generators.js";
import { SOURCE_FILE } from "../pipeline/source-role.js";
import { StepRunner, type StepRecords } from "../pipeline/steps.js";
import type { Settings } from "../settings/settings.js";
import type { Extensions } from "./extensions.js";

/** How long a chain may be of types that each need a file generated from the one before. */
const MOST_PASSES = 16;

export interface Regeneration extends Generation {
  readonly steps: StepRunner;
  /** The files named like generated ones that are on disk and belong to the project. */
  readonly found: readonly string[];
}

/** Moving a declaration, as an edit above it does, is no change of it. */
function withoutPlaces(key: string, value: unknown): unknown {
  return key === "place" ? undefined : value;
}

/** Runs the generators of one project, and keeps the compiler and what it has read for the next time. */
export class Regenerator {
  private readonly dir: string;
  private readonly host: SourceHost;
  private readonly reader: ProjectReader;
  private extensions: Extensions = { generators: [], files: [], findings: [] };
  private code = "";

  constructor(dir: string) {
    this.dir = dir;
    this.host = new SourceHost(dir, new Inputs({ tags: [] }), { showsGenerated: false });
    this.reader = new ProjectReader(dir, this.host);
  }

  get inputs(): Inputs {
    return this.host.inputs;
  }

  /** Starts over, with these generators. */
  reset(extensions: Extensions): void {
    const inputs = new Inputs({ tags: [...new Set(extensions.generators.map(({ tag }) => tag))] });
    this.extensions = extensions;
    this.code = hashOf(extensions.files.map((file) => inputs.record("content", file)).join());
    this.host.inputs = inputs;
    this.host.generated = new Map();
    this.host.sought.clear();
    this.reader.forget();
  }

  /** Takes in changes that are only edits to sources. After any other, it says no and must be reset. */
  update(changes: readonly InputChange[]): boolean {
    const code = new Set(this.extensions.files.map(toPosix));
    const areEdits = changes.every(({ aspect, file }) => aspect === "content" && !code.has(file));
    return areEdits && this.host.generated.size === 0 && this.reader.update(changes.map(({ file }) => file));
  }

  run(settings: Settings, records: StepRecords): Regeneration {
    const { generators, findings } = this.extensions;
    const project = this.readSettled(generators, settings, records);
    const steps = new StepRunner(records, this.code);
    steps.note("project/declarations", hashOf(JSON.stringify(project, withoutPlaces)));
    const generation = runGenerators(generators, project, settings, steps);
    const found = this.reader
      .files()
      .filter(
        (file) => /\.gen\.[cm]?tsx?$/.test(file) && !this.inputs.roleOf(file) && !this.host.isInOtherPackage(file),
      )
      .map((file) => relativePath(this.dir, file))
      .filter((file) => !file.startsWith("../"));
    return {
      files: generation.files,
      findings: [...findings, ...generation.findings],
      isComplete: generation.isComplete && findings.length === 0,
      steps,
      found,
    };
  }

  /** Work that makes the next update quick. */
  prepareForUpdates(): void {
    this.reader.prepareForUpdates();
  }

  close(): void {
    this.reader.close();
  }

  /** A type may need what only a generated file declares. Then the rest is generated in memory, and all is read again. */
  private readSettled(generators: readonly Generator[], settings: Settings, records: StepRecords): ProjectDeclarations {
    const requests = generators.map(({ tag, types = [] }) => ({ tag, types }));
    for (let pass = 1; ; pass++) {
      const project = this.reader.read(settings.tsconfig, requests);
      const isWhole = project.answers.every(({ findings }) => findings.length === 0);
      if ((isWhole && this.host.generated.size === 0) || pass === MOST_PASSES) return project;

      const answers = project.answers.map(({ declarations }) => ({ declarations, findings: [] }));
      const draft = runGenerators(generators, { ...project, answers }, settings, new StepRunner(records, this.code));
      const sources = draft.files
        .filter((file) => SOURCE_FILE.test(file.path))
        .map(({ path: file, text }) => [toPosix(path.resolve(this.dir, file)), text] as const);
      if (!sources.some(([file, text]) => this.host.sought.has(file) && this.host.generated.get(file) !== text))
        return project;
      this.host.generated = new Map(sources);
      this.reader.forget();
    }
  }
}
