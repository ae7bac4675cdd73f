import { mkdirSync, writeFileSync } from "node:fs";
import path from "node:path";
import type { DeclarationEmitter } from "../../compiler/declaration-emit.js";
import { TypepactError } from "../../core/errors.js";
import { dependsOn, RUNTIME_DEPENDENCY_FIELDS } from "../../core/manifest.js";
import { isFile, isInside, relativePath } from "../../core/paths.js";
import { objectOrEmpty, readTextIfPresent, type JsonObject } from "../../core/read.js";
import { exportFor, exportsMap, targetsIn } from "../surface/exports-map.js";
import { isInstalled } from "./folders.js";
import { CODE, DECLARATION, isTypeScriptSource, type Layout } from "./layout.js";
import { packageNameOf, replaceSpecifiers, type SpecifierKind } from "./specifiers.js";

export interface Checkout {
  readonly root: string;
  readonly name: string;
  readonly manifest: JsonObject;
  readonly layout: Layout;
  readonly emitter: DeclarationEmitter;
  /** The packages that are staged on their own. */
  readonly siblings: ReadonlySet<string>;
}

export function writeFile(file: string, text: string): void {
  mkdirSync(path.dirname(file), { recursive: true });
  writeFileSync(file, text);
}

/** The file of the checkout that a specifier means; nothing for another package. */
function importedFile(checkout: Checkout, from: string, specifier: string, kind: SpecifierKind): string | undefined {
  const { root, name, manifest, layout, emitter, siblings } = checkout;
  if (kind === "path") return [path.resolve(path.dirname(from), specifier)].find(isFile);
  const imported = packageNameOf(specifier) ?? "";
  if (kind === "types") return undefined;
  const resolved = emitter.resolve(specifier, from);
  // The tsconfig may lead to a file that a sibling does not offer, which a build then takes in.
  if (siblings.has(imported) && !isTypeScriptSource(resolved ?? "")) return undefined;
  if (resolved !== undefined && isInstalled(path.relative(root, resolved))) return undefined;
  if (resolved !== undefined && !layout.isBuilt(resolved))
    return !isInside(root, resolved) && dependsOn(manifest, imported, RUNTIME_DEPENDENCY_FIELDS) ? undefined : resolved;
  // What is left leads into the build's output, which may not be there.
  const map = specifier.startsWith("#")
    ? objectOrEmpty(manifest["imports"])
    : imported === name && exportsMap(manifest);
  const key = specifier.startsWith("#") ? specifier : `.${specifier.slice(name.length)}`;
  const targets = (specifier.startsWith(".") ? [specifier] : targetsIn(map && exportFor(map, key)))
    .filter((target) => target.startsWith("."))
    .map((target) => path.resolve(specifier.startsWith(".") ? path.dirname(from) : root, target));
  return targets.flatMap((target) => layout.sourceOf(target) ?? [])[0] ?? resolved;
}

export interface Written {
  /** The source of each file that was written. */
  readonly origins: ReadonlyMap<string, string>;
  /** For such a file, the declarations in which something became `any` for lack of a type. */
  readonly lostTypes: ReadonlyMap<string, readonly string[]>;
}

/**
 * Writes the declarations of these files, and of all that they import, below `stage`. Imports become relative and
 * get an extension, so that they resolve without the tsconfig.
 */
export function writeDeclarations(checkout: Checkout, entries: Iterable<string>, stage: string): Written {
  const { layout, emitter } = checkout;
  const sources = new Map<string, string>();
  const lostTypes = new Map<string, readonly string[]>();
  const seen = new Set(entries);
  for (let wave = [...seen]; wave.length > 0;) {
    const emitted = emitter.emit(wave.filter((file) => CODE.test(file) && !DECLARATION.test(file)));
    const next: string[] = [];
    for (const source of wave) {
      const place = path.join(stage, layout.placeOf(source));
      if (sources.has(place)) continue;
      const rewrite = (specifier: string, kind: SpecifierKind): string => {
        const file = importedFile(checkout, source, specifier, kind);
        if (file === undefined) return specifier;
        if (!seen.has(file)) next.push(file);
        seen.add(file);
        const relative = relativePath(path.dirname(place), path.join(stage, layout.placeOf(file)));
        return (kind === "path" ? relative : relative.replace(DECLARATION, ".$1js")).replace(/^(?!\.\.\/)/, "./");
      };
      const text = emitted.get(source)?.text ?? readTextIfPresent(source);
      if (text === undefined) throw new TypepactError(`${source} went away while it was being read; run this again`);
      lostTypes.set(place, emitted.get(source)?.lostTypes ?? []);
      writeFile(place, CODE.test(source) ? replaceSpecifiers(text, rewrite) : text);
      sources.set(place, source);
    }
    wave = next;
  }
  return { origins: sources, lostTypes };
}
