import path from "node:path";
import type { SourceFile } from "typescript/ast";
import { createFileSystemLayer } from "typescript/fs";
import {
  JsxEmit,
  ModuleKind,
  ModuleResolutionKind,
  ScriptTarget,
  type API,
  type CompilerOptions,
  type CreateSnapshotProgramParams,
} from "typescript/sync";
import { describePlace } from "../../core/finding.js";
import { uniqueBy } from "../../core/lists.js";
import { toPosix } from "../../core/paths.js";
import { withParsed } from "../static-values.js";
import { nodeTypesAt, placeOfDiagnostic } from "../tsconfig.js";
import { CompiledCode } from "./compiled-code.js";
import { PackageProgram } from "./package-program.js";
import { resolveImports } from "./resolve-imports.js";
import {
  redirectedImports,
  resolveAsProject,
  usageProjects,
  type Redirect,
  type UsageProject,
} from "./usage-project.js";

/** How a consumer loads a package. `import` and `require` are Node's, with its `node` condition. */
export type Condition = "import" | "require" | "browser";

/** A package where a consumer would find it. */
export interface InstalledPackage {
  readonly name: string;
  /** The real path of the package, which holds declaration files. */
  readonly root: string;
  /** The directory of an ES module consumer, whose `node_modules` leads to the package. */
  readonly consumer: string;
  /** For a source checkout: the absolute path of the file that a declaration file was made from. */
  readonly sourceOf?: (declarationFile: string) => string | undefined;
  /** The path by which users know one of its files, which may be read from a temporary copy. */
  readonly shownPath?: (file: string) => string;
}

/** An import that is to lead to another file than its own. */
export interface Detour {
  /** The folder of the files that have it. */
  readonly dir: string;
  readonly specifier: string;
  readonly file: string;
}

/** The compiler, seen from a strict ES module that uses one version of a package. */
export class Consumer {
  private readonly api: API;
  private readonly installed: InstalledPackage;
  private readonly options: CompilerOptions;

  constructor(api: API, installed: InstalledPackage) {
    this.api = api;
    this.installed = installed;
    this.options = {
      strict: true,
      skipLibCheck: true,
      noEmit: true,
      module: ModuleKind.NodeNext,
      target: ScriptTarget.ESNext,
      types: [],
    };
  }

  /** The declaration file that each import leads to. */
  resolve(imports: readonly { readonly specifier: string; readonly condition: Condition }[]): (string | undefined)[] {
    const bundler = {
      module: ModuleKind.Preserve,
      moduleResolution: ModuleResolutionKind.Bundler,
      customConditions: ["browser"],
    };
    const inBrowser = { ...this.options, ...bundler };
    const requests = imports.map(({ specifier, condition }) => ({
      specifier,
      isRequire: condition === "require",
      options: condition === "browser" ? inBrowser : this.options,
    }));
    return resolveImports(this.api, this.installed.consumer, requests).map((file) =>
      /\.[cm]?tsx?$/.test(file ?? "") ? file : undefined,
    );
  }

  /** Node's types, where the package can find them, as it may use `Buffer` without saying so. */
  private platformFiles(): string[] {
    const { root, name } = this.installed;
    if (name === "@types/node" || nodeTypesAt(root).length === 0) return [];
    const resolver = this.api.createModuleResolver(this.options);
    const file = resolver.resolveTypeReferenceDirective("node", path.join(root, "index.d.ts"))
      .resolvedTypeReferenceDirective?.resolvedFileName;
    return file === undefined ? [] : [file];
  }

  /**
   * Many packages have imports without extensions in files that Node takes for ES modules, and work only in a bundler.
   * They are read leniently, so that those have types too.
   */
  private get lenientOptions(): CompilerOptions {
    return {
      ...this.options,
      module: ModuleKind.Preserve,
      moduleResolution: ModuleResolutionKind.Bundler,
      customConditions: ["node"],
    };
  }

  /** Those of the package's own imports that lead to other types under `require` than under `import`. */
  withTwoBuilds(specifiers: readonly string[]): Set<string> {
    const options = this.lenientOptions;
    const requests = specifiers.flatMap((specifier) =>
      [false, true].map((isRequire) => ({ specifier, isRequire, options })),
    );
    const files = resolveImports(this.api, this.installed.root, requests);
    return new Set(specifiers.filter((_, index) => files[2 * index] !== files[2 * index + 1]));
  }

