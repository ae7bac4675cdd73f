import path from "node:path";
import { SourceHost } from "../compiler/host.js";
import { ProjectReader, type ProjectDeclarations } from "../compiler/project.js";
import { USUAL_PATHS, usualOutputs } from "../config/outputs.js";
import { hashOf } from "../core/hash.js";
import { withoutIgnored } from "../core/ignored.js";
import { readManifest } from "../core/manifest.js";
import { ancestorsOf, relativePath, toPosix } from "../core/paths.js";
import { Inputs, type Input } from "../inputs/inputs.js";
import { DECLARATION_FILE } from "../inputs/source-role.js";
import { draftOf } from "../pipeline/drafts.js";
import type { ProjectSurvey } from "../pipeline/generator.js";
import { findOutputs, leftoversOf } from "../pipeline/leftovers.js";
import { runGenerators, waitsForDeclarations, type Generation, type Surroundings } from "../pipeline/run-generators.js";
import { StepRunner, type StepRecords } from "../pipeline/steps.js";
import type { Settings } from "../settings/settings.js";
import type { Extensions } from "./extensions.js";
import { readSettled, type SettledProject } from "./passes.js";
import type { GeneratorUse } from "./result.js";

const GENERATED_SOURCE = /\.gen\.[cm]?tsx?$/;

export interface RegenerationOptions {
  /** The steps of the run before. */
  readonly records?: StepRecords;
  /** The files that an earlier run knew of. */
  readonly earlier?: readonly string[] | undefined;
  /** Runs every step. */
  readonly isForced?: boolean;
  /** Looks through the whole project for leftovers. */
  readonly searches?: boolean;
}

export interface Regeneration extends Pick<Generation, "files" | "findings"> {
  readonly steps: StepRunner;
  /** Files that nothing generates any more, and that go if they have the marker. */
  readonly leftovers: readonly string[];
  /** What a later run should know of, to find its leftovers. */
  readonly known: readonly string[];
  readonly generators: readonly GeneratorUse[];
}

/** Moving a declaration, as an edit above it does, is no change of it. */
function withoutPlaces(key: string, value: unknown): unknown {
  return key === "place" ? undefined : value;
}

function isUsualOutput(file: string): boolean {
  return GENERATED_SOURCE.test(file) || Object.values<string>(USUAL_PATHS).includes(file);
}

/** Runs the generators of one project, and keeps the compiler and what it has read for the next time. */
export class Regenerator {
  private readonly dir: string;
  private readonly host: SourceHost;
  private readonly reader: ProjectReader;
  private extensions: Extensions = { generators: [], files: [], reads: [], findings: [], hasCustomCode: false };
  private code = "";
  private readonly survey: ProjectSurvey = {
    manifests: () =>
      ancestorsOf(this.dir).flatMap((dir) => {
        this.inputs.record("content", path.join(dir, "package.json"));
        const manifest = readManifest(dir);
        return manifest ? [manifest] : [];
      }),
    loaderOptions: () => {
      const own = this.reader.files().filter((file) => !this.host.isInOtherPackage(file));
      return [...new Set(own.flatMap((file) => this.inputs.roleOf(file)?.loaderOptions ?? []))].sort();
    },
    withoutIgnored: (findings) => {
      for (const { place } of findings) if (place) this.inputs.record("content", path.resolve(this.dir, place.file));
      return withoutIgnored(this.dir, findings);
    },
  };

  constructor(dir: string) {
    this.dir = dir;
    this.host = new SourceHost(dir, new Inputs({ tags: [] }), { showsGenerated: false });
    this.reader = new ProjectReader(dir, this.host);
  }

  get inputs(): Inputs {
    return this.host.inputs;
  }

  get hasCustomCode(): boolean {
    return this.extensions.hasCustomCode;
  }

  /** Starts over, with these generators. */
  reset(extensions: Extensions): void {
    const inputs = new Inputs({ tags: [...new Set(extensions.generators.flatMap(({ tag }) => tag ?? []))] });
    this.extensions = extensions;
    const seen = this.inputsOfCode().map(({ aspect, file }) => inputs.record(aspect, file));
    this.code = hashOf(seen.join());
    this.host.inputs = inputs;
    this.host.generated = new Map();
    this.host.sought.clear();
    this.reader.forget();
  }

