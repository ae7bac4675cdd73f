import type { Finding } from "../../core/finding.js";

/** A document about a project's options. */
export interface ConfigDocument {
  /** The whole of it. */
  readonly text: string;
  /** Warnings and notices about the types. */
  readonly findings: readonly Finding[];
}
