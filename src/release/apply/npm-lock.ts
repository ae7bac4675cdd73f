import path from "node:path";
import { withJsonValues, type JsonValueEdit } from "../../core/json-edit.js";
import { relativePath } from "../../core/paths.js";
import { isJsonObject, objectOrEmpty, parseJsonText, readJsonIfPresent } from "../../core/read.js";
import type { ManifestEdit } from "./manifest-edits.js";

export const NPM_LOCKS = ["npm-shrinkwrap.json", "package-lock.json"];

/** `FOLDER NAME` for each dependency of a workspace's package that npm has not linked, but fetched. */
export function npmRegistryInstalls(root: string): string[] {
  const lock = NPM_LOCKS.map((name) => readJsonIfPresent(path.join(root, name), name)).find(Boolean);
  const packages = objectOrEmpty(lock?.["packages"]);
  return Object.entries(packages).flatMap(([key, entry]) => {
    const [, folder, name] = /^(?!node_modules\/)(.+?)\/node_modules\/(.+)$/.exec(key) ?? [];
    return folder === undefined || objectOrEmpty(entry)["link"] ? [] : [`${folder} ${name}`];
  });
}

/** The lock file of `dir`, with what it repeats of the manifests brought up to date. `npm ci` minds any difference. */
export function withNpmLockEdits(text: string, file: string, edits: readonly ManifestEdit[]): string {
  const lock = objectOrEmpty(parseJsonText(text, file));
  const values = edits.flatMap(({ member, version, ranges }): JsonValueEdit[] => {
    const folder = relativePath(path.dirname(file), member.dir);
    const entry = objectOrEmpty(lock["packages"])[folder];
    // Version 2 of the format has it all once more, for npm 6.
    const requires = objectOrEmpty(objectOrEmpty(lock["dependencies"])[member.name])["requires"];
    const versionPlaces = [...(folder === "" ? [[]] : []), ...(isJsonObject(entry) ? [["packages", folder]] : [])];
    return [
      ...(version === undefined ? [] : versionPlaces.map((keys) => ({ keys: [...keys, "version"], value: version }))),
      ...ranges.flatMap(({ field, key, written, isEffective }) => [
        ...(Object.hasOwn(objectOrEmpty(objectOrEmpty(entry)[field]), key)
          ? [{ keys: ["packages", folder, field, key], value: written }]
          : []),
        ...(isEffective && entry !== undefined && Object.hasOwn(objectOrEmpty(requires), key)
          ? [{ keys: ["dependencies", member.name, "requires", key], value: written }]
          : []),
      ]),
    ];
  });
  return withJsonValues(text, values);
}