  open(files: readonly string[], isLeftOut: (name: string) => boolean, detours: readonly Detour[]): PackageProgram {
    const { api, lenientOptions } = this;
    const roots = files.length > 0 ? [...files, ...this.platformFiles()] : [];
    const entries = detours.map(({ dir, specifier, file }) => ({
      moduleName: specifier,
      containingDirectory: dir,
      result: { resolvedFileName: file },
    }));
    const moduleResolver =
      entries.length > 0
        ? api.createModuleResolver(lenientOptions, { moduleResolutions: { fallback: "resolve", entries } })
        : undefined;
    const program = api.createProgram(roots, lenientOptions, moduleResolver && { moduleResolver });
    return new PackageProgram(this.api, program, this.installed.root, isLeftOut);
  }

  /** The path that a module of this consumer has. */
  fileNamed(name: string): string {
    return toPosix(path.join(this.installed.consumer, name));
  }

  private withProgram<Result>(
    texts: ReadonlyMap<string, string>,
    program: CreateSnapshotProgramParams,
    use: (code: CompiledCode) => Result,
  ): Result {
    const { api, installed } = this;
    const snapshot = api.createSnapshot({ fileSystem: createFileSystemLayer([...texts]), createPrograms: [program] });
    try {
      const [created] = snapshot.operation.createdPrograms;
      return use(new CompiledCode(new PackageProgram(api, created, installed.root, () => false)));
    } finally {
      snapshot.dispose();
    }
  }

  /** Opens modules that are only texts, by path. They may be JavaScript. */
  withModules<Result>(texts: ReadonlyMap<string, string>, use: (code: CompiledCode) => Result): Result {
    const forExamples = { allowJs: true, checkJs: true, jsx: JsxEmit.Preserve };
    const rootFiles = [...texts.keys(), ...this.platformFiles()];
    return this.withProgram(texts, { rootFiles, compilerOptions: { ...this.lenientOptions, ...forExamples } }, use);
  }

  usageProjects(files: readonly string[]): UsageProject[] {
    return usageProjects(this.api, files);
  }

  resolveAsProject(project: UsageProject, imports: Parameters<typeof resolveAsProject>[2]): (string | undefined)[] {
    return resolveAsProject(this.api, project, imports);
  }

  /** Opens a consumer's own files, with this version in the place of whichever they have. `use` is told if they load it. */
  withUsage<Result>(
    project: UsageProject,
    redirects: readonly Redirect[],
    use: (code: CompiledCode, loadsIt: boolean) => Result,
  ): Result {
    const { files, ambient, options } = project;
    const entries = redirectedImports(this.api, project, redirects, this.installed.consumer);
    const moduleResolver = this.api.createModuleResolver(options, {
      moduleResolutions: { fallback: "resolve", entries },
    });
    const platform = options.types?.length === 0 ? this.platformFiles() : [];
    const rootFiles = [...new Set([...files, ...ambient, ...platform])];
    const targets = new Set(entries.map(({ result }) => result.resolvedFileName));
    return this.withProgram(new Map(), { rootFiles, compilerOptions: options, options: { moduleResolver } }, (code) =>
      use(
        code,
        code.fileNames.some((name) => targets.has(name)),
      ),
    );
  }

  /** Parses one file alone, without what it imports. */
  withParsed<Result>(file: string, use: (parsed: SourceFile) => Result): Result {
    return withParsed(this.api, file, use);
  }

  /** The same for a text that is not on disk, which the extension of `name` says how to read. */
  withParsedText<Result>(name: string, text: string, use: (parsed: SourceFile) => Result): Result {
    const retained = this.api.createSourceFile(this.fileNamed(name), text);
    try {
      return use(retained.sourceFile);
    } finally {
      retained.dispose();
    }
  }

  /** The first syntax error in each of the package's own files that has one. */
  syntaxErrors(program: PackageProgram): Map<string | undefined, string> {
    const diagnostics = program.program.getSyntacticDiagnostics(program.ownFiles().map(({ fileName }) => fileName));
    return new Map(
      uniqueBy(diagnostics, ({ fileName }) => fileName ?? "").map((first) => {
        const place = placeOfDiagnostic(program.root, first);
        return [first.fileName, `${place ? describePlace(place) : ""}: ${first.text}`];
      }),
    );
  }

  /** Whether each module compiles. None of them may declare a global, as they share one program. */
  compiles(sources: readonly string[]): boolean[] {
    if (sources.length === 0) return [];
    const texts = new Map(sources.map((source, index) => [this.fileNamed(`witness-${index}.ts`), source]));
    const names = [...texts.keys()];
    const program = { rootFiles: [...names, ...this.platformFiles()], compilerOptions: this.options };
    const failing = this.withProgram(texts, program, (code) => new Set(code.errorsIn(names).map(({ file }) => file)));
    return names.map((name) => !failing.has(name));
  }
}
