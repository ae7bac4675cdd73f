import { existsSync } from "node:fs";
import path from "node:path";
import { USUAL_PATHS } from "../config/outputs.js";
import { withJsonValue } from "../core/json-edit.js";
import { rangesIn, readManifest } from "../core/manifest.js";
import { outputPath } from "../core/paths.js";
import { objectOrEmpty, parseJsonText } from "../core/read.js";
import type { ConfigSettings } from "../settings/settings.js";
import { scaffoldEdit, type Scaffold } from "./scaffold.js";

const GENERATED_CODE = "*.gen.*";
const DESCRIPTION = "added the generated files";

/** Prettier and oxfmt both read this file, and by default heed no comment that would exempt a whole file. */
function exemptFromPrettier(dir: string, documents: readonly string[]): Scaffold[] {
  return scaffoldEdit(dir, ".prettierignore", DESCRIPTION, (before = "") => {
    const listed = before.split("\n").map((line) => line.trim());
    const eol = before.includes("\r\n") ? "\r\n" : "\n";
    const added = [GENERATED_CODE, ...documents].filter((pattern) => !listed.includes(pattern));
    const isUnended = added.length > 0 && listed.at(-1) !== "";
    return before + (isUnended ? eol : "") + added.map((pattern) => pattern + eol).join("");
  });
}

/** An override, since a change to `files.includes` could select more than an extended file does. */
function exemptFromBiome(dir: string, documents: readonly string[], range: string): Scaffold[] {
  const file = ["biome.json", "biome.jsonc"].find((name) => existsSync(path.join(dir, name)));
  if (file === undefined) return [];
  const patterns = [`**/${GENERATED_CODE}`, ...documents];
  const off = { enabled: false };
  const override = /^\D*1\./.test(range)
    ? { include: patterns, formatter: off, linter: off, organizeImports: off }
    : { includes: patterns, formatter: off, linter: off, assist: off };
  return scaffoldEdit(dir, file, DESCRIPTION, (before = "") => {
    const { overrides } = objectOrEmpty(parseJsonText(before, file));
    if (before.includes(GENERATED_CODE)) return before;
    return Array.isArray(overrides)
      ? withJsonValue(before, ["overrides", overrides.length], override)
      : withJsonValue(before, ["overrides"], [override]);
  });
}

/** A generated file that a formatter has rewritten is stale, so the two would undo each other for ever. */
export function exemptFromFormatter(dir: string, { docs, html, schema }: ConfigSettings): Scaffold[] {
  const ranges = rangesIn(readManifest(dir), ["devDependencies", "dependencies"]);
  // A path that the user chose for the reference may be a file of their own, such as the README.
  const documents = [
    outputPath(docs === true, USUAL_PATHS.docs),
    outputPath(html, USUAL_PATHS.html),
    outputPath(schema, USUAL_PATHS.schema),
  ].filter((file) => file !== undefined);
  return [
    ...(ranges.has("prettier") || ranges.has("oxfmt") ? exemptFromPrettier(dir, documents) : []),
    ...exemptFromBiome(dir, documents, ranges.get("@biomejs/biome") ?? ""),
  ];
}
