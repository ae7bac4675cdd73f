import { largestBump, type ApiChange, type UndecidedChange } from "../api/change.js";
import { diffPackages } from "../api/open-packages.js";
import type { Bump } from "../api/rules/rule.js";
import { projectDirectory } from "../core/paths.js";
import { readSettings } from "../settings/read-settings.js";
import type { ProjectOptions } from "./project-options.js";

/** What to compare. */
export interface ApiDiffOptions extends ProjectOptions {
  /** A directory, a tarball, `npm:name@version` or `git:REF`. */
  readonly old: string;
  /** The same. By default, the working tree. */
  readonly new?: string | undefined;
  /** Take every declaration file for an entry, in a package that has no `exports`. */
  readonly deep?: boolean | undefined;
}

/** How two versions of a package differ. */
export interface ApiDiffResult {
  /** The largest that a change calls for. */
  readonly bump: Bump;
  /** Breaks first. */
  readonly changes: readonly ApiChange[];
  /** What could not be judged. */
  readonly undecided: readonly UndecidedChange[];
}

/** Compares two versions of a package, and proves each break with code where it can. */
export async function apiDiff(options: ApiDiffOptions): Promise<ApiDiffResult> {
  const dir = projectDirectory(options.dir);
  const { tsconfig } = readSettings(dir);
  const { changes, undecided } = await diffPackages(options.old, options.new ?? ".", {
    dir,
    tsconfig,
    deep: options.deep ?? false,
  });
  return {
    bump: largestBump(changes.map(({ bump }) => bump)),
    changes: changes.map(({ wasDeprecated: _, ...change }) => change),
    undecided,
  };
}
