import { readFileSync } from "node:fs";
import path from "node:path";
import type { BuildProject } from "../../compiler/build-project.js";
import { isDirectory, isFile, isInside, relativePath, toPosix } from "../../core/paths.js";
import { starMatch } from "../surface/exports-map.js";
import { filesIn } from "./folders.js";
import { isTest, isToolSettings } from "./shipped-code.js";

export const DECLARATION = /\.d\.([cm]?)ts$/;
export const CODE = /(?:\.d)?\.([cm]?)[jt]sx?$/;

const TYPESCRIPT = [".ts", ".tsx", ".mts", ".cts"];
const JAVASCRIPT = [".js", ".jsx", ".mjs", ".cjs"];

/** What bundlers and multi-format builds put in a path, as in `dist/esm/index.min.js`. */
const FORMAT = "esm?\\d*|es\\d+|cjs|mjs|umd|commonjs|module|modern|types?|typings|dts|lib|node|browser|min|src";
const FORMAT_FOLDER = new RegExp(`^_?(${FORMAT}|dist|build)([-_.](${FORMAT}))?$`);
const FORMAT_SUFFIX = new RegExp(`(\\.(${FORMAT}|m|dev|prod|development|production))+$`);
export const OUTPUT_FOLDER = /^(dist|distribution|build|out|output|lib|esm?|cjs)([-_].*)?$/;

export function isTypeScriptSource(file: string): boolean {
  return /\.([cm]?ts|tsx)$/.test(file) && !DECLARATION.test(file);
}

/** The declaration file that the compiler looks for beside a file. */
export function declarationBeside(file: string): string {
  return CODE.test(file) ? file.replace(CODE, ".d.$1ts") : `${file}.d.ts`;
}

