import { loadModule } from "../../core/lazy-modules.js";

/** What the setting `api.exclude` leaves out. */
export interface Exclusions {
  readonly hasEntry: (subpath: string) => boolean;
  /** Takes an export's name, or a path such as `Client.get(options).timeout`. What lies within a match is left out too. */
  readonly hasName: (path: string) => boolean;
}

function matcherOf(globs: readonly string[]): (text: string) => boolean {
  // A `*` spans folders, as it does in `exports`.
  const options = { bash: true, dot: true, nonegate: true };
  return globs.length === 0 ? () => false : loadModule("picomatch")([...globs], options);
}

/** A glob that starts with a dot is for entries, and any other for names. */
export function exclusionsOf(globs: readonly string[] = []): Exclusions {
  // The matcher would drop a leading `./`, and take a lone `.` for no name.
  const rooted = (subpath: string): string => `package${subpath.slice(1)}`;
  const isEntry = matcherOf(globs.filter((glob) => glob.startsWith(".")).map(rooted));
  const isName = matcherOf(globs.filter((glob) => glob !== "" && !glob.startsWith(".")));
  return {
    hasEntry: (subpath) => subpath.startsWith(".") && isEntry(rooted(subpath)),
    hasName: (path) => {
      const names = (/^[^([]*/.exec(path)?.[0] ?? "").split(".").filter((name) => name !== "");
      return names.some((name, index) => isName(name) || isName(names.slice(0, index + 1).join(".")));
    },
  };
}
