import path from "node:path";
import {
  ModuleKind,
  ModuleResolutionKind,
  ScriptTarget,
  type API,
  type CompilerOptions,
  type Diagnostic,
  type ModuleResolver,
  type Program,
} from "typescript/sync";
import { TypepactError } from "../core/errors.js";
import { describePlace } from "../core/finding.js";
import { readManifest } from "../core/manifest.js";
import { ancestorsOf, relativePath, toPosix } from "../core/paths.js";
import { objectOrEmpty, textOrUndefined } from "../core/read.js";
import {
  optionsForReading,
  parseProjects,
  placeOfDiagnostic,
  standaloneOptions,
  type ParsedProject,
} from "./tsconfig.js";

/** What one tsconfig builds, and where to. Paths are absolute, in the form of the operating system. */
export interface BuildProject {
  readonly files: ReadonlySet<string>;
  readonly rootDir: string;
  /** `declarationDir` and `outDir`, where they are set. */
  readonly outputs: readonly string[];
  readonly allowsJs: boolean;
  readonly options: CompilerOptions;
}

/** Before version 6, `strict` was off unless asked for, and that shows in inferred types. */
function isStrictByDefault(dir: string): boolean {
  const [range = ""] = ancestorsOf(dir).flatMap(
    (above) => textOrUndefined(objectOrEmpty(readManifest(above)?.["devDependencies"])["typescript"]) ?? [],
  );
  return !/^[~^]?[1-5](\.|$)/.test(range);
}

function commonFolder(files: readonly string[]): string | undefined {
  const [first] = files;
  return (
    first && ancestorsOf(path.dirname(first)).find((dir) => files.every((file) => file.startsWith(dir + path.sep)))
  );
}

function buildProject(project: ParsedProject): BuildProject {
  const { options, fileNames } = project;
  const dir = path.dirname(project.file);
  const files = fileNames.map((file) => path.resolve(file));
  const inferred = options.composite ? dir : commonFolder(files.filter((file) => !/\.d\.[cm]?ts$/.test(file)));
  const strict = options.strict ?? isStrictByDefault(dir);
  return {
    files: new Set(files),
    rootDir: path.resolve(options.rootDir ?? inferred ?? dir),
    outputs: [options.declarationDir, options.outDir].flatMap((output) => (output ? path.resolve(output) : [])),
    allowsJs: options.allowJs ?? options.checkJs ?? false,
    options: {
      ...optionsForReading(project),
      strict,
      strictNullChecks: options.strictNullChecks ?? strict,
      ...(options.target !== undefined && options.target < ScriptTarget.ES2015 && { target: ScriptTarget.ES2015 }),
    },
  };
}

/** The projects of these tsconfig files and those that they refer to; with none, one that has default options. */
export function readBuildProjects(api: API, root: string, configs: readonly string[]): BuildProject[] {
  const parsed = configs.flatMap((config) => parseProjects(api, root, relativePath(root, config)));
  const distinct = parsed.filter(({ file }, index) => parsed.findIndex((other) => other.file === file) === index);
  const filled = distinct.filter(({ fileNames }) => fileNames.length > 0);
  const projects = (filled.length > 0 ? filled : distinct).map(buildProject);
  if (projects.length > 0) return projects;
  return [{ files: new Set(), rootDir: root, outputs: [], allowsJs: false, options: standaloneOptions(root) }];
}

export interface EmitSetting {
  readonly root: string;
  /** Names the package in messages. */
  readonly label: string;
  readonly projects: readonly BuildProject[];
  readonly entries: readonly string[];
  /** Added to each project's `paths`. */
  readonly paths: Readonly<Record<string, string[]>>;
}

/** Emits declarations in memory, each file with the options of the project that it belongs to. */
export class DeclarationEmitter {
  private readonly api: API;
  private readonly setting: EmitSetting;
  private readonly programs = new Map<BuildProject, { program: Program; files: ReadonlySet<string> }>();
  private readonly resolvers = new Map<BuildProject, ModuleResolver>();
  private readonly resolved = new Map<string, string | undefined>();

