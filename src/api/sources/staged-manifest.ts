import { existsSync } from "node:fs";
import path from "node:path";
import { isFile, isInside, relativePath } from "../../core/paths.js";
import { objectOrEmpty, textOrUndefined, textsIn, type JsonObject } from "../../core/read.js";
import { unreadEntry, type UndecidedChange } from "../change.js";
import type { Exclusions } from "../surface/exclusions.js";
import {
  ACTIVE_CONDITIONS,
  exportFor,
  exportsMap,
  keyFor,
  mapTargets,
  mapValues,
  targetsIn,
  targetUnder,
} from "../surface/exports-map.js";
import {
  asPattern,
  CODE,
  DECLARATION,
  declarationBeside,
  isTypeScriptSource,
  stemOf,
  type Layout,
  type PatternMatch,
} from "./layout.js";

const PATH_FIELDS = ["types", "typings", "main"];

/** Every path that package.json offers to consumers. */
export function targetsOf(manifest: JsonObject): string[] {
  return [...targetsIn(manifest["exports"]), ...PATH_FIELDS.flatMap((field) => textOrUndefined(manifest[field]) ?? [])];
}

/** pnpm and yarn publish with these fields of `publishConfig` in place of the package's own. */
export function asPublished(manifest: JsonObject): JsonObject {
  const overrides = Object.entries(objectOrEmpty(manifest["publishConfig"])).filter(([field]) =>
    [...PATH_FIELDS, "exports", "typesVersions", "bin", "type", "engines"].includes(field),
  );
  return { ...manifest, ...Object.fromEntries(overrides) };
}

export interface Tracing {
  readonly root: string;
  readonly layout: Layout;
  /** What `api.entries` says, in each of the settings that may know. */
  readonly mappings: readonly JsonObject[];
  /** Whether the settings were written for this version, so that a source which they name must be there. */
  readonly isCurrent: boolean;
  readonly exclusions: Exclusions;
}

/** A checkout's package.json, with each path leading to where the declarations of its source will be. */
export class StagedManifest {
  readonly manifest: JsonObject;
  /** The files that the entries come from. */
  readonly sources = new Set<string>();
  /** The sources that a build would turn into an `.mjs` file. */
  readonly moduleSources = new Set<string>();
  /** The entries whose source was not found, or only guessed. */
  readonly untraced: UndecidedChange[] = [];
  private readonly tracing: Tracing;

  constructor(original: JsonObject, tracing: Tracing) {
    this.tracing = tracing;
    const map = exportsMap(original);
    const hasMain = PATH_FIELDS.some((field) => original[field] !== undefined);
    const main = {
      source: original["source"],
      ...Object.fromEntries(PATH_FIELDS.map((field) => [field, original[field]])),
      ...(!hasMain && !map && { main: "index.js" }),
    };
    const versions = mapValues(objectOrEmpty(original["typesVersions"]), (paths) =>
      mapValues(objectOrEmpty(paths), (targets) => textsIn(targets).map((target) => this.redirect(target))),
    );
    this.manifest = {
      ...original,
      // Beside `exports`, only old compilers read the other fields.
      ...objectOrEmpty(this.entry(main, ".", hasMain && !map)),
      ...(map && { exports: this.entries(map) }),
      ...(original["typesVersions"] !== undefined && { typesVersions: versions }),
    };
  }

  private fileOf(target: string): string {
    return path.resolve(this.tracing.root, target);
  }

  private take(source: string, target: string): string {
    this.sources.add(source);
    if (/\.(mjs|d\.mts)$/.test(target)) this.moduleSources.add(source);
    return `./${this.tracing.layout.placeOf(source)}`;
  }

  /** Settings may name the subpaths of a pattern one by one. */
  private entries(map: JsonObject): JsonObject {
    const singled = this.tracing.mappings
      .flatMap((mapping) => Object.keys(mapping))
      .filter((subpath) => !subpath.includes("*") && (keyFor(map, subpath) ?? subpath) !== subpath);
    const all = { ...map, ...Object.fromEntries(singled.map((subpath) => [subpath, exportFor(map, subpath)])) };
    return mapValues(all, (value, key) =>
      this.entry(value, key, !singled.some((subpath) => keyFor(map, subpath) === key)),
    );
  }

