import path from "node:path";
import { hashOf } from "../core/hash.js";
import { relativePath } from "../core/paths.js";
import { unwatched } from "../inputs/fs-reads.js";
import type { Input, Inputs } from "../inputs/inputs.js";
import type { Aspect } from "../inputs/observe.js";

/** Why a step did or did not run. `unchanged` ran and gave the same result; `cached` did not run. */
export type StepReason = "new" | "modified" | "unchanged" | "cached" | "removed";

/** One step of one run. */
export interface StepTrace {
  /** The generator's name and the step's, as `generator/step`. */
  readonly name: string;
  /** What happened to it. */
  readonly reason: StepReason;
}

/** The path is relative to the project, which may move with its cache. */
type StepRead = readonly [aspect: Aspect, file: string, value: string];

/** The hash of a step's input, its output as JSON, and what it learnt from the disk. */
export interface StepRecord {
  readonly input: string;
  readonly output: string;
  readonly reads?: readonly StepRead[];
}

export type StepRecords = ReadonlyMap<string, StepRecord>;

export interface StepOptions {
  /** Stands for the code of the steps, which is an input to each. */
  readonly code?: string;
  /** Where the reads of generators are recorded. */
  readonly disk?: { readonly dir: string; readonly inputs: Inputs };
  /** Runs every step, and uses the run before only to say what changed. */
  readonly isForced?: boolean;
}

/** The steps of one run, compared by value with those of the run before. */
export class StepRunner {
  readonly records = new Map<string, StepRecord>();
  private readonly previous: StepRecords;
  private readonly options: StepOptions;
  private readonly reasons = new Map<string, StepReason>();
  /** The reads of each step that is computing, as one may lie in another. */
  private readonly computing: Map<string, StepRead>[] = [];

  constructor(previous: StepRecords = new Map(), options: StepOptions = {}) {
    this.previous = previous;
    this.options = options;
  }

  /** Traces work that was done elsewhere, by a digest of its result. */
  note(name: string, output: string): void {
    const known = this.previous.get(name);
    this.records.set(name, { input: "", output });
    this.reasons.set(name, known === undefined ? "new" : known.output === output ? "unchanged" : "modified");
  }

  /** Makes a look at the disk an input of the run and of the steps that are computing, and tells what it finds. */
  readonly noteRead = ({ aspect, file }: Input): string => {
    const { disk } = this.options;
    if (disk === undefined) return "";
    const value = unwatched(() => disk.inputs.record(aspect, path.resolve(disk.dir, file)));
    for (const reads of this.computing) reads.set(`${aspect} ${file}`, [aspect, relativePath(disk.dir, file), value]);
    return value;
  };

  /** The output always passes through JSON, so that a cached run cannot differ from a cold one. */
  run<Given, Output>(name: string, value: Given, compute: (input: Given) => Output): Output {
    if (this.records.has(name)) throw new Error(`two steps are named "${name}"; give each its own name`);
    const input = hashOf(JSON.stringify([this.options.code ?? "", value]));
    const known = this.previous.get(name);
    const record = known && this.holds(known, input) ? known : this.compute(input, () => compute(value));
    const rerun = known?.output === record.output ? "unchanged" : "modified";
    this.records.set(name, record);
    this.reasons.set(name, known === undefined ? "new" : record === known ? "cached" : rerun);
    return record.output === "" ? compute(value) : JSON.parse(record.output);
  }

  trace(): StepTrace[] {
    const removed = [...this.previous.keys()].filter((name) => !this.records.has(name));
    return [
      ...Array.from(this.reasons, ([name, reason]): StepTrace => ({ name, reason })),
      ...removed.map((name): StepTrace => ({ name, reason: "removed" })),
    ];
  }

  private holds({ input, reads = [] }: StepRecord, wanted: string): boolean {
    if (this.options.isForced || input !== wanted) return false;
    return reads.every(([aspect, file, value]) => this.noteRead({ aspect, file }) === value);
  }

  private compute(input: string, compute: () => unknown): StepRecord {
    const reads = new Map<string, StepRead>();
    this.computing.push(reads);
    try {
      const output = JSON.stringify(compute()) ?? "";
      return { input, output, ...(reads.size > 0 && { reads: [...reads.values()] }) };
    } finally {
      this.computing.pop();
    }
  }
}
