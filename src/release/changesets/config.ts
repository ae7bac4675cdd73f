import path from "node:path";
import { TypepactError } from "../../core/errors.js";
import { isDirectory } from "../../core/paths.js";
import { objectOrEmpty, readJsonIfPresent, textOrUndefined, textsIn } from "../../core/read.js";

export const CHANGESETS_FOLDER = ".changeset";
export const CHANGESETS_CONFIG = `${CHANGESETS_FOLDER}/config.json`;
export const PRE_MODE_FILE = `${CHANGESETS_FOLDER}/pre.json`;

/** What typepact takes from the settings of Changesets. */
export interface ChangesetsConfig {
  readonly fixed: readonly (readonly string[])[];
  readonly linked: readonly (readonly string[])[];
  readonly ignore: readonly string[];
  readonly ignoresPrivate: boolean;
  /** Whether a dependent is released even where its range still holds. */
  readonly releasesAllDependents: boolean;
}

export function usesChangesets(root: string): boolean {
  return isDirectory(path.join(root, CHANGESETS_FOLDER));
}

export function readChangesetsConfig(root: string): ChangesetsConfig {
  const config = readJsonIfPresent(path.join(root, CHANGESETS_CONFIG), CHANGESETS_CONFIG) ?? {};
  const groups = (field: string): string[][] => {
    const value = config[field] ?? [];
    if (Array.isArray(value) && value.every(Array.isArray)) return value.map(textsIn);
    throw new TypepactError(
      `${CHANGESETS_CONFIG}: ${field} is ${JSON.stringify(value)}; give lists of packages, as in [["a", "b"]]`,
    );
  };
  const { privatePackages } = config;
  const experiments = objectOrEmpty(config["___experimentalUnsafeOptions_WILL_CHANGE_IN_PATCH"]);
  return {
    fixed: groups("fixed"),
    linked: groups("linked"),
    ignore: textsIn(config["ignore"]),
    ignoresPrivate: privatePackages === false || objectOrEmpty(privatePackages)["version"] === false,
    releasesAllDependents: experiments["updateInternalDependents"] === "always",
  };
}

/** What `changeset pre` has left. */
export interface PreMode {
  /** Nothing once the mode has been exited. */
  readonly channel: string | undefined;
  /** Whether a changeset has been in a prerelease. Changesets keeps those for the release that follows. */
  readonly hasUsed: (file: string) => boolean;
}

export function readPreMode(root: string): PreMode | undefined {
  const state = readJsonIfPresent(path.join(root, PRE_MODE_FILE), PRE_MODE_FILE);
  if (state === undefined) return undefined;
  const used = textsIn(state["changesets"]).map((id) => `${CHANGESETS_FOLDER}/${id}.md`);
  return {
    channel: state["mode"] === "pre" ? textOrUndefined(state["tag"]) : undefined,
    hasUsed: (file) => used.includes(file) || file.startsWith(`${CHANGESETS_FOLDER}/pre/`),
  };
}
