import { hashOf } from "../core/hash.js";

/** Why a step did or did not run. `unchanged` ran and gave the same result; `cached` did not run. */
export type StepReason = "new" | "modified" | "unchanged" | "cached" | "removed";

/** One step of one run. */
export interface StepTrace {
  /** The generator's name and the step's, as `generator/step`. */
  readonly name: string;
  /** What happened to it. */
  readonly reason: StepReason;
}

/** The hash of a step's input, and its output as JSON. */
export interface StepRecord {
  readonly input: string;
  readonly output: string;
}

export type StepRecords = ReadonlyMap<string, StepRecord>;

/** The steps of one run, compared by value with those of the run before. */
export class StepRunner {
  readonly records = new Map<string, StepRecord>();
  private readonly previous: StepRecords;
  private readonly code: string;
  private readonly reasons = new Map<string, StepReason>();

  /** `code` stands for the code of the steps, which is an input to each. */
  constructor(previous: StepRecords = new Map(), code = "") {
    this.previous = previous;
    this.code = code;
  }

  /** Traces work that was done elsewhere, by a digest of its result. */
  note(name: string, output: string): void {
    const known = this.previous.get(name);
    this.records.set(name, { input: "", output });
    this.reasons.set(name, known === undefined ? "new" : known.output === output ? "unchanged" : "modified");
  }

  /** The output always passes through JSON, so that a cached run cannot differ from a cold one. */
  run<Input, Output>(name: string, value: Input, compute: (input: Input) => Output): Output {
    if (this.records.has(name)) throw new Error(`two steps are named "${name}"; give each its own name`);
    const input = hashOf(JSON.stringify([this.code, value]));
    const known = this.previous.get(name);
    const output = known?.input === input ? known.output : (JSON.stringify(compute(value)) ?? "");
    const rerun = known?.output === output ? "unchanged" : "modified";
    this.records.set(name, { input, output });
    this.reasons.set(name, known === undefined ? "new" : known.input === input ? "cached" : rerun);
    return output === "" ? compute(value) : JSON.parse(output);
  }

  trace(): StepTrace[] {
    const removed = [...this.previous.keys()].filter((name) => !this.records.has(name));
    return [
      ...Array.from(this.reasons, ([name, reason]): StepTrace => ({ name, reason })),
      ...removed.map((name): StepTrace => ({ name, reason: "removed" })),
    ];
  }
}
