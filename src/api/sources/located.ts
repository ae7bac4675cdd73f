/** One version of a package, on disk. */
export interface Located {
  /** Names the source in messages. */
  readonly label: string;
  /** The real path of the package. */
  readonly root: string;
  /** A directory may be of either other form. */
  readonly form: "packed" | "checkout" | "directory";
  /** What could not be fetched, each as the rest of a sentence about the source. */
  readonly gaps: readonly string[];
}

/** A lone dot is lost in a sentence. */
export function labelOf(source: string): string {
  return source === "." ? "this package" : source;
}
