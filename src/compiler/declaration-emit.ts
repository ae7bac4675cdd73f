import path from "node:path";
import {
  ModuleKind,
  ModuleResolutionKind,
  type API,
  type CompilerOptions,
  type Diagnostic,
  type ModuleResolver,
  type Program,
} from "typescript/sync";
import { TypepactError } from "../core/errors.js";
import { describePlace } from "../core/finding.js";
import { relativePath, toPosix } from "../core/paths.js";
import type { BuildProject } from "./build-project.js";
import { declarationsWithLostTypes } from "./lost-types.js";
import { placeOfDiagnostic } from "./tsconfig.js";
import { findTypePackages } from "./type-packages.js";

const JAVASCRIPT = /\.[cm]?jsx?$/;

export interface EmitSetting {
  readonly root: string;
  /** Names the package in messages. */
  readonly label: string;
  readonly projects: readonly BuildProject[];
  readonly entries: readonly string[];
  /** Whether a file that no entry imports is likely to bear on their types all the same. */
  readonly isGlobal: (file: string) => boolean;
  /** Where packages lead, before what each project's `paths` say. */
  readonly paths: Readonly<Record<string, string[]>>;
  /** Where the package's own names lead, after what those say. */
  readonly ownPaths: Readonly<Record<string, string[]>>;
}

export interface Emitted {
  readonly text: string;
  /** The names of the declarations in which something became `any`, for lack of a type. */
  readonly lostTypes: readonly string[];
}

interface OpenProgram {
  readonly program: Program;
  readonly files: ReadonlySet<string>;
  /** Whether it has all that the project's own build has. */
  readonly isWhole: boolean;
}

/** Emits declarations in memory, each file with the options of the project that it belongs to. */
export class DeclarationEmitter {
  /** The names in `types` that lead nowhere. */
  readonly missingTypes = new Set<string>();
  private readonly api: API;
  private readonly setting: EmitSetting;
  private readonly programs = new Map<BuildProject, OpenProgram>();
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

  private allowsJs(project: BuildProject): boolean {
    return project.allowsJs || this.setting.entries.some((file) => JAVASCRIPT.test(file));
  }

  private optionsOf(project: BuildProject): CompilerOptions {
    const { options } = project;
    const own = Object.entries(this.setting.ownPaths).map(([name, files]): [string, string[]] => [
      name,
      [...(options.paths?.[name] ?? []), ...files],
    ]);
    const linked = Object.entries(this.setting.paths).map(([name, files]): [string, string[]] => [
      name,
      [...files, ...(options.paths?.[name] ?? [])],
    ]);
    return {
      ...options,
      allowJs: this.allowsJs(project),
      paths: { ...options.paths, ...Object.fromEntries([...own, ...linked]) },
      declaration: true,
      declarationMap: false,
      composite: false,
      incremental: false,
      isolatedDeclarations: false,
      // Tags such as @deprecated are part of the API.
      removeComments: false,
    };
  }

  /** It looks as a bundler would, which finds the most. */
  private resolverOf(project: BuildProject): ModuleResolver {
    const lenient = { module: ModuleKind.Preserve, moduleResolution: ModuleResolutionKind.Bundler };
    const resolver =
      this.resolvers.get(project) ?? this.api.createModuleResolver({ ...this.optionsOf(project), ...lenient });
    this.resolvers.set(project, resolver);
    return resolver;
  }

  /** The file that an import leads to. */
  resolve(specifier: string, from: string): string | undefined {
    const owner = this.ownerOf(from);
    const key = `${this.setting.projects.indexOf(owner)}\0${path.dirname(from)}\0${specifier}`;
    if (this.resolved.has(key)) return this.resolved.get(key);
    const found = this.resolverOf(owner).resolveModuleName(
      specifier,
      path.dirname(from),
      ModuleKind.ESNext,
    ).resolvedModule;
    const isTyped = found !== undefined && (this.allowsJs(owner) || !JAVASCRIPT.test(found.resolvedFileName));
    const file = isTyped ? path.resolve(found.resolvedFileName) : undefined;
    this.resolved.set(key, file);
    return file;
  }

  private programWith(project: BuildProject, needed: readonly string[], wantsWhole: boolean): OpenProgram {
    const known = this.programs.get(project);
    const isWhole = wantsWhole || (known?.isWhole ?? false);
    if (known?.isWhole === isWhole && needed.every((file) => known.files.has(file))) return known;
    const entries = this.setting.entries.filter((file) => this.ownerOf(file) === project);
    const others = [...project.files].filter((file) => isWhole || this.setting.isGlobal(file));
    const types = findTypePackages(this.resolverOf(project), project, isWhole);
    for (const name of types.missing) this.missingTypes.add(name);
    const roots = [...new Set([...others, ...entries, ...needed, ...types.files])].map(toPosix);
    const program = this.api.createProgram(roots, { ...this.optionsOf(project), types: [] });
    const opened = { program, files: new Set(program.getSourceFileNames().map((file) => path.resolve(file))), isWhole };
    this.programs.set(project, opened);
    return opened;
  }

  private fault(what: string, diagnostic: Diagnostic): TypepactError {
    const place = placeOfDiagnostic(this.setting.root, diagnostic);
    return new TypepactError(
      `${this.setting.label} ${what}, ${place ? `${describePlace(place)}: ` : ""}${diagnostic.text} Mend it.`,
    );
  }

  private emitWith(program: Program, files: readonly string[]): [string, Emitted][] {
    const names = files.map(toPosix);
    const [syntaxError] = program.getSyntacticDiagnostics(names);
    if (syntaxError) throw this.fault("has a syntax error", syntaxError);
    const { outputFiles, diagnostics } = program.getDeclarationEmit(names);
    const texts = new Map(
      Array.from(outputFiles.values(), ({ sourceFileName = "", text }) => [path.resolve(sourceFileName), text]),
    );
    return files.map((file) => {
      const text = texts.get(file);
      if (text !== undefined) {
        const hasAny = /\bany\b/.test(text.replace(/\/\*[^]*?\*\//g, ""));
        return [file, { text, lostTypes: hasAny ? declarationsWithLostTypes(program, toPosix(file)) : [] }];
      }
      const cause = diagnostics.find(({ fileName }) => fileName === toPosix(file));
      if (cause) throw this.fault("has a file whose declarations cannot be written", cause);
      const name = relativePath(this.setting.root, file);
      throw new TypepactError(
        `the compiler wrote no declarations for ${name} of ${this.setting.label}; add it to the tsconfig`,
      );
    });
  }

  /**
   * The declarations of each source file. A tsconfig may take in a whole repository with its tests, so the entries and
   * the globals are tried alone first. Only if a type is then lost is the whole project loaded.
   */
  emit(sources: readonly string[]): Map<string, Emitted> {
    return new Map(
      this.setting.projects.flatMap((project) => {
        const files = sources.filter((file) => this.ownerOf(file) === project);
        if (files.length === 0) return [];
        const { program, isWhole } = this.programWith(project, files, false);
        const emitted = this.emitWith(program, files);
        const isSound = emitted.every(([, { lostTypes }]) => lostTypes.length === 0);
        return isSound || isWhole ? emitted : this.emitWith(this.programWith(project, files, true).program, files);
      }),
    );
  }
}
