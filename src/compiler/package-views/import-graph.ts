import { isStringLiteral, type SourceFile, type StringLiteral } from "typescript/ast";
import type { Symbol } from "typescript/sync";
import type { PackageProgram } from "./package-program.js";

interface Import {
  readonly file: SourceFile;
  readonly literal: StringLiteral;
  /** The module, if it resolves. */
  readonly target: Symbol | undefined;
}

const known = new WeakMap<PackageProgram, readonly Import[]>();

function readImports(program: PackageProgram): Import[] {
  const imports = program
    .ownFiles()
    .flatMap((file) => file.imports.filter(isStringLiteral).map((literal) => ({ file, literal })));
  const targets = imports.length > 0 ? program.checker.getSymbolAtLocation(imports.map(({ literal }) => literal)) : [];
  return imports.map((item, index) => ({ ...item, target: targets[index] }));
}

/** Every import and re-export in the package's own files. */
export function importsOf(program: PackageProgram): readonly Import[] {
  const imports = known.get(program) ?? readImports(program);
  known.set(program, imports);
  return imports;
}

/** For each own file that has `declare module` or `declare global`: the names of the files whose import loads it. */
export function loadersOfAugmentations(program: PackageProgram): Set<string>[] {
  const augmenting = program.ownFiles().filter(({ text }) => /^\s*declare\s+(module|global)\b/m.test(text));
  const importers = new Map<string, SourceFile[]>();
  for (const { file, target } of augmenting.length > 0 ? importsOf(program) : []) {
    // The later declarations of a module are its augmentations, which importing it does not load.
    const path = target?.declarations[0]?.path ?? "";
    const files = importers.get(path) ?? [];
    importers.set(path, files);
    files.push(file);
  }
  return augmenting.map((start) => {
    const loaders = new Set([start]);
    for (const { path } of loaders) for (const file of importers.get(path) ?? []) loaders.add(file);
    return new Set(Array.from(loaders, ({ fileName }) => fileName));
  });
}
