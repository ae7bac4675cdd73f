/** Input past these is refused before it can exhaust time or memory. */
export const LIMITS = {
  fileBytes: 2 * 1024 * 1024,
  depth: 64,
  /** Values in one source, with YAML aliases expanded. */
  values: 50_000,
  nameCharacters: 1024,
  /** Of a number in a file: reading a huge integer takes more than linear time. */
  numberCharacters: 4096,
  /** Words, punctuation, comments and runs of white space in a YAML file. The parser keeps an object for each. */
  yamlTokens: 500_000,
  /** Characters that YAML aliases may repeat in one file. */
  aliasedCharacters: 8 * 1024 * 1024,
  /** Characters that `${NAME}` may insert during one load. */
  substitutedCharacters: 8 * 1024 * 1024,
  /** Attempts at a case of an untagged union during one load. */
  unionAttempts: 200_000,
} as const;
