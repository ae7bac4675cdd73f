import type { CodeError, CompiledCode } from "../../compiler/package-views/compiled-code.js";
import type { Trail } from "../../compiler/package-views/trail.js";

/** An error that only the new version has, with what the code there used of the old one. */
export interface NewError extends CodeError {
  readonly trail: Trail;
}

/** Looking into one takes many questions to the compiler, and past these no new cause is likely. */
const MOST_TRAILS = 200;

const NO_TRAIL: Trail = { origins: [], specifier: undefined };

/** Those of the errors against the new version that the `old` one does not have in the same place. */
export function newErrors(errors: readonly CodeError[], old: CompiledCode): NewError[] {
  const keyOf = ({ file, offset }: CodeError): string => `${offset} ${file}`;
  const known = new Set(old.errorsIn([...new Set(errors.map(({ file }) => file))]).map(keyOf));
  return errors
    .filter((error) => !known.has(keyOf(error)) && known.add(keyOf(error)))
    .map((error, index) => ({ ...error, trail: index < MOST_TRAILS ? old.trailAt(error) : NO_TRAIL }));
}
