import { mkdtempSync } from "node:fs";
import path from "node:path";
import type { Compiler } from "../compiler/engine.js";
import { Consumer } from "../compiler/package-views/consumer.js";
import { DEPENDENCY_FIELDS, readManifest } from "../core/manifest.js";
import { isInside, relativePath } from "../core/paths.js";
import { inStage } from "../core/progress.js";
import { objectOrEmpty, type JsonObject } from "../core/read.js";
import type { Scratch } from "../core/scratch.js";
import type { Reading } from "./gaps/reading.js";
import type { PackageOptions } from "./package-options.js";
import type { Dependent } from "./sources/borrowed.js";
import { looksUnpacked } from "./sources/checkout.js";
import { isInstalled } from "./sources/folders.js";
import { installForConsumer } from "./sources/install.js";
import type { Located } from "./sources/located.js";
import { spelledLike } from "./sources/spellings.js";
import type { Staged } from "./sources/stage-sources.js";
import { Stager } from "./sources/stage.js";
import { asPublished } from "./sources/staged-manifest.js";
import { requireInstalled, requireUpgraded } from "./sources/uninstalled.js";
import { WorkspaceView } from "./sources/workspace-view.js";
import { exportedSubpaths } from "./surface/entries.js";
import { exclusionsOf } from "./surface/exclusions.js";
import { exportsMap, mapValues } from "./surface/exports-map.js";
import { offerAt } from "./surface/offer.js";
import { phantomsOf } from "./surface/phantom-entries.js";
import { readSurface, type Surface } from "./surface/surface.js";

/** One version of a package, on its way from the disk to a surface. */
export class PackageReader {
  private readonly compiler: Compiler;
  private readonly located: Located;
  private readonly scratch: Scratch;
  private readonly options: PackageOptions;
  private readonly workspace: WorkspaceView;
  private staged: Staged | undefined;

  constructor(compiler: Compiler, located: Located, scratch: Scratch, options: PackageOptions) {
    this.compiler = compiler;
    this.located = located;
    this.scratch = scratch;
    this.options = options;
    this.workspace = WorkspaceView.around(located.root, located.form === "packed");
  }

  private get dependent(): Dependent {
    return { root: this.located.root, ranges: this.workspace.rangesOf(this.located.root) };
  }

  private stage(other: PackageReader | undefined): Staged {
    if (this.staged) return this.staged;
    const { compiler, located, scratch, workspace, options } = this;
    const isProject = located.root === options.dir;
    if (isProject && other) requireUpgraded(this.dependent, workspace.root, other.dependent);
    const stager = new Stager(compiler, located, { ...options, scratch, workspace, other: other?.dependent });
    const staged = inStage(`reading ${located.label}`, () => stager.stage());
    if (isProject) requireInstalled(located.root, workspace.root, staged.needs, staged.linked);
    return (this.staged = staged);
  }

  /** The package.json that a publish would write. */
  private publishedManifest({ sourceOf }: Staged): JsonObject {
    const written = readManifest(this.located.root) ?? {};
    const fields = DEPENDENCY_FIELDS.map(
      (field) =>
        [
          field,
          mapValues(objectOrEmpty(written[field]), (range, name) =>
            typeof range === "string" ? this.workspace.resolveRange(name, range) : range,
          ),
        ] as const,
    );
    return {
      ...(sourceOf && this.located.form !== "packed" ? asPublished(written) : written),
      ...Object.fromEntries(fields),
    };
  }

  /** A file of a fetched version is shown where it would be in the project. */
  private shownPath(staged: Staged, file: string): string {
    const { root, form } = this.located;
    const { dir } = this.options;
    const inPackage = path.relative(isInside(staged.root, file) ? staged.root : root, file);
    return relativePath(dir, path.resolve(form === "directory" ? root : dir, inPackage));
  }

  /** The subpaths of its `exports`, if it is built. */
  private builtSubpaths(other: PackageReader): Set<string> {
    const { root, manifest, sourceOf } = this.stage(other);
    return new Set(sourceOf ? [] : exportedSubpaths(root, exportsMap(manifest) ?? {}));
  }

  /** `other` is the version that it is compared with, and `old` the surface of that, if it is the earlier one. */
  read(other?: PackageReader, old?: Surface): Reading {
    const { compiler, located, options } = this;
    const { label, root, form, fileNames, packedFiles } = located;
    const staged = this.stage(other);
    const { manifest, sourceOf, doubts, linked, ambientFiles } = staged;
    const untraced = staged.untraced.map((gap) => ({ ...gap, message: `in ${label}, ${gap.message}` }));
    const published = this.publishedManifest(staged);
    const spellings = other && sourceOf ? other.builtSubpaths(this) : new Set<string>();
    const isBuilt =
      form === "packed" || (form === "directory" && !sourceOf && (isInstalled(root) || looksUnpacked(root)));
    const installed = {
      ...installForConsumer(staged.root, mkdtempSync(path.join(this.scratch.dir, "consumer-")), label),
      ...(sourceOf && { sourceOf }),
      shownPath: (file: string): string => this.shownPath(staged, file),
    };
    const offer = offerAt(root, { manifest: published, isBuilt }, fileNames, packedFiles);
    const surface = inStage(`reading ${label}`, () =>
      readSurface(new Consumer(compiler, installed), installed, {
        label,
        deep: options.deep,
        alsoSubpaths: old?.entries.map(({ subpath }) => subpath) ?? [],
        leavesOut: other && phantomsOf({ offer, installed }, old),
        skipsCopies: other !== undefined,
        respell: (own) => spelledLike(own, spellings, { staged: manifest, published }),
        manifest,
        offer,
        exclusions: exclusionsOf(options.exclude),
      }),
    );
    return {
      surface,
      unfetched: located.gaps,
      untraced,
      doubts,
      linked,
      ambientFiles,
      readmeFolder: root,
      isProject: root === options.dir,
    };
  }
}
