import path from "node:path";
import { applyEdits } from "jsonc-parser";
import type { Document } from "yaml";
import { TypepactError } from "../../core/errors.js";
import { loadModule } from "../../core/lazy-modules.js";
import { relativePath } from "../../core/paths.js";
import { objectOrEmpty, readTextIfPresent, textOrUndefined } from "../../core/read.js";
import type { ManifestEdit } from "./manifest-edits.js";

export const PNPM_LOCK = "pnpm-lock.yaml";

const FIELDS = ["dependencies", "optionalDependencies", "devDependencies"];

/** Only `importers` is parsed: the rest is most of the file, and would take seconds. A file may hold two documents. */
function importerSections(text: string, file: string): { readonly offset: number; readonly document: Document }[] {
  return Array.from(text.matchAll(/^importers:[^]*?(?=^[a-z]\w*:|^---|(?![^]))/gm), ({ 0: section, index }) => {
    const document = loadModule("yaml").parseDocument(section, { schema: "failsafe", uniqueKeys: false });
    if (document.errors.length > 0) throw new TypepactError(`${file} is not valid YAML; run "pnpm install" to mend it`);
    return { offset: index, document };
  });
}

/** `FOLDER NAME` for each dependency that pnpm has not linked, but fetched, as it does by default without `workspace:`. */
export function pnpmRegistryInstalls(root: string): string[] {
  const sections = importerSections(readTextIfPresent(path.join(root, PNPM_LOCK), PNPM_LOCK) ?? "", PNPM_LOCK);
  const importers = sections.flatMap(({ document }) =>
    Object.entries(objectOrEmpty(objectOrEmpty(document.toJS())["importers"])),
  );
  return importers.flatMap(([folder, importer]) =>
    FIELDS.flatMap((field) => Object.entries(objectOrEmpty(objectOrEmpty(importer)[field])))
      .filter(([, locked]) => /^\d/.test(textOrUndefined(objectOrEmpty(locked)["version"] ?? locked) ?? ""))
      .map(([name]) => `${folder} ${name}`),
  );
}

/** The lock file with the new ranges, as `--frozen-lockfile` demands. It does not hold the versions of linked packages. */
export function withPnpmLockEdits(text: string, file: string, edits: readonly ManifestEdit[]): string {
  const { isScalar, stringify } = loadModule("yaml");
  const splices = importerSections(text, file).flatMap(({ offset, document }) =>
    edits.flatMap(({ member, ranges }) =>
      ranges.flatMap(({ key, written, isEffective }) => {
        const importer = ["importers", relativePath(path.dirname(file), member.dir) || "."];
        // Before version 6 of the format, the ranges had a list of their own.
        const places = [...FIELDS.map((field) => [field, key, "specifier"]), ["specifiers", key]];
        return (isEffective ? places : []).flatMap((place) => {
          const node = document.getIn([...importer, ...place], true);
          if (!isScalar(node) || !node.range || node.value === written) return [];
          const content = stringify(written, { singleQuote: true, lineWidth: 0 }).trimEnd();
          return [{ offset: offset + node.range[0], length: node.range[1] - node.range[0], content }];
        });
      }),
    ),
  );
  return applyEdits(text, splices);
}
