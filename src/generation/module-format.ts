import { createRequire } from "node:module";
import path from "node:path";
import type { Finding } from "../core/finding.js";
import { readManifest } from "../core/manifest.js";
import { ancestorsOf, isFile } from "../core/paths.js";
import { objectOrEmpty, readJsonIfPresent, textOrUndefined, textsIn, type JsonObject } from "../core/read.js";

/** The file that an `extends` names. The compiler reports one that is missing. */
function baseFile(from: string, name: string): string | undefined {
  const folders = /^\.\.?[/\\]/.test(name) ? [path.dirname(from)] : (createRequire(from).resolve.paths(name) ?? []);
  return folders
    .flatMap((folder) => [name, `${name}.json`, `${name}/tsconfig.json`].map((file) => path.resolve(folder, file)))
    .find(isFile);
}

/** Read without the compiler, which a run that has nothing to do never starts. */
function compilerOptionsOf(file: string, extending: readonly string[] = []): JsonObject {
  const { extends: bases, compilerOptions } = (extending.includes(file) ? undefined : readJsonIfPresent(file)) ?? {};
  const inherited = textsIn([bases].flat())
    .flatMap((name) => baseFile(file, name) ?? [])
    .flatMap((base) => Object.entries(compilerOptionsOf(base, [...extending, file])));
  return { ...Object.fromEntries(inherited), ...objectOrEmpty(compilerOptions) };
}

/**
 * With `verbatimModuleSyntax`, which `tsc --init` turns on, a CommonJS file may not use `import` and `export`.
 * This gives the file that makes a `.ts` file CommonJS, if that is its lot.
 */
export function causeOfCommonJs(dir: string, tsconfig: string, file: string): "manifest" | "tsconfig" | undefined {
  const options = compilerOptionsOf(path.resolve(dir, tsconfig));
  if (options["verbatimModuleSyntax"] !== true) return undefined;
  const module = textOrUndefined(options["module"])?.toLowerCase() ?? "";
  if (module === "commonjs") return "tsconfig";
  if (!module.startsWith("node")) return undefined;
  const folders = ancestorsOf(path.dirname(path.resolve(dir, file)));
  const holder = folders.find((folder) => isFile(path.join(folder, "package.json")));
  return holder !== undefined && readManifest(holder)?.["type"] === "module" ? undefined : "manifest";
}

/** Generated code uses `import` and `export`, which not every project's settings allow. */
export function checkModuleFormat(dir: string, tsconfig: string, generated: readonly string[]): Finding[] {
  const file = generated.find((name) => name.endsWith(".ts") && !name.endsWith(".d.ts"));
  const cause = file === undefined ? undefined : causeOfCommonJs(dir, tsconfig, file);
  if (cause === undefined) return [];
  const remedy =
    cause === "manifest" ? 'set "type": "module" in package.json' : `set "module" to an ES format in ${tsconfig}`;
  const message = `generated code will not compile: it uses import and export, which verbatimModuleSyntax forbids in a CommonJS project; ${remedy}, or stay with CommonJS and set "verbatimModuleSyntax": false`;
  return [{ id: "generated-module-mismatch", severity: "warning", place: { file: tsconfig }, message }];
}
