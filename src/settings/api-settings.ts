/** How the public API is recorded and compared. */
export interface ApiSettings {
  /** The directory that `api report` writes to. @default "api" @minLength 1 */
  reportDir: string;
  /** In a package that has no `exports`, take every declaration file for an entry. @default false */
  deep: boolean;
  /**
   * The source of each entry that cannot be traced from its path in package.json. Both may have a `*`.
   * @example { "./server": "src/adapters/http.ts" }
   */
  entries?: Record<string, string>;
  /**
   * Globs of what is no part of the API: entries, which start with a dot, and names.
   * @example ["./internal/*", "unstable_*"]
   */
  exclude?: string[];
  /** What a rule's changes call for, by the rule's id. @example { "class-member-added": "major" } */
  bumps: Record<string, "major" | "minor" | "patch">;
  /** Which breaks call for a major version. With `common`, a rare break counts as minor. @default "all" */
  breaks?: "all" | "common";
  /**
   * What a break must meet. `deprecate-first`: whatever is removed was `@deprecated` in the old version.
   * `extend-only`: no break at all, even in a major release.
   * @default "none"
   */
  policy: "none" | "deprecate-first" | "extend-only";
  /** How many seconds the compiler may work on one command. Fetching does not count. @default 120 @minimum 1 */
  timeout: number;
}
