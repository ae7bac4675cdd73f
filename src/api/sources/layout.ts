import path from "node:path";
import type { BuildProject } from "../../compiler/declaration-emit.js";
import { isDirectory, relativePath } from "../../core/paths.js";
import { filesIn, isFile, isInside } from "./folders.js";

export const DECLARATION = /\.d\.([cm]?)ts$/;
export const CODE = /(?:\.d)?\.([cm]?)[jt]sx?$/;

const TYPESCRIPT = [".ts", ".tsx", ".mts", ".cts"];
const JAVASCRIPT = [".js", ".jsx", ".mjs", ".cjs"];

/** What bundlers and multi-format builds put in a path, as in `dist/esm/index.min.js`. */
const FORMAT = "esm?\\d*|es\\d+|cjs|mjs|umd|commonjs|module|modern|types?|typings|dts|lib|node|browser|min|src";
const FORMAT_FOLDER = new RegExp(`^_?(${FORMAT}|dist|build)([-_.](${FORMAT}))?$`);
const FORMAT_SUFFIX = new RegExp(`(\\.(${FORMAT}|m|dev|prod|development|production))+$`);
const OUTPUT_FOLDER = /^(dist|distribution|build|out|output|lib|esm?|cjs)([-_].*)?$/;

export function isTypeScriptSource(file: string): boolean {
  return /\.([cm]?ts|tsx)$/.test(file) && !DECLARATION.test(file);
}

/** The declaration file that the compiler looks for beside a file. */
export function declarationBeside(file: string): string {
  return CODE.test(file) ? file.replace(CODE, ".d.$1ts") : `${file}.d.ts`;
}

/** Where a checkout's build takes files from and puts them. All paths are absolute. */
export class Layout {
  private readonly root: string;
  private readonly projects: readonly BuildProject[];
  private readonly outputs: readonly string[];
  private readonly inputs: readonly string[];
  private readonly extensions: readonly string[];

  constructor(root: string, projects: readonly BuildProject[]) {
    this.root = root;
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

  /** Whether the tsconfig says that a build writes here. */
  isBuilt(file: string): boolean {
    return this.outputs.some((dir) => isInside(dir, file));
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

  /** The paths without extension that an output may have been made from, likeliest first. */
  private stemsOf(target: string): string[] {
    const stem = target.replace(CODE, "");
    const mapped = this.projects.flatMap(({ outputs, rootDir }) =>
      outputs.filter((dir) => isInside(dir, stem)).map((dir) => path.join(rootDir, path.relative(dir, stem))),
    );
    const parts = relativePath(this.root, stem).split("/");
    const tails = this.outputs.filter((dir) => isInside(dir, stem)).map((dir) => path.relative(dir, stem));
    for (const [index, part] of parts.slice(0, -1).entries()) {
      if (!FORMAT_FOLDER.test(part) && !(index === 0 && OUTPUT_FOLDER.test(part))) break;
      tails.push(parts.slice(index + 1).join("/"));
    }
    const guesses = [...tails, parts.join("/")].flatMap((tail) => this.inputs.map((dir) => path.join(dir, tail)));
    const stems = [...mapped, ...guesses].filter((guess) => guess !== stem);
    return [...new Set([...stems, ...stems.map((guess) => guess.replace(FORMAT_SUFFIX, ""))])];
  }

  private fileAt(stem: string, format = ""): string | undefined {
    const extensions = [...(format === "" ? [] : [`.${format}ts`]), ...this.extensions];
    const files = [stem, path.join(stem, "index")].flatMap((base) => extensions.map((extension) => base + extension));
    return files.find((file) => isFile(file) && !this.isBuilt(file));
  }

  /** The source, or declaration file written by hand, that a path in package.json stands for. */
  sourceOf(target: string): string | undefined {
    if (!isInside(this.root, target) || /\.(json|css|wasm|node)$/.test(target)) return undefined;
    if (isTypeScriptSource(target) && isFile(target)) return target;
    const format = CODE.exec(target)?.[1];
    const stem = target.replace(CODE, "");
    const beside = this.isBuilt(target) ? undefined : this.fileAt(stem, format);
    if (beside !== undefined && isTypeScriptSource(beside)) return beside;
    const written = isFile(declarationBeside(target)) && !this.isBuilt(target) ? declarationBeside(target) : beside;
    const mayBeOutput = OUTPUT_FOLDER.test(relativePath(this.root, target).split("/")[0] ?? "");
    if (written !== undefined && DECLARATION.test(written) && !mayBeOutput) return written;
    const sources = this.stemsOf(target).flatMap((candidate) => this.fileAt(candidate, format) ?? []);
    return sources[0] ?? (mayBeOutput && written !== undefined && DECLARATION.test(written) ? undefined : written);
  }

  /** The source that a subpath is named after, as a bundler's output may have any name. */
  sourceNamed(subpath: string): string | undefined {
    const names = subpath === "." ? ["index", "main"] : [subpath.replace(CODE, "")];
    const found = this.inputs.flatMap((dir) => names.flatMap((name) => this.fileAt(path.join(dir, name)) ?? []));
    return found.find((file) => isTypeScriptSource(file) && isInside(this.root, file));
  }

  /** The sources that a path with a `*` stands for, by what the `*` is. */
  sourcesLike(target: string): Map<string, string> {
    const own = this.isBuilt(target) ? [] : [target.replace(CODE, "")];
    const matches = [...this.stemsOf(target), ...own].map((stem) => {
      const [before = "", after = ""] = stem.split("*");
      const folder = path.dirname(`${before}x`);
      const files = isDirectory(folder) && isInside(this.root, folder) ? filesIn(folder) : [];
      return files.flatMap((file): [string, string][] => {
        const name = file.replace(CODE, "");
        const isSource = this.extensions.includes(file.slice(name.length)) && !this.isBuilt(file);
        const fits = name.length > before.length + after.length && name.startsWith(before) && name.endsWith(after);
        if (!isSource || !fits || /\.(test|spec)$|[\\/]__tests__[\\/]/.test(name.slice(before.length))) return [];
        return [[name.slice(before.length, name.length - after.length).replaceAll(path.sep, "/"), file]];
      });
    });
    return new Map(matches.find((found) => found.length > 0));
  }
}
