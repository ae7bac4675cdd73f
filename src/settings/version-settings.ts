/** What `version stamp` writes. Versions themselves are set in `version.json`. */
export interface VersionSettings {
  /**
   * Where a module with the version, the commit and its date goes. `true` is `src/version.gen.ts`.
   * @default false
   */
  module: boolean | string;
}

/** How the next version is chosen. */
export interface ReleaseSettings {
  /**
   * The name of a release tag, with `{version}` in it. `{name}` is the package's name, with or without its scope. By
   * default, `release.tagName` in `version.json`, or else any of the usual forms.
   * @example "{name}-v{version}"
   */
  tag?: string;
  /** The file that `release --write` puts the notes in, or `false` for none. `true` is `CHANGELOG.md`. @default true */
  notes: boolean | string;
  /**
   * The branches that releases are made from, by name or glob. Without `version.json`, any other branch gets a prerelease.
   * @default ["main", "master"]
   * @example ["main", "release/*"]
   */
  branches: string[];
  /**
   * What counts towards the bump, besides changesets.
   * @default ["api", "options", "commits"]
   */
  evidence: ("api" | "options" | "commits")[];
  /**
   * Packages of a workspace that have one version, each by name, folder or glob. It is set at the root.
   * @example [["@shop/client", "@shop/plugin-*"]]
   */
  groups?: string[][];
  /** Packages that are never released, each by name, folder or glob. @example ["examples/*"] */
  ignore?: string[];
}

/** What `typepact check` looks at, beyond what it finds by itself. */
export interface CheckSettings {
  /** Demand a doc comment on every public declaration. @default false */
  coverage: boolean;
  /** Compare the declared version with what changed since the last release. @default true */
  version: boolean;
}
