import { existsSync, readFileSync } from "node:fs";
import path from "node:path";
import type { API } from "typescript/sync";
import { relativePath } from "../core/paths.js";
import type { ImportExtension } from "../core/source-text.js";
import { compareText } from "../core/text.js";
import { hasDefault } from "../shape/shape.js";
import { joinDeclarations, readTagged, type ReadDeclarations } from "./declarations.js";
import { readNamedType } from "./named-type.js";
import { ProgramReader } from "./program-reader.js";
import {
  importExtensionOf,
  optionsForReading,
  parseProjects,
  standaloneOptions,
  type ParsedProject,
} from "./tsconfig.js";

/** What to read for one generator. */
export interface DeclarationRequest {
  readonly tag: string;
  /** Types to read besides the tagged ones, each as `FILE#Name` or `PACKAGE#Name`. */
  readonly types: readonly string[];
}

export interface ProjectDeclarations {
  readonly importExtension: ImportExtension;
  /** One answer for each request. */
  readonly answers: readonly ReadDeclarations[];
}

interface SourceText {
  readonly file: string;
  readonly text: string;
}

/** Only tags and keywords are looked for here, so dropping zero bytes is enough to see through UTF-16. */
function readSources({ fileNames }: ParsedProject): SourceText[] {
  return fileNames
    .filter((file) => /\.[cm]?tsx?$/.test(file) && !/\.gen\.[cm]?ts$/.test(file))
    .toSorted(compareText)
    .map((file) => ({ file, text: readFileSync(file, "latin1").replaceAll("\0", "") }));
}

/** Files that can change a type without being imported. */
function globalFiles(sources: readonly SourceText[]): string[] {
  const isGlobal = ({ file, text }: SourceText): boolean =>
    /\.d\.[cm]?ts$/.test(file) || /\bdeclare\s+(global|module)\b/.test(text) || !/\b(import|export)\b/.test(text);
  return sources.filter(isGlobal).map(({ file }) => file);
}

function mentionsTag(text: string, tag: string): boolean {
  const hasWord = (comment: string): boolean => comment.split(/[\s*]+/).includes(`@${tag}`);
  return text.includes(`@${tag}`) && (text.match(/\/\*\*[^]*?\*\//g) ?? []).some(hasWord);
}

/** Reads tagged declarations. The program holds only the tagged files and their imports, however large the project. */
export function readProject(
  api: API,
  dir: string,
  tsconfig: string,
  requests: readonly DeclarationRequest[],
): ProjectDeclarations {
  // A referenced project outside the directory is another package, with generated files of its own.
  const projects = parseProjects(api, dir, tsconfig).filter(
    ({ file }, index) => index === 0 || !path.relative(dir, file).startsWith(".."),
  );
  const parts = requests.map((): ReadDeclarations[] => []);
  const done = new Set<string>();
  let main: ParsedProject | undefined;
  for (const project of projects) {
    const sources = readSources(project);
    const tagged = sources.filter(
      ({ file, text }) => !done.has(file) && requests.some(({ tag }) => mentionsTag(text, tag)),
    );
    if (tagged.length === 0) continue;
    main ??= project;
    const program = api.createProgram(
      [...new Set([...tagged.map(({ file }) => file), ...globalFiles(sources)])],
      optionsForReading(project),
    );
    const reader = new ProgramReader(dir, program);
    for (const { file, text } of tagged) {
      done.add(file);
      const source = program.getSourceFile(file);
      requests.forEach(
        ({ tag }, index) =>
          source &&
          mentionsTag(text, tag) &&
          parts[index]?.push(addDefaultUses(api, dir, project, readTagged(reader, source, tag))),
      );
    }
    program.dispose();
  }
  main ??= projects.find(({ fileNames }) => fileNames.length > 0) ?? projects[0];
  requests.forEach(({ types }, index) => parts[index]?.push(...types.map((type) => readTypeIn(api, dir, main, type))));
  return { importExtension: main ? importExtensionOf(main) : ".js", answers: parts.map(joinDeclarations) };
}

/** The members of `Partial<T>` are known only in a use of the type, which takes a program of its own. */
function addDefaultUses(api: API, dir: string, project: ParsedProject, read: ReadDeclarations): ReadDeclarations {
  const declarations = read.declarations.map((declaration) => {
    const { typeParameters, module, exportPath } = declaration;
    if (typeParameters.length === 0 || !typeParameters.every(hasDefault)) return declaration;
    const [used] = readTypeIn(api, dir, project, `${module}#${exportPath.join(".")}`).declarations;
    return used ? { ...declaration, withDefaults: { shape: used.shape, definitions: used.definitions } } : declaration;
  });
  return { ...read, declarations };
}

function readTypeIn(api: API, dir: string, project: ParsedProject | undefined, reference: string): ReadDeclarations {
  const options = project ? optionsForReading(project) : standaloneOptions(dir);
  return readNamedType(api, dir, options, project ? globalFiles(readSources(project)) : [], reference);
}

/** Reads one type, with the project's compiler options if there is a project. */
export function readType(api: API, dir: string, tsconfig: string, reference: string): ReadDeclarations {
  const projects = existsSync(path.resolve(dir, tsconfig)) ? parseProjects(api, dir, tsconfig) : [];
  return readTypeIn(api, dir, projects.find(({ fileNames }) => fileNames.length > 0) ?? projects[0], reference);
}

/** The top folder that holds most of a project's sources; `src` where that has any, or there are none yet. */
export function sourceRootOf(api: API, dir: string, tsconfig: string): string {
  const counts = new Map<string, number>();
  for (const file of parseProjects(api, dir, tsconfig).flatMap(({ fileNames }) => fileNames)) {
    const [top = "", below] = relativePath(dir, file).split("/");
    const folder = below === undefined ? "." : top;
    if (!/^(\.\.|tests?|__tests__)$/.test(folder)) counts.set(folder, (counts.get(folder) ?? 0) + 1);
  }
  return counts.has("src") ? "src" : ([...counts].sort(([, a], [, b]) => b - a)[0]?.[0] ?? "src");
}
