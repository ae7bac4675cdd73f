/** What every command takes. */
export interface ProjectOptions {
  /** The project's directory. By default, the working directory. */
  readonly dir?: string | undefined;
}

/** What every `api` command takes. */
export interface ApiOptions extends ProjectOptions {
  /** Take every declaration file for an entry, in a package that has no `exports`. By default, `api.deep`. */
  readonly deep?: boolean | undefined;
}

/** What the `config` commands take. */
export interface ConfigCommandOptions extends ProjectOptions {
  /** Work on this type alone, `FILE#Name` or `PACKAGE#Name`, instead of the project's options. */
  readonly type?: string | undefined;
}

/** Which sources to merge. */
export interface ConfigSourceOptions extends ConfigCommandOptions {
  /** By default, `NODE_ENV` or `development`. */
  readonly environment?: string | undefined;
  /** The variables. By default, those of this process. */
  readonly env?: Readonly<Record<string, string | undefined>> | undefined;
  /** A directory with one file a key. */
  readonly secretsDir?: string | undefined;
}

/** What to compare. */
export interface DiffOptions extends ProjectOptions {
  /** A directory, a tarball, `npm:name@version` or `git:REF`. By default, the last release. */
  readonly old?: string | undefined;
  /** The same. By default, the working tree. */
  readonly new?: string | undefined;
  /** Record every break in `typepact.suppressions.json`, and drop the suppressions that match none. */
  readonly suppress?: boolean | undefined;
}

/** How to plan a release. */
export interface ReleaseOptions extends ProjectOptions {
  /** What to measure from: a directory, a tarball, `npm:name@version` or `git:REF`. By default, the last release. */
  readonly since?: string | undefined;
  /** Write the versions, the ranges and the notes. Nothing is written if a finding is an error. */
  readonly write?: boolean | undefined;
  /** Make the next prerelease of this channel, such as `beta`. */
  readonly pre?: string | undefined;
  /** Write, commit and tag. The tree must have no other changes. */
  readonly commit?: boolean | undefined;
}
