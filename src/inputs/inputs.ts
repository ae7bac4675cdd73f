import path from "node:path";
import { ancestorsOf, toPosix } from "../core/paths.js";
import { NAME_SEPARATOR, observe, stampOf, type Aspect } from "./observe.js";
import { SOURCE_FILE, type SourceRole } from "./source-role.js";

type Observation = [aspect: Aspect, file: string, stamp: string, value: string];

export interface SavedInputs {
  readonly tags: readonly string[];
  readonly observations: Observation[];
  readonly outputs: readonly string[];
}

/** One aspect of one path. */
export interface Input {
  readonly aspect: Aspect;
  readonly file: string;
}

const hasStamp = (aspect: Aspect): boolean => aspect !== "file" && aspect !== "directory";

/** Everything that a run has learnt from the disk. While all of it still holds, another run has the same result. */
export class Inputs {
  /** Set when there is something new to save. */
  isModified = false;
  private readonly tags: readonly string[];
  private readonly observations: Observation[];
  private outputs: ReadonlySet<string>;
  /** Built on demand, since a run with nothing changed looks nothing up. */
  private index: Map<string, Observation> | undefined;

  constructor({ tags, observations = [], outputs = [] }: Pick<SavedInputs, "tags"> & Partial<SavedInputs>) {
    this.tags = tags;
    this.observations = observations;
    this.outputs = new Set(outputs);
  }

  /** Notes an aspect of a path before anyone reads it, so that a change during the run shows in the next. */
  record(aspect: Aspect, file: string): string {
    const [, , , value] = this.find(aspect, file) ?? this.add(aspect, file, hasStamp(aspect) ? stampOf(file) : "");
    return value;
  }

  /** Notes the hash that a recorded file has since we wrote it, or that it is gone. */
  expect(file: string, hash: string): void {
    this.find("content", file)?.splice(2, 2, "", hash);
  }

  /** Nothing for a file that is absent or generated. */
  roleOf(file: string): SourceRole | undefined {
    const [scope, options, ...tags] = this.record("role", file).split(" ");
    return scope ? { isGlobal: scope === "global", loaderOptions: options ? options.split(",") : [], tags } : undefined;
  }

  /** Writing or removing these files, and making folders for them, is no change of the inputs. */
  ignoreOutputs(files: readonly string[]): void {
    const outputs = new Set(files.map((file) => path.normalize(file)));
    for (const file of files) {
      if (SOURCE_FILE.test(file)) this.record("role", file);
      for (const dir of ancestorsOf(path.dirname(file)).reverse()) {
        const siblings = this.find("listing", path.dirname(dir))?.[3].split(NAME_SEPARATOR);
        if (siblings === undefined || siblings.includes(path.basename(dir))) continue;
        outputs.add(path.normalize(dir));
        if (!this.find("listing", dir)) this.add("listing", dir, "", "");
      }
    }
    this.outputs = outputs;
  }

  /** Looks at everything again, and tells what is different. */
  refresh(): Input[] {
    const changes: Input[] = [];
    for (const observation of this.observations) {
      const [aspect, file, oldStamp, oldValue] = observation;
      const stamp = hasStamp(aspect) ? stampOf(file) : "";
      if (stamp !== "" && stamp === oldStamp) continue;
      const value = observe(aspect, file, this.tags);
      this.isModified ||= stamp !== oldStamp;
      observation[2] = stamp;
      if (value === oldValue) continue;
      if (aspect === "listing" && this.sourcesIn(file, value) === this.sourcesIn(file, oldValue)) continue;
      observation[3] = value;
      changes.push({ aspect, file });
    }
    return changes;
  }

  /** The directories in which a change of these inputs would happen. */
  directories(): string[] {
    const isOfDirectory = (aspect: Aspect): boolean => aspect === "listing" || aspect === "entries";
    return [...new Set(this.observations.map(([aspect, file]) => (isOfDirectory(aspect) ? file : path.dirname(file))))];
  }

  save(): SavedInputs {
    this.isModified = false;
    // Whether a file is there, and its role, cannot change unless its content does.
    const isImplied = ([aspect, file]: Observation): boolean =>
      (aspect === "file" || aspect === "role") && !!this.find("content", file);
    return {
      tags: this.tags,
      observations: this.observations.filter((one) => !isImplied(one)),
      outputs: [...this.outputs],
    };
  }

  private sourcesIn(dir: string, listing: string): string {
    const isSource = (name: string): boolean => name !== "" && !this.outputs.has(path.join(dir, name));
    return listing.split(NAME_SEPARATOR).filter(isSource).join(NAME_SEPARATOR);
  }

  private find(aspect: Aspect, file: string): Observation | undefined {
    this.index ??= new Map(this.observations.map((one) => [`${one[0]} ${one[1]}`, one]));
    return this.index.get(`${aspect} ${toPosix(file)}`);
  }

  private add(aspect: Aspect, file: string, stamp: string, value = observe(aspect, file, this.tags)): Observation {
    const observation: Observation = [aspect, toPosix(file), stamp, value];
    this.observations.push(observation);
    this.index?.set(`${aspect} ${observation[1]}`, observation);
    this.isModified = true;
    return observation;
  }
}
