import { USUAL_PATHS } from "../config/outputs.js";
import { dependsOn, readManifest } from "../core/manifest.js";
import { outputPath } from "../core/paths.js";
import type { ConfigSettings } from "../settings/settings.js";
import { scaffoldEdit, type Scaffold } from "./init-scaffold.js";

/** Both read `.prettierignore`, and by default heed no comment that would exempt a whole file. */
const FORMATTERS = ["prettier", "oxfmt"];

/** A generated file that a formatter has rewritten is stale, so the two would undo each other for ever. */
export function exemptFromFormatter(dir: string, { docs, html, schema }: ConfigSettings): Scaffold[] {
  const manifest = readManifest(dir);
  if (!FORMATTERS.some((name) => dependsOn(manifest, name, ["devDependencies", "dependencies"]))) return [];
  // A path that the user chose for the reference may be a file of their own, such as the README.
  const documents = [
    outputPath(docs === true, USUAL_PATHS.docs),
    outputPath(html, USUAL_PATHS.html),
    outputPath(schema, USUAL_PATHS.schema),
  ];
  const patterns = ["*.gen.*", ...documents.filter((file) => file !== undefined)];
  return scaffoldEdit(dir, ".prettierignore", "added the generated files", (before = "") => {
    const listed = before.split("\n").map((line) => line.trim());
    const eol = before.includes("\r\n") ? "\r\n" : "\n";
    const added = patterns.filter((pattern) => !listed.includes(pattern)).map((pattern) => pattern + eol);
    const isUnended = added.length > 0 && listed.at(-1) !== "";
    return before + (isUnended ? eol : "") + added.join("");
  });
}