  /** Takes in changes that are only edits to sources. After any other, it says no and must be reset. */
  update(changes: readonly Input[]): boolean {
    const code = new Set(this.inputsOfCode().map(({ file }) => toPosix(file)));
    const areEdits = changes.every(({ aspect, file }) => aspect === "content" && !code.has(file));
    return areEdits && this.host.generated.size === 0 && this.reader.update(changes.map(({ file }) => file));
  }

  run(settings: Settings, options: RegenerationOptions = {}): Regeneration {
    const { generators, findings: unloaded, advice = [] } = this.extensions;
    const { project, consequences, causes } = this.readSettled(settings, options);
    const around = this.surroundings(settings, project, options);
    around.steps.note("project/declarations", hashOf(JSON.stringify(project, withoutPlaces)));
    const { files, findings, isComplete } = runGenerators(generators, project.answers, around);

    const wanted = files.map((file) => file.path);
    const candidates = [
      ...this.generatedSources(),
      ...(options.earlier ?? []),
      ...usualOutputs(settings.config),
      ...(options.searches ? this.searchOutputs(wanted) : []),
    ];
    const leftovers = leftoversOf(this.dir, candidates, wanted);
    const known = [...wanted, ...leftovers];
    this.inputs.ignoreOutputs(known.map((file) => path.resolve(this.dir, file)));
    // What a generator with an error would have written is not known, so nothing can be called left over.
    const mayRemove = isComplete && unloaded.length === 0;
    return {
      files,
      leftovers: mayRemove ? leftovers : [],
      known,
      findings: [...unloaded, ...advice, ...causes, ...findings.filter((finding) => !consequences.includes(finding))],
      steps: around.steps,
      generators: this.usesIn(project),
    };
  }

  /** Work that makes the next update quick. */
  prepareForUpdates(): void {
    this.reader.prepareForUpdates();
  }

  close(): void {
    this.reader.close();
  }

  /** The modules of the generators, and what those read as they were loaded. */
  private inputsOfCode(): Input[] {
    const { files, reads } = this.extensions;
    return [...files.map((file): Input => ({ aspect: "content", file })), ...reads];
  }

  private surroundings(
    settings: Settings,
    { importExtension }: ProjectDeclarations,
    { records, isForced = false }: RegenerationOptions,
  ): Surroundings {
    const { dir, inputs, survey, hasCustomCode } = this;
    // A step that uses an option without taking it as input is an easy mistake.
    const code = this.code + JSON.stringify(settings.generatorOptions ?? {});
    const steps = new StepRunner(records, { code, disk: { dir, inputs }, isForced });
    return { dir, settings, importExtension, steps, survey, hasCustomCode, isUsualOutput };
  }

  private readSettled(settings: Settings, options: RegenerationOptions): SettledProject {
    const { generators, findings } = this.extensions;
    const requests = generators.map(({ tag, types = [], isDetailed }) => ({ tag, types, isDetailed }));
    return readSettled({
      dir: this.dir,
      host: this.host,
      read: () => this.reader.read(settings.tsconfig, requests),
      forget: () => this.reader.forget(),
      draft: (project) =>
        generators.map((generator, at) =>
          draftOf(generator, project.answers[at] ?? { declarations: [], findings: [] }, () =>
            this.surroundings(settings, project, options),
          ),
        ),
      hasUnloaded: findings.length > 0,
    });
  }

  private usesIn({ answers }: ProjectDeclarations): GeneratorUse[] {
    return this.extensions.generators.flatMap((generator, at) => {
      const { name, tag, isCustom } = generator;
      const { declarations = [], findings = [] } = answers[at] ?? {};
      const isIdle = waitsForDeclarations(generator) && declarations.length + findings.length === 0;
      return isCustom ? [{ name, ...(tag !== undefined && { tag }), isIdle }] : [];
    });
  }

  /** A copy of a generated file has the marker too, so only the name tells the project's own. */
  private generatedSources(): string[] {
    const isGenerated = (file: string): boolean => GENERATED_SOURCE.test(file) && !this.inputs.roleOf(file);
    return this.reader
      .files()
      .filter((file) => isGenerated(file) && !this.host.isInOtherPackage(file))
      .map((file) => relativePath(this.dir, file))
      .filter((file) => !file.startsWith("../"));
  }

  private searchOutputs(wanted: readonly string[]): string[] {
    const sources = this.reader.files().filter((file) => !DECLARATION_FILE.test(file) && this.inputs.roleOf(file));
    const root = toPosix(path.join(this.dir, "/"));
    const known = new Set([...wanted.map((file) => root + file), ...sources]);
    return findOutputs(this.dir, (file) => known.has(root + file));
  }
}
