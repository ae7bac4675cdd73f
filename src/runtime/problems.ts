import { describeOrigin, type Origin } from "../text/origin.js";

export type ProblemId =
  | "config-encoding-invalid"
  | "config-file-unreadable"
  | "config-key-conflict"
  | "config-key-deprecated"
  | "config-key-duplicate"
  | "config-key-renamed"
  | "config-key-unknown"
  | "config-limit-exceeded"
  | "config-parser-missing"
  | "config-secret-padded"
  | "config-syntax-invalid"
  | "config-value-invalid"
  | "config-value-missing"
  | "config-variable-unset";

/** Something wrong with, or worth knowing about, a configuration. It never holds a secret's value. */
export interface ConfigProblem {
  readonly id: ProblemId;
  /** The key concerned, such as `db:port`; empty for a problem with a whole source. */
  readonly key: string;
  /** What came and what would work. */
  readonly message: string;
  /** `file:line:column`, a variable or a flag; empty when no source is at fault. */
  readonly origin: string;
}

/** A problem whose origin is still structured. */
export interface PlacedProblem extends Omit<ConfigProblem, "origin"> {
  readonly origin: Origin | undefined;
}

export function isWarning({ id }: Pick<ConfigProblem, "id">): boolean {
  return (
    id === "config-key-unknown" ||
    id === "config-key-renamed" ||
    id === "config-key-deprecated" ||
    id === "config-secret-padded"
  );
}

export function publishProblem({ id, key, message, origin }: PlacedProblem): ConfigProblem {
  return { id, key, message, origin: origin ? describeOrigin(origin) : "" };
}

export function formatProblem({ origin, message }: ConfigProblem): string {
  return origin === "" ? message : `${origin}: ${message}`;
}

/** Thrown when a configuration does not fit its types. The message lists every problem. */
export class ConfigError extends Error {
  readonly problems: readonly ConfigProblem[];

  constructor(problems: readonly ConfigProblem[]) {
    const count = problems.length === 1 ? "1 problem" : `${problems.length} problems`;
    super([`The configuration has ${count}:`, ...problems.map(formatProblem)].join("\n  "));
    this.name = "ConfigError";
    this.problems = problems;
    // The message already says it all, so an uncaught error should not print everything twice.
    Object.defineProperty(this, "problems", { enumerable: false });
  }
}

/** Stops the reading of one source. The message must not quote the source, which may hold a secret. */
export class SourceFault extends Error {
  readonly id: ProblemId;
  readonly offset: number | undefined;

  constructor(id: ProblemId, message: string, offset?: number) {
    super(message);
    this.id = id;
    this.offset = offset;
  }
}

export function syntaxFault(message: string, offset: number): SourceFault {
  return new SourceFault("config-syntax-invalid", message, offset);
}
