import { readdirSync } from "node:fs";
import path from "node:path";
import type { Condition, Consumer, InstalledPackage } from "../../compiler/package-views/consumer.js";
import { groupBy } from "../../core/lists.js";
import { toPosix } from "../../core/paths.js";
import type { JsonObject } from "../../core/read.js";
import { compareText } from "../../core/strings.js";
import { DECLARATION } from "../sources/layout.js";
import { subjectOfTypes } from "../sources/specifiers.js";
import { CONDITIONS, exportFor, exportsMap, loadingConditions, starMatch, targetsIn } from "./exports-map.js";

/** One path that consumers can import. */
export interface Entry {
  /** `.` or `./sub/path`. */
  readonly subpath: string;
  readonly specifier: string;
  /** Whether the package names it, rather than a pattern or `--deep`. */
  readonly isListed: boolean;
  /** Unset for one that has only a `types` condition. */
  readonly isLoadable: boolean;
  /** The declaration file under each condition that has one. An asset, such as a style sheet, has none. */
  readonly files: ReadonlyMap<Condition, string>;
}

function declarationFilesIn(root: string, folder = "."): string[] {
  return readdirSync(path.join(root, folder), { withFileTypes: true }).flatMap((item) => {
    const name = `${folder}/${item.name}`;
    if (item.isDirectory())
      return item.name === "node_modules" || item.name.startsWith(".") ? [] : declarationFilesIn(root, name);
    return DECLARATION.test(name) ? [name] : [];
  });
}

/** The subpaths that `exports` gives to the declaration files below `root`, and those that it lists. */
export function exportedSubpaths(root: string, map: JsonObject): string[] {
  const files = Object.keys(map).some((key) => key.includes("*")) ? declarationFilesIn(root) : [];
  const names = files.flatMap((file) => [file, file.replace(DECLARATION, ".$1js")]);
  const subpaths = Object.entries(map).flatMap(([key, value]) => {
    if (!key.includes("*")) return targetsIn(value).length > 0 && !key.endsWith("/") ? [key] : [];
    const stars = targetsIn(value).flatMap((target) => names.flatMap((name) => starMatch(target, name) ?? []));
    return stars.filter((star) => !DECLARATION.test(star)).map((star) => key.replace("*", () => star));
  });
  return [...new Set(subpaths)].sort(compareText);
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
    if (this.map) return exportedSubpaths(this.installed.root, this.map);
    const main = this.resolve(["."])[0]?.files.get("import");
    const others = deep
      ? declarationFilesIn(this.installed.root).filter((file) => toPosix(path.join(this.installed.root, file)) !== main)
      : [];
    return [".", ...others.map((file) => file.replace(DECLARATION, ".$1js")).sort(compareText)];
  }

  /** The compiler takes a `types` condition even where Node would find nothing to load. */
  private conditionsOf(subpath: string): readonly Condition[] {
    const value = this.map && exportFor(this.map, subpath);
    if (this.map && targetsIn(value).length === 0) return [];
    const loadable = loadingConditions(value);
    return loadable.length > 0 ? loadable : CONDITIONS;
  }

  /** The entries of those subpaths that the package has. */
  resolve(subpaths: readonly string[]): Entry[] {
    const name = subjectOfTypes(this.installed.name);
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
      const isListed = Object.hasOwn(this.map ?? { ".": "" }, subpath);
      const isLoadable = !this.map || loadingConditions(exportFor(this.map, subpath)).length > 0;
      return files.size > 0 || this.map ? [{ subpath, specifier, isListed, isLoadable, files }] : [];
    });
  }
}
