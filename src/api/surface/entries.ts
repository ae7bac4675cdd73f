import { readdirSync } from "node:fs";
import path from "node:path";
import type { Condition, Consumer, InstalledPackage } from "../../compiler/package-views/consumer.js";
import { groupBy } from "../../core/lists.js";
import { toPosix } from "../../core/paths.js";
import { isJsonObject, type JsonObject } from "../../core/read.js";
import { compareText } from "../../core/strings.js";

export const CONDITIONS: readonly Condition[] = ["import", "require", "browser"];

const ACTIVE_CONDITIONS: Readonly<Record<Condition, readonly string[]>> = {
  import: ["node", "import", "module-sync", "default"],
  require: ["node", "require", "module-sync", "default"],
  browser: ["browser", "import", "module", "default"],
};

/** One path that consumers can import. */
export interface Entry {
  /** `.` or `./sub/path`. */
  readonly subpath: string;
  readonly specifier: string;
  /** Whether the package names it, rather than a pattern or `--deep`. */
  readonly isListed: boolean;
  /** The declaration file under each condition that has one. An asset, such as a style sheet, has none. */
  readonly files: ReadonlyMap<Condition, string>;
}

/** `exports` as a map of subpaths, which it may abbreviate. */
export function exportsMap({ exports }: JsonObject): JsonObject | undefined {
  if (exports === undefined || exports === null) return undefined;
  return isJsonObject(exports) && Object.keys(exports).some((key) => key.startsWith(".")) ? exports : { ".": exports };
}

/** The paths in a value of `exports`, under the given conditions or under any. */
export function targetsIn(value: unknown, conditions?: readonly string[]): string[] {
  if (typeof value === "string") return [value];
  if (Array.isArray(value)) return value.flatMap((item) => targetsIn(item, conditions));
  const branches = isJsonObject(value) ? Object.entries(value) : [];
  return branches.flatMap(([name, inner]) =>
    conditions === undefined || conditions.includes(name) ? targetsIn(inner, conditions) : [],
  );
}

/** What `*` stands for when the pattern matches the text. */
function starMatch(pattern: string, text: string): string | undefined {
  const [before = "", after = ""] = pattern.split("*");
  const fits =
    pattern.includes("*") &&
    text.length > before.length + after.length &&
    text.startsWith(before) &&
    text.endsWith(after);
  return fits ? text.slice(before.length, text.length - after.length) : undefined;
}

/** The value of `exports` that Node would use for a subpath: the exact key's, else the longest pattern's. */
export function exportFor(map: JsonObject, subpath: string): unknown {
  if (Object.hasOwn(map, subpath)) return map[subpath];
  const patterns = Object.keys(map).filter((key) => starMatch(key, subpath) !== undefined);
  const [longest] = patterns.sort((a, b) => b.indexOf("*") - a.indexOf("*") || b.length - a.length);
  return longest === undefined ? undefined : map[longest];
}

const DECLARATION_FILE = /\.d\.([cm]?)ts$/;

function declarationFilesIn(root: string, folder = "."): string[] {
  return readdirSync(path.join(root, folder), { withFileTypes: true }).flatMap((item) => {
    const name = `${folder}/${item.name}`;
    if (item.isDirectory())
      return item.name === "node_modules" || item.name.startsWith(".") ? [] : declarationFilesIn(root, name);
    return DECLARATION_FILE.test(name) ? [name] : [];
  });
}

function subpathsOf(map: JsonObject, files: () => readonly string[]): string[] {
  return Object.entries(map).flatMap(([key, value]) => {
    if (!key.includes("*")) return targetsIn(value).length > 0 && !key.endsWith("/") ? [key] : [];
    const names = files().flatMap((file) => [file, file.replace(DECLARATION_FILE, ".$1js")]);
    const stars = targetsIn(value).flatMap((target) => names.flatMap((name) => starMatch(target, name) ?? []));
    return stars.filter((star) => !DECLARATION_FILE.test(star)).map((star) => key.replace("*", () => star));
  });
}

/** How consumers can reach the subpaths of one version of a package. */
export class EntryResolver {
  private readonly installed: InstalledPackage;
  private readonly consumer: Consumer;
  private readonly map: JsonObject | undefined;

  constructor(installed: InstalledPackage, manifest: JsonObject, consumer: Consumer) {
    this.installed = installed;
    this.consumer = consumer;
    this.map = exportsMap(manifest);
  }

  /** The subpaths that the package offers. Without `exports` that is the main one, and with `deep` every file. */
  subpaths(deep: boolean): string[] {
    let cached: string[] | undefined;
    const files = (): string[] => (cached ??= declarationFilesIn(this.installed.root));
    if (this.map) return [...new Set(subpathsOf(this.map, files))].sort(compareText);
    const main = this.resolve(["."])[0]?.files.get("import");
    const others = deep ? files().filter((file) => toPosix(path.join(this.installed.root, file)) !== main) : [];
    return [".", ...others.map((file) => file.replace(DECLARATION_FILE, ".$1js")).sort(compareText)];
  }

  /** The compiler takes a `types` condition even where Node would find nothing to load. */
  private conditionsOf(subpath: string): readonly Condition[] {
    const value = this.map && exportFor(this.map, subpath);
    if (this.map && targetsIn(value).length === 0) return [];
    const loadable = CONDITIONS.filter((condition) => targetsIn(value, ACTIVE_CONDITIONS[condition]).length > 0);
    return loadable.length > 0 ? loadable : CONDITIONS;
  }

  /** The entries of those subpaths that the package has. */
  resolve(subpaths: readonly string[]): Entry[] {
    const name = this.installed.name.replace(/^@types\/(?:(.+)__)?/, (_, scope?: string) =>
      scope ? `@${scope}/` : "",
    );
    const requests = subpaths.flatMap((subpath) =>
      this.conditionsOf(subpath).map((condition) => ({ subpath, specifier: name + subpath.slice(1), condition })),
    );
    const found = this.consumer.resolve(requests);
    return groupBy(
      requests.map((request, index) => ({ ...request, file: found[index] })),
      ({ subpath }) => subpath,
    ).flatMap((group) => {
      const [{ subpath, specifier }] = group;
      const files = new Map(
        group.flatMap(({ condition, file }) => (file === undefined ? [] : [[condition, file] as const])),
      );
      return files.size > 0 || this.map
        ? [{ subpath, specifier, isListed: Object.hasOwn(this.map ?? { ".": "" }, subpath), files }]
        : [];
    });
  }
}
