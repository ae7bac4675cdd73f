import path from "node:path";
import { scriptExportsIn } from "../../compiler/package-views/script-exports.js";
import type { ScriptExports } from "../../compiler/package-views/script-syntax.js";
import { objectOrEmpty, textOrUndefined, textsIn } from "../../core/read.js";
import { DECLARATION, OUTPUT_FOLDER } from "../sources/layout.js";
import { SCRIPT } from "../sources/package-files.js";
import { isRelative } from "../sources/specifiers.js";
import { ACTIVE_CONDITIONS, exportFor, exportsMap, targetsIn, targetUnder } from "../surface/exports-map.js";
import { hasFile, type Offer } from "../surface/offer.js";
import { ASSIGNED, type Scope, type Surface } from "../surface/surface.js";

/** What `require` tries, in its order. It is enough for `import` too, which takes only the first. */
const ENDINGS = ["", ".js", ".json", ".node", "/package.json", "/index.js"];

const exportsByScript = new WeakMap<Surface, Map<string, ScriptExports | undefined>>();

/** The paths that may be loaded for a scope. A bundler has conditions and fields of its own, so for it all count. */
function targetsOf({ manifest }: Offer, { entry, condition }: Scope): string[] {
  const map = exportsMap(manifest);
  const value = map && exportFor(map, entry);
  const main = entry === "." ? (textOrUndefined(manifest["main"]) ?? "index.js") : entry;
  const target = map ? targetUnder(value, ACTIVE_CONDITIONS[condition]) : main;
  if (typeof target !== "string") return [];
  if (condition !== "browser") return [target];
  const { browser, module } = manifest;
  const isForImport = (other: string): boolean =>
    SCRIPT.test(other) && other !== targetUnder(value, ACTIVE_CONDITIONS.require);
  const others = map ? targetsIn(value).filter(isForImport) : textsIn([browser, module]);
  return [target, ...others, ...textsIn(Object.values(objectOrEmpty(browser)))];
}

/** In a checkout, a script that a build makes may be stale. */
function isAsPublished({ offer }: Surface, script: string): boolean {
  if (offer.isBuilt) return true;
  const folders = script.split("/").slice(0, -1);
  const hasSource = [".$1ts", ".tsx"].some((ending) => hasFile(offer, script.replace(/\.([cm]?)js$/, ending)));
  return !hasSource && !folders.some((folder) => OUTPUT_FOLDER.test(folder));
}

/** Whether the scope's types are emitted from code, which a build then makes its scripts from too. */
function hasEmittedTypes({ entries, installed }: Surface, { entry, condition }: Scope): boolean {
  const file = entries.find(({ subpath }) => subpath === entry)?.files.get(condition);
  const source = file && installed.sourceOf?.(file);
  return source !== undefined && !DECLARATION.test(source);
}

function exportsOfScript(surface: Surface, script: string): ScriptExports | undefined {
  const known = exportsByScript.get(surface) ?? new Map<string, ScriptExports | undefined>();
  exportsByScript.set(surface, known);
  if (!known.has(script)) {
    const text = isAsPublished(surface, script) ? surface.offer.readScript(script) : undefined;
    known.set(
      script,
      text === undefined ? undefined : surface.consumer.withParsedText("script.js", text, scriptExportsIn),
    );
  }
  return known.get(script);
}

/** The exports of the modules at these paths, and of those that they pass on; nothing if any are not known. */
function exportsAt(surface: Surface, targets: readonly string[]): ScriptExports[] | undefined {
  const all: ScriptExports[] = [];
  const paths = new Set(targets);
  for (const target of paths) {
    const candidates = ENDINGS.map((ending) => path.posix.normalize(target + ending));
    const script = candidates.find((candidate) => hasFile(surface.offer, candidate));
    const found = script === undefined ? undefined : exportsOfScript(surface, script);
    if (script === undefined || found === undefined) return undefined;
    all.push(found);
    for (const specifier of found.passedOn) {
      if (!isRelative(specifier)) return undefined;
      paths.add(path.posix.join(path.posix.dirname(script), specifier));
    }
  }
  return all;
}

/** Whether the JavaScript that is loaded for a scope surely lacks an export. It is read, and never run. */
export function isNeverExported(surface: Surface, scope: Scope, name: string): boolean {
  if (scope.isAmbient || name === ASSIGNED || hasEmittedTypes(surface, scope)) return false;
  const targets = targetsOf(surface.offer, scope);
  const mayHaveIt = ({ names, isCommonJs }: ScriptExports): boolean => {
    if (names.includes(name)) return true;
    // An import gets the whole of a CommonJS module as its default.
    if (isCommonJs) return name === "default";
    // The names of an `export =` may be properties of a default export.
    return scope.exports.has(ASSIGNED) && names.includes("default");
  };
  const scripts = targets.length === 0 ? undefined : exportsAt(surface, targets);
  return scripts !== undefined && !scripts.some(mayHaveIt);
}
