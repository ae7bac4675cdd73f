import path from "node:path";
import { SourceHost } from "../compiler/host.js";
import { ProjectReader, type ProjectDeclarations } from "../compiler/project.js";
import { usualOutputs } from "../config/outputs.js";
import { hashOf } from "../core/hash.js";
import { withoutIgnored } from "../core/ignored.js";
import { readManifest } from "../core/manifest.js";
import { ancestorsOf, relativePath, toPosix } from "../core/paths.js";
import { Inputs, type InputChange } from "../inputs/inputs.js";
import { SOURCE_FILE } from "../inputs/source-role.js";
import type { CodeGenerator, ProjectSurvey } from "../pipeline/generator.js";
import { leftoversOf } from "../pipeline/leftovers.js";
import { runGenerators, type Generation } from "../pipeline/run-generators.js";
import { StepRunner, type StepRecords } from "../pipeline/steps.js";
import type { Settings } from "../settings/settings.js";
import type { Extensions } from "./extensions.js";

/** How long a chain may be of types that each need a file generated from the one before. */
const MOST_PASSES = 16;

export interface Regeneration extends Pick<Generation, "files" | "findings"> {
  readonly steps: StepRunner;
  /** Files that nothing generates any more, and that go if they have the marker. */
  readonly leftovers: readonly string[];
  /** What a later run should know of, to find its leftovers. */
  readonly known: readonly string[];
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

  /** `earlier` are the files that an earlier run knew of. */
  run(settings: Settings, records: StepRecords, earlier: readonly string[] = []): Regeneration {
    const { generators, findings: unloaded } = this.extensions;
    const project = this.readSettled(generators, settings, records);
    const steps = new StepRunner(records, this.code);
    steps.note("project/declarations", hashOf(JSON.stringify(project, withoutPlaces)));
    const { files, findings, isComplete } = runGenerators(generators, project, settings, steps, this.survey);

    const wanted = files.map((file) => file.path);
    const candidates = [...this.generatedSources(), ...earlier, ...usualOutputs(settings.config)];
    const leftovers = leftoversOf(this.dir, candidates, wanted);
    const known = [...wanted, ...leftovers];
    this.inputs.ignoreOutputs(known.map((file) => path.resolve(this.dir, file)));
    // What a generator with an error would have written is not known, so nothing can be called left over.
    const mayRemove = isComplete && unloaded.length === 0;
    return { files, leftovers: mayRemove ? leftovers : [], known, findings: [...unloaded, ...findings], steps };
  }

  /** Work that makes the next update quick. */
  prepareForUpdates(): void {
    this.reader.prepareForUpdates();
  }

  close(): void {
    this.reader.close();
  }

  /** A copy of a generated file has the marker too, so only the name tells the project's own. */
  private generatedSources(): string[] {
    const isGenerated = (file: string): boolean => /\.gen\.[cm]?tsx?$/.test(file) && !this.inputs.roleOf(file);
    return this.reader
      .files()
      .filter((file) => isGenerated(file) && !this.host.isInOtherPackage(file))
      .map((file) => relativePath(this.dir, file))
      .filter((file) => !file.startsWith("../"));
  }

  /** A type may need what only a generated file declares. Then the rest is generated in memory, and all is read again. */
  private readSettled(
    generators: readonly CodeGenerator[],
    settings: Settings,
    records: StepRecords,
  ): ProjectDeclarations {
    const requests = generators.map(({ tag, types = [] }) => ({ tag, types }));
    for (let pass = 1; ; pass++) {
      const project = this.reader.read(settings.tsconfig, requests);
      const isWhole = project.answers.every(({ findings }) => findings.length === 0);
      if ((isWhole && this.host.generated.size === 0) || pass === MOST_PASSES) return project;

      const answers = project.answers.map(({ declarations }) => ({ declarations, findings: [] }));
      const draft = runGenerators(
        generators,
        { ...project, answers },
        settings,
        new StepRunner(records, this.code),
        this.survey,
      );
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