  constructor(api: API, setting: EmitSetting) {
    this.api = api;
    this.setting = setting;
  }

  private ownerOf(file: string): BuildProject {
    const { projects } = this.setting;
    const owner = projects.find(({ files }) => files.has(file)) ?? projects[0];
    if (owner === undefined) throw new Error("a checkout has at least one project");
    return owner;
  }

  private optionsOf({ options }: BuildProject): CompilerOptions {
    return {
      ...options,
      paths: { ...options.paths, ...this.setting.paths },
      declaration: true,
      declarationMap: false,
      composite: false,
      incremental: false,
      isolatedDeclarations: false,
      // Tags such as @deprecated are part of the API.
      removeComments: false,
    };
  }

  /** The file that an import leads to. It is looked for as a bundler would, which finds the most. */
  resolve(specifier: string, from: string): string | undefined {
    const owner = this.ownerOf(from);
    const key = `${this.setting.projects.indexOf(owner)}\0${path.dirname(from)}\0${specifier}`;
    if (this.resolved.has(key)) return this.resolved.get(key);
    const lenient = { module: ModuleKind.Preserve, moduleResolution: ModuleResolutionKind.Bundler };
    const resolver =
      this.resolvers.get(owner) ?? this.api.createModuleResolver({ ...this.optionsOf(owner), ...lenient });
    this.resolvers.set(owner, resolver);
    const found = resolver.resolveModuleName(specifier, path.dirname(from), ModuleKind.ESNext).resolvedModule;
    const isTyped = found !== undefined && (owner.allowsJs || !/\.[cm]?jsx?$/.test(found.resolvedFileName));
    const file = isTyped ? path.resolve(found.resolvedFileName) : undefined;
    this.resolved.set(key, file);
    return file;
  }

  private programWith(project: BuildProject, needed: readonly string[]): Program {
    const known = this.programs.get(project);
    if (known && needed.every((file) => known.files.has(file))) return known.program;
    const entries = this.setting.entries.filter((file) => this.ownerOf(file) === project);
    const roots = [...new Set([...project.files, ...entries, ...needed])].map(toPosix);
    const program = this.api.createProgram(roots, this.optionsOf(project));
    this.programs.set(project, {
      program,
      files: new Set(program.getSourceFileNames().map((file) => path.resolve(file))),
    });
    return program;
  }

  private fault(what: string, diagnostic: Diagnostic): TypepactError {
    const place = placeOfDiagnostic(this.setting.root, diagnostic);
    return new TypepactError(
      `${this.setting.label} ${what}, ${place ? `${describePlace(place)}: ` : ""}${diagnostic.text} Mend it.`,
    );
  }

  /** The declarations of each source file. Type errors are not looked for. */
  emit(sources: readonly string[]): Map<string, string> {
    const texts = new Map<string, string>();
    for (const project of this.setting.projects) {
      const files = sources.filter((file) => this.ownerOf(file) === project);
      if (files.length === 0) continue;
      const program = this.programWith(project, files);
      const names = files.map(toPosix);
      const [syntaxError] = program.getSyntacticDiagnostics(names);
      if (syntaxError) throw this.fault("has a syntax error", syntaxError);
      const { outputFiles, diagnostics } = program.getDeclarationEmit(names);
      for (const { sourceFileName, text } of outputFiles.values())
        if (sourceFileName !== undefined) texts.set(path.resolve(sourceFileName), text);
      const lost = files.find((file) => !texts.has(file));
      if (lost === undefined) continue;
      const cause = diagnostics.find(({ fileName }) => fileName === toPosix(lost));
      if (cause) throw this.fault("has a file whose declarations cannot be written", cause);
      const name = relativePath(this.setting.root, lost);
      throw new TypepactError(
        `the compiler wrote no declarations for ${name} of ${this.setting.label}; add it to the tsconfig`,
      );
    }
    return texts;
  }
}
