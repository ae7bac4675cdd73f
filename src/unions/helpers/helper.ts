/** Code that the shared file of a project holds only if something in it is used. */
export interface Helper {
  /** The names that it declares. */
  readonly names: readonly string[];
  /** The names from other helpers that it uses. */
  readonly needs?: readonly string[];
  readonly code: string;
}
