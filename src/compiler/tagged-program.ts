import type { API, Program, Snapshot } from "typescript/sync";
import { hasDefault } from "../shape/shape.js";
import { readTagged, type ReadDeclarations } from "./declarations.js";
import { ImportGraph } from "./import-graph.js";
import { readNamedType } from "./named-type.js";
import { ProgramReader } from "./program-reader.js";
import { optionsForReading, type ParsedProject } from "./tsconfig.js";
import { TypeWriter } from "./type-writer.js";

export interface ProgramRoots {
  /** For each tagged file, its tags. */
  readonly tagged: ReadonlyMap<string, readonly string[]>;
  readonly globals: readonly string[];
}

/** A program of only the tagged files and their imports, however large the project. It reads each file once. */
export class TaggedProgram {
  private readonly api: API;
  private readonly dir: string;
  private readonly project: ParsedProject;
  private readonly roots: ProgramRoots;
  /** By file, then by what was asked. */
  private readonly answers = new Map<string, Map<string, ReadDeclarations>>();
  private snapshot: Snapshot;
  private program: Program;
  private graph: ImportGraph | undefined;

  constructor(api: API, dir: string, project: ParsedProject, roots: ProgramRoots) {
    this.api = api;
    this.dir = dir;
    this.project = project;
    this.roots = roots;
    const rootFiles = [...new Set([...roots.tagged.keys(), ...roots.globals])];
    const snapshot = api.createSnapshot({
      createPrograms: [{ rootFiles, compilerOptions: optionsForReading(project) }],
    });
    this.snapshot = snapshot;
    this.program = snapshot.operation.createdPrograms[0];
  }

  /** The declarations with a tag, file by file. */
  read(tag: string, isDetailed: boolean): ReadDeclarations[] {
    const reader = new ProgramReader(this.dir, this.program);
    const question = `${tag} ${isDetailed}`;
    return [...this.roots.tagged].flatMap(([file, tags]) => {
      if (!tags.includes(tag)) return [];
      const known = this.answers.get(file) ?? new Map<string, ReadDeclarations>();
      const answer = known.get(question) ?? this.readFile(reader, file, tag, isDetailed);
      this.answers.set(file, known.set(question, answer));
      return answer;
    });
  }

  /** Learns which files each tagged file rests on, so that an update can keep the answers for the others. */
  prepareForUpdates(): void {
    this.graph ??= new ImportGraph();
    this.graph.explore(new ProgramReader(this.dir, this.program), this.program.getRootFileNames());
  }

  /** Takes in edits to source files. */
  update(changed: readonly string[]): void {
    const next = this.snapshot.update({ fileNotifications: { changed: [...changed] }, ensurePrograms: true });
    const program = next.getProgram(this.program.id);
    this.snapshot.dispose();
    this.snapshot = next;
    if (program === undefined) throw new Error("the compiler lost a program in an update");
    this.program = program;

    const affected = this.graph?.update(new ProgramReader(this.dir, program), changed);
    if (affected === undefined || this.roots.globals.some((file) => affected.has(file))) this.answers.clear();
    else for (const file of affected) this.answers.delete(file);
  }

  dispose(): void {
    this.snapshot.dispose();
  }

  private readFile(reader: ProgramReader, file: string, tag: string, isDetailed: boolean): ReadDeclarations {
    const source = this.program.getSourceFile(file);
    if (source === undefined) return { declarations: [], findings: [] };
    const writer = isDetailed ? TypeWriter.for(this.api, reader, source) : undefined;
    return this.withDefaultUses(readTagged(reader, source, tag, writer), isDetailed);
  }

  /** The members of `Partial<T>` are known only in a use of the type, which takes a program of its own. */
  private withDefaultUses(read: ReadDeclarations, isDetailed: boolean): ReadDeclarations {
    const declarations = read.declarations.map((declaration) => {
      const { typeParameters, module, exportPath } = declaration;
      if (typeParameters.length === 0 || !typeParameters.every(hasDefault)) return declaration;
      const [options, reference] = [optionsForReading(this.project), `${module}#${exportPath.join(".")}`];
      const [used] = readNamedType(this.api, this.dir, options, this.roots.globals, reference, isDetailed).declarations;
      return used
        ? { ...declaration, withDefaults: { shape: used.shape, definitions: used.definitions } }
        : declaration;
    });
    return { ...read, declarations };
  }
}
