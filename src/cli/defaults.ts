// Apart from the parser, which a plain `generate` does not load.

export const FINDINGS_FORMATS = ["text", "json", "github", "sarif"] as const;

export const [DEFAULT_FORMAT] = FINDINGS_FORMATS;

export const DEFAULT_DIRECTORY = ".";
