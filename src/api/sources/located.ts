/** One version of a package, on disk. */
export interface Located {
  /** The source as the user wrote it. */
  readonly label: string;
  /** The real path of the package. */
  readonly root: string;
  /** A directory may be of either other form. */
  readonly form: "packed" | "checkout" | "directory";
  /** What could not be fetched, each as the rest of a sentence about the source. */
  readonly gaps: readonly string[];
}
