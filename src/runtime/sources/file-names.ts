export type FileFormat = "json" | "yaml" | "toml" | "ini" | "dotenv";

/** In the order in which files that differ only in extension are layered. */
export const FORMATS_BY_EXTENSION: Readonly<Record<string, FileFormat>> = {
  ".json": "json",
  ".jsonc": "json",
  ".yaml": "yaml",
  ".yml": "yaml",
  ".toml": "toml",
  ".ini": "ini",
};

export function formatOf(file: string): FileFormat | undefined {
  const format = FORMATS_BY_EXTENSION[file.slice(file.lastIndexOf(".")).toLowerCase()];
  return format ?? (/(^|[\\/])\.env\.[^\\/]*$|\.env$/i.test(file) ? "dotenv" : undefined);
}

/** Every path that the patterns stand for, whether or not a file is there. */
export function candidateFiles(patterns: readonly string[], environment: string): string[] {
  const files = new Set<string>();
  for (const pattern of patterns) {
    const file = pattern.split("{environment}").join(environment);
    if (!pattern.endsWith(".*")) files.add(file);
    else for (const extension of Object.keys(FORMATS_BY_EXTENSION)) files.add(file.slice(0, -2) + extension);
  }
  return [...files];
}
