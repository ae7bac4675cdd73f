import { readFileSync } from "node:fs";
import { dotenvFiles } from "../config/model/sources.js";
import { checkUnreadDotenv } from "../config/operating/environments.js";
import { checkParserPackages } from "../config/parser-packages.js";
import type { Finding } from "../core/finding.js";
import { settleFindingsIn } from "../core/ignored.js";
import { ownPath } from "../core/paths.js";
import { Inputs, type Input, type SavedInputs } from "../inputs/inputs.js";
import { CacheEntry } from "../pipeline/cache.js";
import type { StepRecord, StepRecords } from "../pipeline/steps.js";
import { readSettings } from "../settings/read-settings.js";
import type { Settings } from "../settings/settings.js";
import type { Extensions } from "./extensions.js";
import { checkModuleFormat } from "./module-format.js";
import type { Regenerator } from "./regenerator.js";
import type { GenerateResult, GeneratorUse } from "./result.js";

export interface SessionOptions {
  /** Gives the generators, in place of those that settings name. */
  readonly extend?: ((dir: string, settings: Settings) => Promise<Extensions>) | undefined;
  /** `false` keeps all in memory. */
  readonly cache?: boolean | undefined;
  /** Starts the compiler in the first run even if nothing has changed, so that it is ready for an edit. */
  readonly isWarm?: boolean | undefined;
}

export interface RunOptions {
  /** Write nothing. A user's code may rest on what is not tracked, so with any of it the cache is not trusted. */
  readonly check?: boolean | undefined;
  /** Trust nothing of an earlier run. */
  readonly force?: boolean | undefined;
}

/** Enough of a run to repeat its result. */
interface Outcome {
  readonly settings: string;
  readonly files: readonly string[];
  /** Generated files, and those of earlier runs that may still be there. */
  readonly known: readonly string[];
  readonly findings: readonly Finding[];
  readonly steps: readonly string[];
  readonly generators: readonly GeneratorUse[];
  readonly hasCustomCode: boolean;
}

interface SavedRun {
  readonly outcome: Outcome;
  readonly inputs: SavedInputs;
  readonly outputs: SavedInputs;
}

/** Generates one project any number of times, each time doing only what a change calls for. It must be closed. */
export class GenerateSession {
  private readonly dir: string;
  private readonly options: SessionOptions;
  private readonly runEntry: CacheEntry<SavedRun> | undefined;
  private readonly stepsEntry: CacheEntry<readonly (readonly [string, StepRecord])[]> | undefined;
  private outcome: Outcome | undefined;
  private inputs: Inputs | undefined;
  /** The generated files as the last run left them. */
  private outputs: Inputs | undefined;
  /** Whether the outcome follows from the inputs, which it does not after a failure. */
  private isSound: boolean;
  /** Whether the last run left nothing to do, and nothing was seen to change since. */
  private isSettled = true;
  private changes: readonly Input[] = [];
  private records: StepRecords | undefined;
  private hasNewRecords = false;
  private regenerator: Regenerator | undefined;

  constructor(dir: string, options: SessionOptions = {}) {
    this.dir = dir;
    this.options = options;
    const build = options.cache === false ? undefined : readFileSync(ownPath("dist/embedded/build-id.txt"), "utf8");
    this.runEntry = build === undefined ? undefined : new CacheEntry(dir, "run", build + dir);
    this.stepsEntry = build === undefined ? undefined : new CacheEntry(dir, "steps", build);
    const saved = this.runEntry?.read();
    this.outcome = saved?.outcome;
    this.inputs = saved && new Inputs(saved.inputs);
    this.outputs = saved && new Inputs(saved.outputs);
    this.isSound = saved !== undefined && !options.isWarm;
  }

  /** Brings the generated files up to date, or with `check` tells which are not. */
  async run({ check = false, force = false }: RunOptions = {}): Promise<GenerateResult> {
    const settings = readSettings(this.dir);
    const repeated = force ? undefined : this.repeat(settings);
    const isTrusted = repeated !== undefined && !(check && this.outcome?.hasCustomCode);
    // Only `--force` gets past a cache that holds.
    const remedy = repeated ? "typepact generate --force" : "typepact generate";
    const { files, findings, steps } = isTrusted ? repeated : await this.regenerate(settings, { check, force, remedy });
    const hasLoader = steps.some(({ name, reason }) => name === "config/loader" && reason !== "removed");
    const { config, tsconfig, severities } = settings;
    const aboutProject = [
      ...(hasLoader ? checkParserPackages(this.dir, config.files) : []),
      ...(hasLoader ? checkUnreadDotenv(this.dir, dotenvFiles(config)) : []),
      ...checkModuleFormat(this.dir, tsconfig, this.outcome?.files ?? []),
    ];
    const { generators = [] } = this.outcome ?? {};
    const settled = settleFindingsIn(this.dir, [...findings, ...aboutProject], severities);
    return { files, findings: settled, steps, ...(generators.length > 0 && { generators }) };
  }

