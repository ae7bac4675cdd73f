import { describePlace, errorAt, type Finding } from "./finding.js";

/** A command could not run. The message says where, what came and what would work. */
export class TypepactError extends Error {
  /** The name of the class. */
  override readonly name: string = "TypepactError";
}

/** The project has nothing for a command to work on. `--all` passes over such a package. */
export class NotApplicable extends TypepactError {}

/** There is nothing to compare a package with, or nothing in it to compare. `--all` says so, and goes on. */
export class NothingToCompare extends NotApplicable {}

/** The compiler's process has ended, and another must be started. */
export class CompilerLost extends TypepactError {}

/** A command stopped at findings in the project's types. */
export class FindingsError extends TypepactError {
  /** The name of the class. */
  override readonly name: string = "FindingsError";
  /** What stopped it. */
  readonly findings: readonly Finding[];

  /** The message lists the findings. */
  constructor(findings: readonly Finding[]) {
    super(findings.map(({ place, message }) => (place ? `${describePlace(place)}: ${message}` : message)).join("\n"));
    this.findings = findings;
  }
}

/** What stopped a command in one package, as findings, so that the other packages can go on. */
export function blockingFindings(error: TypepactError): readonly Finding[] {
  return error instanceof FindingsError ? error.findings : [errorAt(undefined, "package-blocked", error.message)];
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
