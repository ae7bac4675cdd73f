import { readdirSync } from "node:fs";
import path from "node:path";
import type { Compiler } from "../../compiler/engine.js";
import { objectLiteralsIn } from "../../compiler/static-values.js";
import { ancestorsOf, isInside } from "../../core/paths.js";
import { isJsonObject, objectOrEmpty, textOrUndefined, type JsonObject } from "../../core/read.js";
import { CODE, type BundledEntry } from "./layout.js";

const CONFIG = /^(tsup|tsdown|build|vite|rollup|rolldown|rslib|esbuild|webpack)\.config\.[cm]?[jt]s$/;

/** These write declarations by their own list of entries. Beside the others, that is as a rule left to tsc. */
const DECLARING_TOOLS = ["tsup", "tsdown", "build", "unbuild"];

const ENTRY_KEYS = ["entry", "entries", "entryPoints", "input"];

type Named = readonly [name: string, source: string];

/** Files in a list keep their paths below the folder that they share. */
function namedByPath(sources: readonly string[]): Named[] {
  const [first = "."] = sources;
  const shared = ancestorsOf(path.dirname(first)).find((dir) => sources.every((file) => isInside(dir, file))) ?? ".";
  return sources.map((source) => [path.relative(shared, source), source]);
}

function namedIn(entry: unknown): Named[] {
  if (isJsonObject(entry))
    return Object.entries(entry).flatMap(([name, source]) => (typeof source === "string" ? [[name, source]] : []));
  return namedByPath([entry].flat().filter((source) => typeof source === "string"));
}

/** The outputs that one object of settings names, relative to the package. */
function outputsOf(settings: JsonObject): Named[] {
  const named = ENTRY_KEYS.flatMap((key) => namedIn(settings[key]));
  const outputs = [settings["output"]].flat().map(objectOrEmpty);
  const folder = textOrUndefined(settings["outDir"] ?? settings["outdir"] ?? outputs[0]?.["dir"]) ?? "dist";
  // A `name` is that of the output for unbuild, whose entries have an `input`.
  const name = textOrUndefined(
    settings["fileName"] ?? (settings["input"] === undefined ? undefined : settings["name"]),
  );
  const files = [settings["outfile"], ...outputs.map(({ file }) => file), name && path.join(folder, name)];
  const renamed = named.length === 1 ? files.filter((file) => typeof file === "string") : [];
  return named.flatMap(([own, source]) =>
    (renamed.length > 0 ? renamed : [path.join(folder, own)]).map((output): Named => [output, source]),
  );
}

/** What a package's bundler makes from which source, as far as its settings say so in plain text. They are never run. */
export function bundledEntries(compiler: Compiler, root: string, manifest: JsonObject): BundledEntry[] {
  const fromFiles = readdirSync(root, { withFileTypes: true }).flatMap((item) => {
    const tool = item.isFile() ? CONFIG.exec(item.name)?.[1] : undefined;
    const objects = tool === undefined ? [] : objectLiteralsIn(compiler, path.join(root, item.name));
    return objects.map((settings) => ({ tool, settings }));
  });
  const fromManifest = DECLARING_TOOLS.map((tool) => ({ tool, settings: objectOrEmpty(manifest[tool]) }));
  return [...fromFiles, ...fromManifest].flatMap(({ tool = "", settings }) =>
    outputsOf(settings).map(([output, source]) => ({
      output: path.resolve(root, output.replace(CODE, "")),
      source: path.resolve(root, source),
      hasDeclarations: DECLARING_TOOLS.includes(tool),
    })),
  );
}