  /** Whether an input or a generated file has changed since the last run, or since this was last asked. */
  hasChanges(): boolean {
    const changes = this.inputs?.refresh() ?? [];
    const hasChanges = changes.length + (this.outputs?.refresh().length ?? 0) > 0;
    this.changes = [...this.changes, ...changes];
    this.isSettled &&= !hasChanges;
    return hasChanges;
  }

  /** The directories in which such a change would happen. */
  directories(): string[] {
    return [this.inputs, this.outputs].flatMap((files) => files?.directories() ?? []);
  }

  /** Work that makes the next run in this session quick. */
  prepareForUpdates(): void {
    if (this.isSound) this.regenerator?.prepareForUpdates();
  }

  /** Stores what another process needs to skip the work done here. */
  save(): void {
    const { outcome, inputs, outputs, records } = this;
    if (records && this.hasNewRecords) this.stepsEntry?.write([...records]);
    this.hasNewRecords = false;
    if (this.isSound && this.isSettled && outcome && inputs && outputs && (inputs.isModified || outputs.isModified))
      this.runEntry?.write({ outcome, inputs: inputs.save(), outputs: outputs.save() });
  }

  /** Stops the compiler. Another run would start it again. */
  close(): void {
    this.regenerator?.close();
    this.regenerator = undefined;
  }

  private holdsFor(settings: Settings): boolean {
    return this.isSound && this.outcome?.settings === JSON.stringify(settings);
  }

  private repeat(settings: Settings): GenerateResult | undefined {
    const { outcome } = this;
    if (!outcome || !this.holdsFor(settings) || this.hasChanges() || !this.isSettled) return undefined;
    return {
      files: outcome.files.map((path) => ({ path, action: "keep" })),
      findings: outcome.findings,
      steps: outcome.steps.map((name) => ({ name, reason: "cached" })),
    };
  }

  private async regenerate(
    settings: Settings,
    { check, force, remedy }: { readonly check: boolean; readonly force: boolean; readonly remedy: string },
  ): Promise<GenerateResult> {
    const { dir, changes, outcome: earlier } = this;
    const mayUpdate = this.holdsFor(settings) && !force;
    this.isSound = this.isSettled = false;
    this.changes = [];
    const { Regenerator } = await import("./regenerator.js");
    const { syncFiles } = await import("../pipeline/sync-files.js");
    const regenerator = (this.regenerator ??= new Regenerator(dir));
    const isUpdated = mayUpdate && regenerator.update(changes);
    if (!isUpdated) {
      const extend = this.options.extend ?? (await import("./extensions.js")).loadExtensions;
      regenerator.reset(await extend(dir, settings));
    }
    const { inputs, hasCustomCode } = regenerator;
    this.inputs = inputs;
    const generation = regenerator.run(settings, {
      records: this.records ?? new Map(this.stepsEntry?.read()),
      earlier: earlier?.known,
      isForced: force || (check && hasCustomCode),
      // A checkout can bring files that the cache has never known.
      searches: force || earlier === undefined || (hasCustomCode && !isUpdated),
    });
    const { steps, known, generators } = generation;
    this.records = steps.records;
    this.hasNewRecords = true;

    const { files, findings, stale, outputs } = syncFiles(dir, generation, { check, remedy });
    this.outputs = outputs;
    this.outcome = {
      settings: JSON.stringify(settings),
      files: files.flatMap(({ path, action }) => (action === "remove" ? [] : [path])),
      known,
      findings: [...generation.findings, ...findings],
      steps: [...steps.records.keys()],
      generators,
      hasCustomCode,
    };
    // A generator may have failed for a reason that is not among the inputs.
    this.isSound = !generation.findings.some(({ id }) => id === "generator-failed");
    this.isSettled = stale.length === 0;
    return { files, findings: [...this.outcome.findings, ...stale], steps: steps.trace() };
  }
}
