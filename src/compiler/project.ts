import { existsSync } from "node:fs";
import path from "node:path";
import type { API } from "typescript/sync";
import { relativePath } from "../core/paths.js";
import { inStage } from "../core/progress.js";
import type { ImportExtension } from "../core/source-text.js";
import { compareText } from "../core/strings.js";
import { Inputs } from "../inputs/inputs.js";
import { SOURCE_FILE } from "../inputs/source-role.js";
import { joinDeclarations, type ReadDeclarations } from "./declarations.js";
import { closeCompiler, explainedFailure, startCompiler } from "./engine.js";
import { SourceHost } from "./host.js";
import { readNamedType } from "./named-type.js";
import { TaggedProgram, type ProgramRoots } from "./tagged-program.js";
import {
  importExtensionOf,
  optionsForReading,
  parseProjects,
  standaloneOptions,
  withImportedFiles,
  type ParsedProject,
} from "./tsconfig.js";

/** What to read for one generator. */
export interface DeclarationRequest {
  readonly tag: string | undefined;
  /** Types to read besides the tagged ones, each as `FILE#Name` or `PACKAGE#Name`. */
  readonly types: readonly string[];
  /** Asks for signatures and the other details of shapes, and for tagged functions and constants. */
  readonly isDetailed?: boolean | undefined;
}

export interface ProjectDeclarations {
  readonly importExtension: ImportExtension;
  /** One answer for each request. */
  readonly answers: readonly ReadDeclarations[];
}

interface OpenProject {
  /** The tsconfig that has the first tagged file. */
  readonly main: ParsedProject | undefined;
  readonly projects: readonly ParsedProject[];
  readonly programs: readonly TaggedProgram[];
  readonly namedTypes: Map<string, ReadDeclarations>;
}

/** Reads tagged declarations with a compiler of its own, which must be closed. */
export class ProjectReader {
  private readonly dir: string;
  private readonly host: SourceHost;
  private readonly api: API;
  private opened: OpenProject | undefined;

  constructor(dir: string, host: SourceHost) {
    this.dir = dir;
    this.host = host;
    this.api = startCompiler(dir, host.callbacks);
  }

  read(tsconfig: string, requests: readonly DeclarationRequest[]): ProjectDeclarations {
    try {
      return this.answer(tsconfig, requests);
    } catch (error) {
      throw explainedFailure(error);
    }
  }

  private answer(tsconfig: string, requests: readonly DeclarationRequest[]): ProjectDeclarations {
    const { main, programs, namedTypes } = (this.opened ??= inStage("reading types", () => this.open(tsconfig)));
    const named = (reference: string, isDetailed: boolean): ReadDeclarations => {
      const question = `${reference} ${isDetailed}`;
      const read = namedTypes.get(question) ?? this.readTypeIn(main, reference, isDetailed);
      namedTypes.set(question, read);
      return read;
    };
    const answers = requests.map(({ tag, types, isDetailed = false }) =>
      joinDeclarations([
        ...programs.flatMap((program) => (tag === undefined ? [] : program.read(tag, isDetailed))),
        ...types.map((reference) => named(reference, isDetailed)),
      ]),
    );
    return { importExtension: main ? importExtensionOf(main) : ".js", answers };
  }

  /** Reads one type, with the project's compiler options if there is a project. */
  readType(tsconfig: string, reference: string): ReadDeclarations {
    const projects = existsSync(path.resolve(this.dir, tsconfig))
      ? parseProjects(this.api, this.dir, tsconfig, this.host.inputs)
      : [];
    return this.readTypeIn(projects.find(({ fileNames }) => fileNames.length > 0) ?? projects[0], reference);
  }

  /** The TypeScript files of the project that was read, generated ones included. */
  files(): string[] {
    const files = this.opened?.projects.flatMap(({ fileNames }) => fileNames) ?? [];
    return files.filter((file) => SOURCE_FILE.test(file));
  }

  prepareForUpdates(): void {
    for (const program of this.opened?.programs ?? []) program.prepareForUpdates();
  }

  /** Takes in edits to the text of source files. It says no if they may change more than that. */
  update(changed: readonly string[]): boolean {
    const sources = new Set(this.files());
    const { opened } = this;
    if (!opened || opened.projects.some(({ listsRootsOnly }) => listsRootsOnly)) return false;
    if (!changed.every((file) => sources.has(file) && !this.host.inputs.roleOf(file)?.isGlobal)) return false;
    for (const program of opened.programs) program.update(changed);
    opened.namedTypes.clear();
    return true;
  }

  /** Makes the next reading start from the disk. */
  forget(): void {
    for (const program of this.opened?.programs ?? []) program.dispose();
    this.opened = undefined;
  }

  close(): void {
    closeCompiler(this.api);
  }

  private open(tsconfig: string): OpenProject {
    // A referenced project outside the directory is another package, with generated files of its own.
    const projects = parseProjects(this.api, this.dir, tsconfig, this.host.inputs)
      .filter(({ file }, index) => index === 0 || !relativePath(this.dir, file).startsWith(".."))
      .map((project) => withImportedFiles(this.api, this.dir, project));
    const done = new Set<string>();
    const programs: TaggedProgram[] = [];
    let main: ParsedProject | undefined;
    for (const project of projects) {
      const roots = this.rootsOf(project, done);
      if (roots.tagged.size === 0) continue;
      for (const file of roots.tagged.keys()) done.add(file);
      main ??= project;
      programs.push(new TaggedProgram(this.api, this.dir, project, roots));
    }
    main ??= projects.find(({ fileNames }) => fileNames.length > 0) ?? projects[0];
    return { main, projects, programs, namedTypes: new Map() };
  }

  private rootsOf({ fileNames }: ParsedProject, done: ReadonlySet<string> = new Set()): ProgramRoots {
    const tagged = new Map<string, readonly string[]>();
    const globals: string[] = [];
    for (const file of fileNames.filter((name) => SOURCE_FILE.test(name)).sort(compareText)) {
      const { tags = [], isGlobal } = this.host.inputs.roleOf(file) ?? {};
      if (tags.length > 0 && !done.has(file)) tagged.set(file, tags);
      if (isGlobal) globals.push(file);
    }
    return { tagged, globals: [...new Set([...globals, ...this.host.globalsAmong(this.host.generated)])] };
  }

  private readTypeIn(project: ParsedProject | undefined, reference: string, isDetailed = false): ReadDeclarations {
    const options = project ? optionsForReading(project) : standaloneOptions(this.dir);
    const globals = project ? this.rootsOf(project).globals : [];
    return readNamedType(this.api, this.dir, options, globals, reference, isDetailed);
  }
}

/** For a command that reads once and generates nothing. */
export function withProjectReader<Result>(
  dir: string,
  tags: readonly string[],
  use: (reader: ProjectReader) => Result,
): Result {
  const reader = new ProjectReader(dir, new SourceHost(dir, new Inputs({ tags }), { showsGenerated: true }));
  try {
    return use(reader);
  } finally {
    reader.close();
  }
}

export function readProject(dir: string, tsconfig: string, request: DeclarationRequest): ReadDeclarations {
  const tags = request.tag === undefined ? [] : [request.tag];
  return withProjectReader(dir, tags, (reader) => joinDeclarations(reader.read(tsconfig, [request]).answers));
}
