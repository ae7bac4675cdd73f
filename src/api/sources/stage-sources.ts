import { readFileSync } from "node:fs";
import path from "node:path";
import type { BuildProject } from "../../compiler/build-project.js";
import { DeclarationEmitter } from "../../compiler/declaration-emit.js";
import type { Compiler } from "../../compiler/engine.js";
import { isFile, isInside } from "../../core/paths.js";
import { textOrUndefined, type JsonObject } from "../../core/read.js";
import { roleOf } from "../../inputs/source-role.js";
import type { UndecidedChange } from "../change.js";
import { exclusionsOf } from "../surface/exclusions.js";
import { exportsMap } from "../surface/exports-map.js";
import { bundledEntries } from "./bundler-entries.js";
import { hasDeclarations, type Candidate } from "./checkout.js";
import { bundledModules } from "./declaration-bundle.js";
import { writeDeclarations, writeFile } from "./declarations.js";
import { linkPackage, seeingPackagesOf } from "./folders.js";
import { pathsIntoSources, pathsOfPackage } from "./import-paths.js";
import { packageNameAt } from "./install.js";
import { CODE, DECLARATION, Layout } from "./layout.js";
import { packagesNamedBy, shippedCode } from "./shipped-code.js";
import { packageNameOf } from "./specifiers.js";
import { withSpellings } from "./spellings.js";
import { asPublished, StagedManifest } from "./staged-manifest.js";
import { doubtsAbout, type WrittenDoubt } from "./written-doubts.js";

/** A package that holds declaration files. */
export interface Staged {
  readonly root: string;
  /** The package.json whose paths lead to those files. */
  readonly manifest: JsonObject;
  /** Set if they were made from sources. */
  readonly sourceOf?: (declarationFile: string) => string | undefined;
  readonly untraced: readonly UndecidedChange[];
  /** What is not to be trusted in the files that were written, those of siblings included. */
  readonly doubts: readonly WrittenDoubt[];
  /** The packages that those sources need, and those that were linked for them. */
  readonly needs: readonly string[];
  readonly linked: ReadonlySet<string>;
  /** The checkout's files of global types that no entry brings along. */
  readonly ambientFiles: readonly string[];
}

/** All that bears on what is made of a checkout, besides its files. */
export interface Choices {
  readonly deep: boolean;
  readonly mappings: readonly JsonObject[];
  readonly exclude: readonly string[];
  /** Packages that it has not installed, each with the folder that stands in. */
  readonly borrowed: readonly (readonly [string, string])[];
}

export interface Staging extends Choices {
  readonly compiler: Compiler;
  readonly projects: readonly BuildProject[];
  /** An empty folder for it. */
  readonly holder: string;
  /** Stages those of these packages that are its siblings. */
  readonly stageSiblings: (names: Iterable<string>) => ReadonlyMap<string, Staged>;
}

/** A package that is read from the declaration files that it has. */
export function asItIs({ root, manifest }: Candidate, untraced: readonly UndecidedChange[] = []): Staged {
  return { root, manifest, untraced, doubts: [], needs: [], linked: new Set(), ambientFiles: [] };
}

/** A shared tsconfig has the declaration files of every package, and of their builds. */
function globalsOf(
  { root, workspace }: Candidate,
  layout: Layout,
  code: ReadonlySet<string>,
): (file: string) => boolean {
  const others = [...workspace.members.values()].filter((member) => !isInside(member, root));
  return (file) =>
    DECLARATION.test(file)
      ? !layout.isBuilt(file) && !others.some((member) => isInside(member, file))
      : code.has(file) && (roleOf(file, readFileSync(file), [])?.isGlobal ?? false);
}

/** What a build makes of a package without `exports`, whether or not an entry imports it. */
function builtFiles(root: string, [build]: readonly BuildProject[]): string[] {
  return [...(build?.files ?? [])].filter((file) => isInside(root, file) && CODE.test(file) && !DECLARATION.test(file));
}

/** One set of files serves all formats, and a default import means something else in CommonJS. */
function typeOf({ manifest, moduleSources }: StagedManifest): string | undefined {
  const isModule = [...moduleSources].some((file) => !/^export\s*=/m.test(readFileSync(file, "utf8")));
  return isModule ? "module" : textOrUndefined(manifest["type"]);
}

/** Makes a package of declaration files from a checkout's sources. */
export function stageSources(candidate: Candidate, staging: Staging): Staged {
  const { root, label, manifest: original, standIns } = candidate;
  const { compiler, projects, mappings } = staging;
  const published = candidate.form === "packed" ? original : asPublished(original);
  const layout = new Layout(root, projects, bundledEntries(compiler, root, original));
  const traced = new StagedManifest(published, {
    root,
    layout,
    mappings: [...mappings, bundledModules(root, published, layout)],
    isCurrent: candidate.form === "directory",
    exclusions: exclusionsOf(staging.exclude),
  });
  const { manifest, sources, untraced } = traced;
  if (sources.size === 0) return asItIs(candidate, untraced);

  const name = packageNameAt(root, label);
  const code = new Set([...sources, ...shippedCode(root)]);
  const siblings = staging.stageSiblings(packagesNamedBy(code));
  const linked = new Map([
    ...staging.borrowed,
    ...Array.from(siblings, ([sibling, { root: folder }]) => [sibling, folder] as const),
  ]);
  const isGlobal = globalsOf(candidate, layout, code);
  const emitter = new DeclarationEmitter(compiler, {
    root,
    label,
    projects,
    entries: [...sources],
    isGlobal,
    paths: Object.fromEntries([...linked].flatMap(([linkedName, folder]) => pathsOfPackage(linkedName, folder))),
    ownPaths: Object.fromEntries(pathsIntoSources(name, root, published, layout)),
  });
  const links = seeingPackagesOf(root, staging.holder);
  const stage = path.join(links, "package");
  const others = staging.deep && exportsMap(manifest) === undefined ? builtFiles(root, projects) : [];
  const checkout = { root, name, manifest: published, layout, emitter, siblings: new Set(siblings.keys()) };
  const written = writeDeclarations(checkout, [...sources, ...others], stage);

  const { origins } = written;
  const isByHand = (file: string): boolean => path.join(root, layout.placeOf(file)) === file && !standIns?.has(file);
  const isPlain = linked.size + mappings.length === 0 && JSON.stringify(published) === JSON.stringify(original);
  if (isPlain && [...origins.values()].every(isByHand) && hasDeclarations(root, original))
    return asItIs(candidate, untraced);

  writeFile(
    path.join(stage, "package.json"),
    JSON.stringify({ ...withSpellings(manifest, published), type: typeOf(traced) }),
  );
  for (const [linkedName, folder] of [[name, stage] as const, ...linked]) linkPackage(links, linkedName, folder);
  const staged = new Set(origins.values());
  const missingTypes = [...emitter.missingTypes];
  const doubts = doubtsAbout(written, standIns, missingTypes);
  // Most of `types` serve the tests, and need not be installed.
  const missed = doubts.some(({ lostTypes }) => lostTypes) ? missingTypes : [];
  const inherited = new Set([...siblings.values()].flatMap((sibling) => sibling.doubts));
  return {
    root: stage,
    manifest,
    sourceOf: (file) => origins.get(path.resolve(stage, file)),
    untraced,
    doubts: [...doubts, ...inherited],
    needs: [...packagesNamedBy(staged), ...missed.flatMap((type) => packageNameOf(type) ?? [])],
    linked: new Set(linked.keys()),
    ambientFiles: projects
      .flatMap(({ files }) => [...files])
      .filter((file) => !staged.has(file) && isGlobal(file) && isFile(file)),
  };
}
