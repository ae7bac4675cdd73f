import { realpathSync } from "node:fs";
import path from "node:path";
import semver from "semver";
import { rangesIn, readManifest } from "../../core/manifest.js";
import { isPackageName } from "../../core/npm.js";
import { isDirectory } from "../../core/paths.js";
import { readYamlIfPresent } from "../../core/read-yaml.js";
import { objectOrEmpty, textOrUndefined, type JsonObject } from "../../core/read.js";
import { SharedMemo } from "../../core/scratch.js";
import { PNPM_WORKSPACE } from "../../core/workspace-patterns.js";
import { findWorkspaceRoot, workspaceFolders } from "../../core/workspace.js";
import { findPackage, isInstalled } from "./folders.js";

const views = new SharedMemo<WorkspaceView>();

function nameAt(dir: string): string | undefined {
  try {
    return textOrUndefined(readManifest(dir)?.["name"]);
  } catch {
    // A template or a fixture. If the package that is being read imports it, that import is reported as not resolving.
    return undefined;
  }
}

/** What the workspace around a package means for its dependencies, in one version of a repository. */
export class WorkspaceView {
  /** The root of the workspace; the package itself if there is none. */
  readonly root: string;
  private readonly isWorkspace: boolean;
  private cachedMembers: ReadonlyMap<string, string> | undefined;
  private cachedCatalogs: readonly JsonObject[] | undefined;

  private constructor(root: string, isWorkspace: boolean) {
    this.root = root;
    this.isWorkspace = isWorkspace;
  }

  /** A published package stands alone, whatever lies around it. */
  static around(dir: string, isPacked = false): WorkspaceView {
    const root = isPacked || isInstalled(dir) ? undefined : findWorkspaceRoot(dir);
    return root === undefined ? new WorkspaceView(dir, false) : views.get(root, () => new WorkspaceView(root, true));
  }

  /** The real path of each package, by name. */
  get members(): ReadonlyMap<string, string> {
    return (this.cachedMembers ??= new Map(
      (this.isWorkspace ? workspaceFolders(this.root) : []).flatMap((folder) => {
        const name = nameAt(folder) ?? "";
        return isPackageName(name) ? [[name, realpathSync.native(folder)] as const] : [];
      }),
    ));
  }

  /** The places where pnpm, Yarn and Bun keep `catalog` and `catalogs`. */
  private get catalogs(): readonly JsonObject[] {
    return (this.cachedCatalogs ??= [
      readYamlIfPresent(path.join(this.root, PNPM_WORKSPACE)),
      readYamlIfPresent(path.join(this.root, ".yarnrc.yml")),
      readManifest(this.root)?.["workspaces"],
      readManifest(this.root),
    ].map(objectOrEmpty));
  }

  /** A range as it is published, where a catalog holds it. */
  resolveRange(name: string, written: string): string {
    if (!written.startsWith("catalog:")) return written;
    const title = written.slice("catalog:".length).trim() || "default";
    const [range] = this.catalogs
      .flatMap(({ catalog, catalogs }) => [objectOrEmpty(catalogs)[title], title === "default" ? catalog : undefined])
      .flatMap((catalog) => objectOrEmpty(catalog)[name] ?? []);
    // YAML reads a bare `2` as a number.
    return typeof range === "string" || typeof range === "number" ? String(range) : written;
  }

  /** What a package asks for of each dependency, and what the root asks for on behalf of all. */
  rangesOf(dir: string): Map<string, string> {
    const written = [...rangesIn(readManifest(this.root)), ...rangesIn(readManifest(dir))];
    return new Map(written.map(([name, range]) => [name, this.resolveRange(name, range)]));
  }

  /** A package may ask the registry for an older version of its neighbour. */
  private isLinked(dir: string, name: string, folder: string, range = "*"): boolean {
    const { version, private: isPrivate } = readManifest(folder) ?? {};
    const own = semver.valid(textOrUndefined(version));
    if (isPrivate || own === null || own.startsWith("0.0.0") || semver.validRange(range) === null) return true;
    return semver.satisfies(own, range, { includePrerelease: true }) || findPackage(dir, name) === folder;
  }

  private linkTarget(dir: string, range: string): string | undefined {
    const [, relative] = /^(?:file:|link:|portal:|workspace:(?=\.))(.+)/.exec(range) ?? [];
    const [, alias = ""] = /^workspace:(.[^@]*)@/.exec(range) ?? [];
    const folder = relative === undefined ? this.members.get(alias) : path.resolve(dir, relative);
    return folder !== undefined && isDirectory(folder) ? realpathSync.native(folder) : undefined;
  }

  /** Of these names, those that a package takes from its own repository: its workspace, and `file:` dependencies. */
  siblingsOf(dir: string, names: Iterable<string>): Map<string, string> {
    const ranges = rangesIn(readManifest(dir));
    const siblings = new Map<string, string>();
    for (const name of [...names].filter(isPackageName)) {
      const range = this.resolveRange(name, ranges.get(name) ?? "*");
      const member = this.members.get(name);
      const folder = this.linkTarget(dir, range) ?? (member && this.isLinked(dir, name, member, range) ? member : dir);
      if (folder !== dir) siblings.set(name, folder);
    }
    return siblings;
  }
}
