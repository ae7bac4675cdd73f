/** Input past these is refused before it can exhaust time or memory. */
export const LIMITS = {
  fileBytes: 2 * 1024 * 1024,
  depth: 64,
  /** Values in one source, with YAML aliases expanded. */
  values: 50_000,
  /** Characters that `${NAME}` may insert during one load. */
  substitutedCharacters: 8 * 1024 * 1024,
  /** Attempts at a case of an untagged union during one load. */
  unionAttempts: 200_000,
} as const;