  private entry(value: unknown, subpath: string, isRead: boolean): unknown {
    const { layout, exclusions, mappings } = this.tracing;
    if (exclusions.hasEntry(subpath)) return value;
    const named = mappings.flatMap((mapping) => textOrUndefined(exportFor(mapping, subpath)) ?? []);
    const mapped = named.find((source) =>
      source.includes("*") ? layout.sourcesAt(this.fileOf(source)).length > 0 : isFile(this.fileOf(source)),
    );
    const fallback = mapped === undefined ? this.guessSource(value, subpath) : undefined;
    const staged = mapTargets(value, (target) => {
      if (mapped === undefined || /\.(json|css|wasm|node)$/.test(target)) return this.redirect(target, fallback);
      return mapped.includes("*")
        ? this.redirectPattern(target, layout.sourcesAt(this.fileOf(mapped)))
        : this.take(this.fileOf(mapped), target);
    });
    if (isRead && mapped === undefined) this.noteUntraced(value, subpath, fallback, named[0]);
    return staged;
  }

  /** All conditions of an entry are as a rule builds of one source, which one of them may name. */
  private guessSource(value: unknown, subpath: string): string | undefined {
    if (subpath.includes("*")) return undefined;
    const { layout } = this.tracing;
    const files = targetsIn(value).map((target) => this.fileOf(target));
    const isTyped = files.some((file) => DECLARATION.test(file));
    const named = files.filter((file) => layout.isSource(file));
    const traced = files.flatMap((file) => layout.sourceOf(file) ?? []);
    return (
      named.find(isTypeScriptSource) ??
      traced.find((source) => !DECLARATION.test(source)) ??
      (isTyped || subpath === "." || !files.some(isFile) ? layout.sourceNamed(subpath) : undefined)
    );
  }

  /** Declarations that some other tool makes are all there is to go by; the compiler's own would be stale. */
  private madeByOtherTool(file: string): string | undefined {
    const made = declarationBeside(file);
    return isInside(this.tracing.root, made) && isFile(made) && !this.tracing.layout.isBuilt(made) ? made : undefined;
  }

  private redirect(target: string, fallback?: string): string {
    const { layout } = this.tracing;
    const file = this.fileOf(target);
    if (target.includes("*"))
      return CODE.test(target) || target.endsWith("*")
        ? this.redirectPattern(target, layout.sourcesLike(file))
        : target;
    const source = layout.sourceOf(file) ?? (CODE.test(file) ? fallback : undefined) ?? this.madeByOtherTool(file);
    return source === undefined ? target : this.take(source, target);
  }

  private redirectPattern(target: string, matches: readonly PatternMatch[]): string {
    const patterns = matches.map((match) => asPattern(this.take(match.source, ""), match, target.endsWith("*")));
    return patterns[0] ?? target;
  }

  private isTraced(target: string): boolean {
    const { layout } = this.tracing;
    const file = this.fileOf(target);
    return target.includes("*")
      ? layout.sourcesLike(file).length > 0
      : (layout.sourceOf(file) ?? this.madeByOtherTool(file)) !== undefined;
  }

  /** A script that is written by hand, or built in a package without TypeScript, simply has no types. */
  private mayHaveTypes(target: string): boolean {
    const { layout } = this.tracing;
    const file = this.fileOf(target);
    const isScript = CODE.test(target) || (path.extname(target) === "" && !target.endsWith("*"));
    const isByHand = target.includes("*") ? !layout.mayBeOutput(file) : existsSync(file) && !layout.mayBeOutput(file);
    return DECLARATION.test(target) || (isScript && layout.hasSources && !isByHand);
  }

  private noteUntraced(value: unknown, subpath: string, fallback: string | undefined, mapped?: string): void {
    const { root } = this.tracing;
    const targets = targetsIn(value);
    const traced = targets.filter((target) => this.isTraced(target));
    const remedy = `name its source in the setting api.entries, as in { "${subpath}": "src/FILE.ts" }, or leave it out with api.exclude`;
    if ((traced.length === 0 && fallback === undefined) || (mapped !== undefined && this.tracing.isCurrent)) {
      const target = targets.find((one) => this.mayHaveTypes(one));
      const cause =
        mapped === undefined
          ? `the source of ${target} is not found`
          : `api.entries names ${mapped}, which is not there`;
      if (target !== undefined || mapped !== undefined)
        this.untraced.push(unreadEntry(subpath, `the entry "${subpath}" is not read, as ${cause}; ${remedy}`));
      return;
    }
    // The declarations of one condition, under a name of their own, may well come from a source of their own.
    const stems = new Set(traced.map((target) => path.basename(stemOf(target))));
    const guessed = Object.values(ACTIVE_CONDITIONS)
      .flatMap((conditions) => targetUnder(value, ["types", ...conditions]) ?? [])
      .find(
        (target) => DECLARATION.test(target) && !traced.includes(target) && !stems.has(path.basename(stemOf(target))),
      );
    if (guessed === undefined || fallback === undefined || !traced.some((target) => DECLARATION.test(target))) return;
    const message = `the source of ${guessed} is not found, so ${relativePath(root, fallback)} is read in its place; ${remedy}`;
    this.untraced.push({ entry: subpath, path: "", message });
  }
}
