import { TypepactError } from "../core/errors.js";

/** nbgv's exit codes. It gives 1 to everything that has no code of its own. */
export const EXIT_CODES = {
  usage: 1,
  badSettings: 1,
  gitFailed: 1,
  noRepository: 1,
  badVersion: 2,
  badCloudVariable: 3,
  duplicateCloudVariable: 4,
  noCiDetected: 5,
  badFormat: 6,
  noMatchingVersion: 7,
  badRef: 8,
  noVersionFile: 9,
  tagConflict: 10,
  unknownCi: 11,
  unknownVariable: 12,
  uncommittedChanges: 13,
  badBranchName: 14,
  branchExists: 15,
  noIdentity: 16,
  detachedHead: 17,
  incrementDoesNotFit: 18,
  conflictingOptions: 19,
  badIncrement: 20,
  shallowClone: 1,
  internal: 24,
  badTagName: 25,
  badMessagePattern: 26,
} as const;

/** Why a version command could not run. */
export type VersionFailure = keyof typeof EXIT_CODES;

/** A version could not be computed or changed. */
export class VersionError extends TypepactError {
  override readonly name: string = "VersionError";
  /** The kind of failure. */
  readonly reason: VersionFailure;
  /** What nbgv exits with for that kind. */
  readonly exitCode: number;

  /** The exit code follows from the reason. */
  constructor(reason: VersionFailure, message: string) {
    super(message);
    this.reason = reason;
    this.exitCode = EXIT_CODES[reason];
  }
}
