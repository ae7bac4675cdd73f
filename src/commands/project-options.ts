/** What every command takes. */
export interface ProjectOptions {
  /** The project's directory. By default, the working directory. */
  readonly dir?: string | undefined;
}
