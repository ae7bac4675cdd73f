import type { Written } from "./declarations.js";

/** Declarations that were written from a checkout, and may not be what its build makes. */
export interface WrittenDoubt {
  /** The paths of the declaration file and of its source. */
  readonly file: string;
  readonly source: string;
  /** Those in which something became `any`. Without them, the whole source only stands in for one that git ignores. */
  readonly lostTypes?: readonly string[];
  /** The names in the tsconfig's `types` that lead nowhere. */
  readonly missingTypes: readonly string[];
}

export function doubtsAbout(
  { origins, lostTypes }: Written,
  standIns: ReadonlySet<string> | undefined,
  missingTypes: readonly string[],
): WrittenDoubt[] {
  return [...origins].flatMap(([file, source]): WrittenDoubt[] => {
    if (standIns?.has(source)) return [{ file, source, missingTypes }];
    const names = lostTypes.get(file) ?? [];
    return names.length > 0 ? [{ file, source, lostTypes: names, missingTypes }] : [];
  });
}
