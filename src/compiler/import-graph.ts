import path from "node:path";
import { isStringLiteralLikeNode } from "typescript/ast";
import type { ProgramReader } from "./program-reader.js";

/** The files that a file imports, then the names in its reference directives. */
function importsOf({ program }: ProgramReader, file: string): string[] {
  const source = program.getSourceFile(file);
  if (source === undefined) return [];
  const { imports, referencedFiles, typeReferenceDirectives, libReferenceDirectives } = source;
  return [
    ...imports
      .filter(isStringLiteralLikeNode)
      .flatMap((literal) => program.getResolvedModuleFromModuleSpecifier(literal)?.resolvedFileName ?? []),
    ...[...typeReferenceDirectives, ...libReferenceDirectives].map(({ fileName }) => `bundled:${fileName}`),
    ...referencedFiles.map(({ fileName }) => path.posix.join(path.posix.dirname(file), fileName)),
  ];
}

/** Which of a program's own files import which. */
export class ImportGraph {
  private readonly imports = new Map<string, readonly string[]>();

  /** Reads the imports of whatever the roots lead to and is not known yet. */
  explore(reader: ProgramReader, roots: readonly string[]): void {
    const files = new Set(roots);
    for (const file of files) {
      if (this.imports.has(file) || reader.isForeignFile(file)) continue;
      const imports = importsOf(reader, file);
      this.imports.set(file, imports);
      for (const imported of imports) files.add(imported);
    }
  }

  /**
   * The changed files and all that lead to them. Nothing if that is not all they affect: with other imports, global
   * declarations may have come or gone.
   */
  update(reader: ProgramReader, changed: readonly string[]): ReadonlySet<string> | undefined {
    const known = changed.filter((file) => this.imports.has(file));
    const isSame = (file: string): boolean => String(this.imports.get(file)) === String(importsOf(reader, file));
    const isInProgram = (file: string): boolean => reader.program.getSourceFile(file) !== undefined;
    if (!known.every(isSame) || changed.some((file) => !this.imports.has(file) && isInProgram(file))) {
      this.imports.clear();
      return undefined;
    }
    const importers = new Map<string, string[]>();
    for (const [file, imports] of this.imports) {
      for (const imported of imports) {
        const files = importers.get(imported) ?? [];
        importers.set(imported, files);
        files.push(file);
      }
    }
    const affected = new Set(known);
    for (const file of affected) for (const importer of importers.get(file) ?? []) affected.add(importer);
    return affected;
  }
}
