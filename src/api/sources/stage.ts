import { readFileSync } from "node:fs";
import path from "node:path";
import { DeclarationEmitter, readBuildProjects, type BuildProject } from "../../compiler/declaration-emit.js";
import type { Compiler } from "../../compiler/engine.js";
import { TypepactError } from "../../core/errors.js";
import { dependsOn, readManifest, RUNTIME_DEPENDENCY_FIELDS } from "../../core/manifest.js";
import { toPosix } from "../../core/paths.js";
import { textOrUndefined, type JsonObject } from "../../core/read.js";
import { exportsMap, targetsIn } from "../surface/entries.js";
import { borrowedPackages } from "./borrowed.js";
import { buildConfigs, hasDeclarations, isReadFromSources, looksUnpacked } from "./checkout.js";
import { writeDeclarations, writeFile } from "./declarations.js";
import { isInside, isInstalled, linkPackage, seeingPackagesOf } from "./folders.js";
import { packageNameAt } from "./install.js";
import { CODE, DECLARATION, Layout } from "./layout.js";
import type { Located } from "./located.js";
import { siblingsOf } from "./siblings.js";
import { packagesNamedIn } from "./specifiers.js";
import { asPublished, StagedManifest } from "./staged-manifest.js";
import { requireInstalled } from "./uninstalled.js";

/** A package that holds declaration files. */
export interface Staged {
  readonly root: string;
  readonly sourceOf?: (declarationFile: string) => string | undefined;
}

/** Where imports of a package that is not installed lead, for the compiler to infer types from while it emits. */
function pathsOf(name: string, { root }: Staged): [string, string[]][] {
  const manifest = readManifest(root) ?? {};
  const map = exportsMap(manifest) ?? { ".": [manifest["types"], manifest["typings"], manifest["main"]], "./*": "./*" };
  return Object.entries(map).map(([subpath, value]) => [
    name.replace(/^@types\/(?:(.+)__)?/, (_, scope?: string) => (scope ? `@${scope}/` : "")) + subpath.slice(1),
    targetsIn(value, ["types", "node", "import", "require", "default"]).map((target) =>
      toPosix(path.join(root, target)),
    ),
  ]);
}

export interface StageOptions {
  /** The real path of the project. */
  readonly dir: string;
  readonly tsconfig: string;
  readonly deep: boolean;
  /** The root of the version that this one is compared with. */
  readonly other: string | undefined;
}

/** Turns a source checkout, and the packages of its workspace that it imports, into packages of declaration files. */
export class Stager {
  private readonly compiler: Compiler;
  private readonly holder: string;
  private readonly options: StageOptions;
  private readonly staged = new Map<string, Staged>();

  constructor(compiler: Compiler, holder: string, options: StageOptions) {
    this.compiler = compiler;
    this.holder = holder;
    this.options = options;
  }

  stage(located: Located): Staged {
    const known = this.staged.get(located.root);
    if (known) return known;
    // Stands in while the package is being staged, should its siblings import it back.
    this.staged.set(located.root, { root: located.root });
    const staged = this.fromSources(located, path.join(this.holder, String(this.staged.size))) ?? {
      root: located.root,
    };
    this.staged.set(located.root, staged);
    return staged;
  }

  private projectsOf({ root, form, label }: Located, manifest: JsonObject): BuildProject[] | undefined {
    try {
      return readBuildProjects(this.compiler, root, buildConfigs(root, this.options.tsconfig));
    } catch (error) {
      if (!(error instanceof TypepactError)) throw error;
      // A published tsconfig often extends one that was not published.
      if (form === "packed" || isInstalled(root)) return readBuildProjects(this.compiler, root, []);
      if (form === "directory" && hasDeclarations(root, manifest) && looksUnpacked(root)) return undefined;
      if (root === this.options.dir) throw error;
      throw new TypepactError(`${label} has a tsconfig that cannot be used, ${error.message}`);
    }
  }

  private stageSiblings({ root, form, label }: Located, files: Iterable<string>): Map<string, Staged> {
    const siblings = form === "packed" || isInstalled(root) ? new Map<string, string>() : siblingsOf(root);
    if (siblings.size === 0) return new Map();
    const named = new Set([...files].flatMap((file) => packagesNamedIn(readFileSync(file, "utf8"))));
    const manifest = readManifest(root);
    return new Map(
      [...siblings]
        .filter(([name]) => named.has(name) || dependsOn(manifest, name, RUNTIME_DEPENDENCY_FIELDS))
        .map(([name, folder]) => [name, this.stage({ root: folder, form, label: `${name} in ${label}`, gaps: [] })]),
    );
  }

  private fromSources(located: Located, holder: string): Staged | undefined {
    const { root, label, form } = located;
    const name = packageNameAt(root, label);
    const original = readManifest(root) ?? {};
    if (!isReadFromSources(located, original, this.options.tsconfig)) return undefined;
    const projects = this.projectsOf(located, original);
    if (projects === undefined) return undefined;
    const layout = new Layout(root, projects);
    const published = form === "packed" ? original : asPublished(original);
    const { manifest, sources, moduleSources } = new StagedManifest(root, published, layout);
    const isInPlace = (file: string): boolean => path.join(root, layout.placeOf(file)) === file;
    if ([...sources].every(isInPlace) && (sources.size === 0 || hasDeclarations(root, original))) {
      if (siblingsOf(root).size === 0 || sources.size === 0) return undefined;
    }

    const files = projects.flatMap((project) => [...project.files]).filter((file) => isInside(root, file));
    const siblings = this.stageSiblings(located, new Set([...sources, ...files]));
    const { other } = this.options;
    const linked = new Map<string, Staged>([
      ...(other === undefined ? [] : borrowedPackages(root, other)).map(
        ([lent, folder]) => [lent, { root: folder }] as const,
      ),
      ...siblings,
    ]);
    const paths = Object.fromEntries([...linked].flatMap(([linkedName, staged]) => pathsOf(linkedName, staged)));
    const emitter = new DeclarationEmitter(this.compiler, { root, label, projects, entries: [...sources], paths });
    const links = seeingPackagesOf(root, holder);
    const stage = path.join(links, "package");
    const isDeep = this.options.deep && exportsMap(manifest) === undefined;
    const shipped = isDeep
      ? files.filter((file) => projects[0]?.files.has(file) && !DECLARATION.test(file) && CODE.test(file))
      : [];
    const checkout = { root, name, manifest: published, layout, emitter, siblings: new Set(siblings.keys()) };
    const origins = writeDeclarations(checkout, [...sources, ...shipped], stage);
    if (root === this.options.dir) requireInstalled(root, origins.values(), new Set(linked.keys()));

    // One set of files serves all formats, and a default import means something else in CommonJS.
    const isModule = [...moduleSources].some((file) => !/^export\s*=/m.test(readFileSync(file, "utf8")));
    const type = isModule ? "module" : textOrUndefined(manifest["type"]);
    writeFile(path.join(stage, "package.json"), JSON.stringify({ ...manifest, type }));
    linkPackage(links, name, stage);
    for (const [linkedName, staged] of linked) linkPackage(links, linkedName, staged.root);
    return { root: stage, sourceOf: (file) => origins.get(path.resolve(stage, file)) };
  }
}