/** A file in `lib` that imports from `dist` is written by hand, as a rule to give `require` another shape. */
function wrapsBuild(file: string): boolean {
  return [file, declarationBeside(file)].some(
    (one) => isFile(one) && /["']\.\.\/(dist|build|out)\//.test(readFileSync(one, "latin1")),
  );
}

/** A source that a path with a `*` matches. */
export interface PatternMatch {
  readonly source: string;
  /** What the `*` stands for, and what follows it up to the extension. */
  readonly star: string;
  readonly suffix: string;
}

/** The path of a matched source, or of its declarations, as a pattern. A bare `*` takes in the extension that consumers write. */
export function asPattern(file: string, { star, suffix }: PatternMatch, isBare: boolean): string {
  const end = file.replace(CODE, "").length - suffix.length;
  return `${file.slice(0, end - star.length)}*${isBare ? "" : file.slice(end)}`;
}

/** One output of a bundler. */
export interface BundledEntry {
  /** Without an extension. */
  readonly output: string;
  readonly source: string;
  /** Whether the bundler writes its declarations too. */
  readonly hasDeclarations: boolean;
}

/** The name of a file without what tells its builds apart, as in `index.min.d.mts`. */
export function stemOf(file: string): string {
  return file.replace(CODE, "").replace(FORMAT_SUFFIX, "");
}

/** Where a checkout's build takes files from and puts them. All paths are absolute. */
export class Layout {
  private readonly root: string;
  private readonly projects: readonly BuildProject[];
  private readonly outputs: readonly string[];
  private readonly inputs: readonly string[];
  private readonly extensions: readonly string[];
  private readonly bundled: readonly BundledEntry[];

  constructor(root: string, projects: readonly BuildProject[], bundled: readonly BundledEntry[]) {
    this.root = root;
    this.bundled = bundled;
    this.projects = projects;
    this.outputs = projects.flatMap(({ outputs }) => outputs).filter((dir) => dir !== root && isInside(root, dir));
    // A project that takes in tests and examples too says nothing about where the sources are.
    const rootDirs = projects.map(({ rootDir }) => rootDir).filter((dir) => dir !== root);
    const usual = ["src", "source", "lib", "."].map((name) => path.join(root, name));
    this.inputs = [...new Set([...rootDirs, ...usual])].filter(
      (dir) => isInside(root, dir) && isDirectory(dir) && !this.outputs.includes(dir),
    );
    this.extensions = [
      ...TYPESCRIPT,
      ".d.ts",
      ".d.mts",
      ".d.cts",
      ...(projects.some((p) => p.allowsJs) ? JAVASCRIPT : []),
    ];
  }

  /** Whether the tsconfig says that a build writes this file. */
  isBuilt(file: string): boolean {
    const script = file.replace(DECLARATION, ".$1js");
    const isBesideScript = ({ emitsDeclarations, outputs, files }: BuildProject): boolean =>
      emitsDeclarations && outputs.length === 0 && files.has(script) && !files.has(file);
    return this.outputs.some((dir) => isInside(dir, file)) || this.projects.some(isBesideScript);
  }

  /** Whether a file is where builds usually write. */
  mayBeOutput(file: string): boolean {
    const [top = ""] = relativePath(this.root, file).split("/");
    return this.isBuilt(file) || (OUTPUT_FOLDER.test(top) && !(top === "lib" && wrapsBuild(file)));
  }

  /** Whether there is TypeScript to build. */
  get hasSources(): boolean {
    return this.projects.some(({ files }) =>
      [...files].some((file) => isTypeScriptSource(file) && isInside(this.root, file)),
    );
  }

  /** Whether declarations can be made from a file. */
  isSource(file: string): boolean {
    const isKnown = this.extensions.includes(path.extname(file)) && !DECLARATION.test(file);
    return (
      isKnown && isInside(this.root, file) && isFile(file) && (isTypeScriptSource(file) || !this.mayBeOutput(file))
    );
  }

  /** Where the declarations of a source file belong, relative to the package. */
  placeOf(source: string): string {
    const project = this.projects.find(({ files }) => files.has(source)) ?? this.projects[0];
    const [output] = project?.outputs ?? [];
    const isCopied = !DECLARATION.test(source) || project?.rootDir !== this.root;
    const isMoved = project && output && isCopied && isInside(this.root, output) && isInside(project.rootDir, source);
    const file = isMoved ? path.join(output, path.relative(project.rootDir, source)) : source;
    const place = relativePath(this.root, CODE.test(file) ? declarationBeside(file) : file);
    return place.replace(/^(\.\.\/)+|^[a-z]:\//i, (above) => `_outside/${above.length}/`);
  }

  /** Where the tsconfig says that an output comes from, without an extension. */
  private mappedStems(stem: string): string[] {
    return this.projects.flatMap(({ outputs, rootDir }) =>
      outputs.filter((dir) => isInside(dir, stem)).map((dir) => path.join(rootDir, path.relative(dir, stem))),
    );
  }

  /** The paths without extension that an output may have been made from, likeliest first. */
  private stemsOf(target: string): string[] {
    const stem = target.replace(CODE, "");
    const parts = relativePath(this.root, stem).split("/");
    const tails = this.outputs.filter((dir) => isInside(dir, stem)).map((dir) => path.relative(dir, stem));
    for (const [index, part] of parts.slice(0, -1).entries()) {
      if (!FORMAT_FOLDER.test(part) && !(index === 0 && OUTPUT_FOLDER.test(part))) break;
      tails.push(parts.slice(index + 1).join("/"));
    }
    const guesses = [...tails, parts.join("/")].flatMap((tail) => this.inputs.map((dir) => path.join(dir, tail)));
    // A part of a package may have a `src` and a `dist` of its own.
    const nested = path.join(this.root, parts.join("/").replace(/\/(dist|build|out)\//, "/src/"));
    const stems = [...this.mappedStems(stem), ...guesses, nested].filter((guess) => guess !== stem);
    return [...new Set([...stems, ...stems.map((guess) => guess.replace(FORMAT_SUFFIX, ""))])];
  }

  private fileAt(stem: string, format = ""): string | undefined {
    const extensions = [...(format === "" ? [] : [`.${format}ts`]), ...this.extensions];
    const files = [stem, path.join(stem, "index")].flatMap((base) => extensions.map((extension) => base + extension));
    return files.find((file) => isFile(file) && !this.isBuilt(file));
  }

  /** The source that a bundler's settings give for an output, also in a folder of its format, such as `dist/types`. */
  private bundledFrom(target: string, entries: readonly BundledEntry[]): string | undefined {
    const plain = (file: string): string =>
      relativePath(this.root, stemOf(file))
        .split("/")
        .filter((part, index, parts) => index === parts.length - 1 || !FORMAT_FOLDER.test(part))
        .join("/");
    const exact = entries.filter(({ output }) => output === target.replace(CODE, ""));
    const alike = exact.length > 0 ? exact : entries.filter(({ output }) => plain(output) === plain(target));
    const sources = new Set(alike.flatMap(({ source }) => (isFile(source) ? source : (this.fileAt(source) ?? []))));
    return sources.size === 1 ? [...sources].find((source) => this.isSource(source)) : undefined;
  }

  /** The source, or declaration file written by hand, that a path in package.json stands for. */
  sourceOf(target: string): string | undefined {
    if (!isInside(this.root, target) || /\.(json|css|wasm|node)$/.test(target)) return undefined;
    if (isTypeScriptSource(target) && isFile(target)) return target;
    const format = CODE.exec(target)?.[1];
    const stem = target.replace(CODE, "");
    const filesAt = (stems: readonly string[]): string[] => stems.flatMap((one) => this.fileAt(one, format) ?? []);
    const isInOutput = this.outputs.some((dir) => isInside(dir, target));
    const beside = isInOutput ? undefined : this.fileAt(stem, format);
    if (beside !== undefined && isTypeScriptSource(beside)) return beside;
    const declaration = declarationBeside(target);
    const written = isFile(declaration) && !this.isBuilt(declaration) ? declaration : beside;
    const isByHand = written !== undefined && DECLARATION.test(written);
    const mayBeOutput = this.mayBeOutput(target);
    const isInput = written !== undefined && this.projects.some(({ files }) => files.has(written));
    // An `outDir` may be the package's own folder.
    if ((isByHand || isInput) && !mayBeOutput)
      return filesAt(this.mappedStems(stem)).find(isTypeScriptSource) ?? written;
    const declaring = mayBeOutput ? this.bundled.filter(({ hasDeclarations }) => hasDeclarations) : [];
    return (
      this.bundledFrom(target, declaring) ??
      filesAt(this.stemsOf(target))[0] ??
      (isByHand ? undefined : written) ??
      this.bundledFrom(target, this.bundled)
    );
  }

  /** The source that a subpath is named after, as a bundler's output may have any name. */
  sourceNamed(subpath: string): string | undefined {
    const names = subpath === "." ? ["index", "main"] : [subpath.replace(CODE, "")];
    const found = this.inputs.flatMap((dir) => names.flatMap((name) => this.fileAt(path.join(dir, name)) ?? []));
    return found.find((file) => isTypeScriptSource(file) && isInside(this.root, file));
  }

  /** The sources that a path with a `*` matches. */
  sourcesAt(pattern: string, withDeclarations = true): PatternMatch[] {
    const stem = pattern.replace(CODE, "");
    const [before = "", suffix = ""] = stem.split("*");
    const folder = path.dirname(`${before}x`);
    const files = isDirectory(folder) && isInside(this.root, folder) ? filesIn(folder) : [];
    return files.flatMap((source) => {
      const name = source.replace(CODE, "");
      const star = starMatch(stem, name);
      const isKnown =
        this.extensions.includes(source.slice(name.length)) && (withDeclarations || !DECLARATION.test(source));
      const isAside = isTest(toPosix(source.slice(before.length))) || isToolSettings(this.root, source);
      return star === undefined || !isKnown || isAside || this.isBuilt(source) ? [] : { source, star, suffix };
    });
  }

  /** The sources that an output with a `*` stands for. A build does not copy the declaration files among its sources. */
  sourcesLike(target: string): PatternMatch[] {
    const made = this.stemsOf(target).map((stem) => this.sourcesAt(stem, false));
    return made.find(({ length }) => length > 0) ?? (this.isBuilt(target) ? [] : this.sourcesAt(target));
  }
}
