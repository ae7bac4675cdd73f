import { countOf } from "../../text/count.js";
import type { Origin } from "../../text/origin.js";

export type ProblemId =
  | "config-encoding-invalid"
  | "config-file-unreadable"
  | "config-input-skipped"
  | "config-key-conflict"
  | "config-key-deprecated"
  | "config-key-duplicate"
  | "config-key-renamed"
  | "config-key-unknown"
  | "config-limit-exceeded"
  | "config-parser-missing"
  | "config-secret-padded"
  | "config-syntax-invalid"
  | "config-value-ambiguous"
  | "config-value-invalid"
  | "config-value-missing"
  | "config-value-skipped"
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
  readonly origin?: Origin | undefined;
}

/** The last word of an id tells whether it stops a load. */
export const isWarning = ({ id }: Pick<ConfigProblem, "id">): boolean =>
  /unknown|renamed|deprecated|padded|skipped|ambiguous/.test(id);

export const formatProblem = ({ origin, message }: ConfigProblem): string =>
  origin ? `${origin}: ${message}` : message;

/** Thrown when a configuration does not fit its types. The message lists every problem. */
export class ConfigError extends Error {
  declare readonly problems: readonly ConfigProblem[];

  constructor(problems: readonly ConfigProblem[]) {
    super(
      [`The configuration has ${countOf(problems.length, "problem")}:`, ...problems.map(formatProblem)].join("\n  "),
    );
    this.name = "ConfigError";
    // Not enumerable: the message already says it all, and an uncaught error would print everything twice.
    Object.defineProperty(this, "problems", { value: problems, writable: true });
  }
}

/** Stops the reading of one source or value. The message must not quote the source, which may hold a secret. */
export class SourceFault extends Error {
  declare readonly id: ProblemId;
  declare readonly offset: number | undefined;

  constructor(id: ProblemId, message: string, offset?: number) {
    super(message);
    this.id = id;
    this.offset = offset;
  }
}

export const syntaxFault = (message: string, offset: number): SourceFault =>
  new SourceFault("config-syntax-invalid", message, offset);

/** What was caught, if it is a fault in the input. Anything else goes on its way. */
export function asFault(error: unknown): SourceFault {
  if (error instanceof SourceFault) return error;
  throw error;
}
