import { readFileSync } from "node:fs";
import path from "node:path";
import { usualOutputs } from "../config/outputs.js";
import { checkParserPackages } from "../config/parser-packages.js";
import { settleFindings, type Finding } from "../core/finding.js";
import { ownPath } from "../core/paths.js";
import { readBytesIfPresent } from "../core/read.js";
import { removeFiles, writeFiles } from "../core/write.js";
import { CacheEntry } from "../pipeline/cache.js";
import { Inputs, type InputChange, type SavedInputs } from "../pipeline/inputs.js";
import { leftoversOf } from "../pipeline/leftovers.js";
import { planFiles, planRemovals, type PlannedFile } from "../pipeline/plan.js";
import type { Generation } from "../pipeline/run-generators.js";
import type { StepRecord, StepRecords, StepTrace } from "../pipeline/steps.js";
import { readSettings } from "../settings/read-settings.js";
import type { Settings } from "../settings/settings.js";
import type { Extensions } from "./extensions.js";
import type { GenerateResult } from "./generate.js";
import type { Regenerator } from "./regenerator.js";

export interface SessionOptions {
  /** Gives the generators, in place of those that settings name. */
  readonly extend?: ((dir: string, settings: Settings) => Promise<Extensions>) | undefined;
  /** `false` keeps all in memory. */
  readonly cache?: boolean | undefined;
  /** Starts the compiler in the first run even if nothing has changed, so that it is ready for an edit. */
  readonly isWarm?: boolean | undefined;
}

/** What the generators made of some settings and inputs. It says nothing of what is on disk, so it cannot go stale by that. */
interface Outcome extends Generation {
  readonly settings: string;
  readonly stepNames: readonly string[];
  /** Where generated files may be that nothing generates any more. */
  readonly leftovers: readonly string[];
}

/** Generates one project any number of times, each time doing only what a change calls for. It must be closed. */
export class GenerateSession {
  private readonly dir: string;
  private readonly options: SessionOptions;
  private readonly outcomeEntry: CacheEntry<{ readonly outcome: Outcome; readonly inputs: SavedInputs }> | undefined;
  private readonly stepsEntry: CacheEntry<readonly (readonly [string, StepRecord])[]> | undefined;
  private outcome: Outcome | undefined;
  private inputs: Inputs | undefined;
  /** Whether the outcome follows from the inputs, which it does not after a failure. */
  private isSound: boolean;
  private records: StepRecords | undefined;
  private hasNewRecords = false;
  private regenerator: Regenerator | undefined;
  private changes: InputChange[] = [];

  constructor(dir: string, options: SessionOptions = {}) {
    this.dir = dir;
    this.options = options;
    const build = options.cache === false ? undefined : readFileSync(ownPath("dist/embedded/build-id.txt"), "utf8");
    this.outcomeEntry = build === undefined ? undefined : new CacheEntry(dir, "outcome", build + dir);
    this.stepsEntry = build === undefined ? undefined : new CacheEntry(dir, "steps", build);
    const saved = this.outcomeEntry?.read();
    this.outcome = saved?.outcome;
    this.inputs = saved && new Inputs(saved.inputs);
    this.isSound = saved !== undefined && !options.isWarm;
  }

  /** Brings the generated files up to date, or with `check` tells which are not. */
  async run({ check = false }: { readonly check?: boolean | undefined } = {}): Promise<GenerateResult> {
    const { dir } = this;
    const settings = readSettings(dir);
    const { outcome, steps } = await this.currentOutcome(settings);
    const read = (file: string): Buffer | undefined => readBytesIfPresent(path.resolve(dir, file), file);
    const plan = planFiles(outcome.files, read);
    // What a generator with an error would have written is not known, so nothing can be called left over.
    const planned = [...plan.files, ...(outcome.isComplete ? planRemovals(outcome.leftovers, read) : [])];
    const changes = planned.filter(({ action }) => action !== "keep");
    if (!check) this.apply(changes);
    const findings: Finding[] = [
      ...outcome.findings,
      ...plan.findings,
      ...(check && changes.length > 0 ? changes.map((await import("../pipeline/stale.js")).staleFinding) : []),
      ...(outcome.stepNames.includes("config/loader") ? checkParserPackages(dir, settings.config.files) : []),
    ];
    const files = planned.map(({ path: file, action }) => ({ path: file, action }));
    return { files, findings: settleFindings(findings, settings.severities), steps };
  }

  /** Whether any input has changed since the last run, or since this was last asked. */
  hasChanges(): boolean {
    const changes = this.inputs?.refresh() ?? [];
    this.changes = this.changes.concat(changes);
    return changes.length > 0;
  }

  /** The directories of the last run's inputs. */
  directories(): string[] {
    return this.inputs?.directories() ?? [];
  }

  /** Work that makes the next run in this session quick. */
  prepareForUpdates(): void {
    if (this.isSound) this.regenerator?.prepareForUpdates();
  }

  /** Stores what another process needs to skip the work done here. */
  save(): void {
    const { outcome, inputs, records } = this;
    if (records && this.hasNewRecords) this.stepsEntry?.write([...records]);
    this.hasNewRecords = false;
    if (this.isSound && outcome && inputs?.isModified && this.changes.length === 0)
      this.outcomeEntry?.write({ outcome, inputs: inputs.save() });
  }

  /** Stops the compiler. Another run would start it again. */
  close(): void {
    this.regenerator?.close();
    this.regenerator = undefined;
  }

  private async currentOutcome(settings: Settings): Promise<{ outcome: Outcome; steps: readonly StepTrace[] }> {
    const { outcome: last } = this;
    const isComparable = this.isSound && last?.settings === JSON.stringify(settings);
    if (isComparable && this.changes.length === 0 && !this.hasChanges())
      return { outcome: last, steps: last.stepNames.map((name) => ({ name, reason: "cached" })) };

    const changes = this.changes.splice(0);
    this.isSound = false;
    const regenerator = (this.regenerator ??= new (await import("./regenerator.js")).Regenerator(this.dir));
    if (!(isComparable && regenerator.update(changes))) {
      const extend = this.options.extend ?? (await import("./extensions.js")).loadExtensions;
      regenerator.reset(await extend(this.dir, settings));
    }
    this.inputs = regenerator.inputs;
    const { steps, found, ...generation } = regenerator.run(settings, this.records ?? new Map(this.stepsEntry?.read()));
    const wanted = generation.files.map(({ path: file }) => file);
    const earlier = [...(last?.files.map(({ path: file }) => file) ?? []), ...(last?.leftovers ?? [])];
    const leftovers = leftoversOf(this.dir, [...found, ...earlier, ...usualOutputs(settings.config)], wanted);
    regenerator.inputs.ignoreOutputs([...wanted, ...leftovers].map((file) => path.resolve(this.dir, file)));
    this.records = steps.records;
    this.hasNewRecords = true;
    this.outcome = {
      ...generation,
      settings: JSON.stringify(settings),
      stepNames: [...steps.records.keys()],
      leftovers,
    };
    // A generator may have failed for a reason that is not among the inputs.
    this.isSound = !generation.findings.some(({ id }) => id === "generator-failed");
    return { outcome: this.outcome, steps: steps.trace() };
  }

  private apply(changes: readonly PlannedFile[]): void {
    const writes = changes.filter(({ action }) => action !== "remove");
    writeFiles(
      this.dir,
      writes.map(({ path: file, after, bytes }) => ({ path: file, content: bytes ?? after })),
    );
    removeFiles(
      this.dir,
      changes.filter(({ action }) => action === "remove").map(({ path: file }) => file),
    );
  }
}
