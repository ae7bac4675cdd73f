import path from "node:path";
import { ScriptTarget, type API, type CompilerOptions } from "typescript/sync";
import { ancestorsOf, relativePath } from "../core/paths.js";
import { DECLARATION_FILE } from "../inputs/source-role.js";
import { optionsForReading, parseProjects, standaloneOptions, type ParsedProject } from "./tsconfig.js";

/** What one tsconfig builds, and where to. Paths are absolute, in the form of the operating system. */
export interface BuildProject {
  /** The folder of the tsconfig. */
  readonly dir: string;
  readonly files: ReadonlySet<string>;
  readonly rootDir: string;
  /** `declarationDir` and `outDir`, where they are set. */
  readonly outputs: readonly string[];
  readonly allowsJs: boolean;
  readonly emitsDeclarations: boolean;
  /** Whether it sees every installed `@types` package. */
  readonly hasAutomaticTypes: boolean;
  readonly options: CompilerOptions;
}

/** What differs between the versions of the compiler that projects build with. */
export interface OwnCompiler {
  /** Before version 6, `strict` was off unless asked for, and without `types` all were loaded. Both show in inferred types. */
  readonly isBefore6: boolean;
}

function commonFolder(files: readonly string[]): string | undefined {
  const [first] = files;
  return (
    first && ancestorsOf(path.dirname(first)).find((dir) => files.every((file) => file.startsWith(dir + path.sep)))
  );
}

function buildProject(project: ParsedProject, { isBefore6 }: OwnCompiler): BuildProject {
  const { options, fileNames } = project;
  const dir = path.dirname(project.file);
  const files = fileNames.map((file) => path.resolve(file));
  const inferred = options.composite ? dir : commonFolder(files.filter((file) => !DECLARATION_FILE.test(file)));
  // An `outDir` in an installed base is a placeholder, which the tool that it belongs to replaces.
  const outputs = [options.declarationDir, options.outDir].flatMap((output) => (output ? path.resolve(output) : []));
  const strict = options.strict ?? !isBefore6;
  return {
    dir,
    files: new Set(files),
    rootDir: path.resolve(options.rootDir ?? inferred ?? dir),
    outputs: outputs.filter((output) => !relativePath(dir, output).split("/").includes("node_modules")),
    allowsJs: options.allowJs ?? options.checkJs ?? false,
    emitsDeclarations: Boolean(options.declaration || options.composite),
    hasAutomaticTypes: isBefore6 && options.types === undefined,
    options: {
      ...optionsForReading(project),
      strict,
      strictNullChecks: options.strictNullChecks ?? strict,
      ...(options.target !== undefined && options.target < ScriptTarget.ES2015 && { target: ScriptTarget.ES2015 }),
    },
  };
}

/** The projects of these tsconfig files and those that they refer to; with none, one that has default options. */
export function readBuildProjects(
  api: API,
  root: string,
  configs: readonly string[],
  compiler: OwnCompiler,
): BuildProject[] {
  const parsed = configs.flatMap((config) => parseProjects(api, root, relativePath(root, config)));
  const distinct = parsed.filter(({ file }, index) => parsed.findIndex((other) => other.file === file) === index);
  const filled = distinct.filter(({ fileNames }) => fileNames.length > 0);
  const projects = (filled.length > 0 ? filled : distinct).map((project) => buildProject(project, compiler));
  if (projects.length > 0) return projects;
  const flags = { allowsJs: false, emitsDeclarations: false, hasAutomaticTypes: compiler.isBefore6 };
  return [{ dir: root, files: new Set(), rootDir: root, outputs: [], ...flags, options: standaloneOptions(root) }];
}
