import path from "node:path";
import { isJsonObject, objectOrEmpty, textOrUndefined, textsIn, type JsonObject } from "../../core/read.js";
import { exportsMap, targetsIn } from "../surface/entries.js";
import { isFile, isInside } from "./folders.js";
import { CODE, DECLARATION, declarationBeside, isTypeScriptSource, type Layout } from "./layout.js";

const PATH_FIELDS = ["types", "typings", "main"];

/** Every path that package.json offers to consumers. */
export function targetsOf(manifest: JsonObject): string[] {
  return [...targetsIn(manifest["exports"]), ...PATH_FIELDS.flatMap((field) => textOrUndefined(manifest[field]) ?? [])];
}

/** pnpm and yarn publish with these fields of `publishConfig` in place of the package's own. */
export function asPublished(manifest: JsonObject): JsonObject {
  const overrides = Object.entries(objectOrEmpty(manifest["publishConfig"])).filter(([field]) =>
    [...PATH_FIELDS, "exports", "typesVersions", "bin"].includes(field),
  );
  return { ...manifest, ...Object.fromEntries(overrides) };
}

function mapValues(object: JsonObject, map: (value: unknown, key: string) => unknown): JsonObject {
  return Object.fromEntries(Object.entries(object).map(([key, value]) => [key, map(value, key)]));
}

function mapTargets(value: unknown, map: (target: string) => string): unknown {
  if (typeof value === "string") return map(value);
  if (Array.isArray(value)) return value.map((item) => mapTargets(item, map));
  return isJsonObject(value) ? mapValues(value, (inner) => mapTargets(inner, map)) : value;
}

/** A checkout's package.json, with each path leading to where the declarations of its source will be. */
export class StagedManifest {
  readonly manifest: JsonObject;
  /** The files that the entries come from. */
  readonly sources = new Set<string>();
  /** The sources that a build would turn into an `.mjs` file. */
  readonly moduleSources = new Set<string>();
  private readonly root: string;
  private readonly layout: Layout;

  constructor(root: string, original: JsonObject, layout: Layout) {
    this.root = root;
    this.layout = layout;
    const map = exportsMap(original);
    const main = {
      source: original["source"],
      ...Object.fromEntries(PATH_FIELDS.map((field) => [field, original[field]])),
    };
    const hasMain = PATH_FIELDS.some((field) => original[field] !== undefined);
    const versions = mapValues(objectOrEmpty(original["typesVersions"]), (paths) =>
      mapValues(objectOrEmpty(paths), (targets) => textsIn(targets).map((target) => this.redirect(target))),
    );
    this.manifest = {
      ...original,
      ...objectOrEmpty(this.entry(hasMain || map ? main : { ...main, main: "index.js" }, ".")),
      ...(map && { exports: mapValues(map, (value, subpath) => this.entry(value, subpath)) }),
      ...(original["typesVersions"] !== undefined && { typesVersions: versions }),
    };
  }

  private take(source: string): string {
    this.sources.add(source);
    return `./${this.layout.placeOf(source)}`;
  }

  private entry(value: unknown, subpath: string): unknown {
    const files = targetsIn(value).map((target) => path.resolve(this.root, target));
    // All conditions of an entry are as a rule builds of one source, which one of them may name.
    const isTyped = files.some((file) => DECLARATION.test(file));
    const fallback = subpath.includes("*")
      ? undefined
      : (files.find((file) => isTypeScriptSource(file) && isFile(file) && isInside(this.root, file)) ??
        (isTyped || subpath === "." ? this.layout.sourceNamed(subpath) : undefined));
    return mapTargets(value, (target) => this.redirect(target, fallback));
  }

  private redirect(target: string, fallback?: string): string {
    const file = path.resolve(this.root, target);
    if (target.includes("*")) return this.redirectPattern(target, file);
    const source = this.layout.sourceOf(file) ?? (CODE.test(file) ? fallback : undefined);
    if (source !== undefined && /\.(mjs|d\.mts)$/.test(target)) this.moduleSources.add(source);
    if (source !== undefined) return this.take(source);
    // Declarations that some other tool makes are all there is to go by; the compiler's own would be stale.
    const made = declarationBeside(file);
    return isInside(this.root, made) && isFile(made) && !this.layout.isBuilt(made) ? this.take(made) : target;
  }

  private redirectPattern(target: string, file: string): string {
    if (!CODE.test(target) && !target.endsWith("*")) return target;
    const patterns = Array.from(this.layout.sourcesLike(file), ([star, source]) => {
      const place = this.take(source);
      const suffix = target.slice(target.indexOf("*") + 1).replace(CODE, "");
      const start = place.replace(DECLARATION, "").length - suffix.length - star.length;
      // A bare `*` takes in the extension that the consumer writes.
      return `${place.slice(0, start)}*${target.endsWith("*") ? "" : place.slice(start + star.length)}`;
    });
    return patterns[0] ?? target;
  }
}
