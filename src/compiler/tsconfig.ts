import { existsSync } from "node:fs";
import path from "node:path";
import { ModuleKind, ModuleResolutionKind, type API, type CompilerOptions, type Diagnostic } from "typescript/sync";
import { NotApplicable, TypepactError } from "../core/errors.js";
import { describePlace, type Place } from "../core/finding.js";
import { readManifest } from "../core/manifest.js";
import { ancestorsOf, relativePath, toPosix } from "../core/paths.js";
import { objectOrEmpty, readJsonIfPresent, textOrUndefined, textsIn } from "../core/read.js";
import type { ImportExtension } from "../core/source-text.js";
import { Inputs } from "../inputs/inputs.js";

/** One tsconfig, as the compiler understood it. */
export interface ParsedProject {
  readonly file: string;
  readonly fileNames: readonly string[];
  readonly options: CompilerOptions;
  /** Set when it names single files, and leaves the rest to their imports. */
  readonly listsRootsOnly: boolean;
}

/** Syntax errors, and a base that cannot be found or read. Options that this compiler does not know do no harm. */
function isFatal({ code }: Diagnostic): boolean {
  return code < 2000 || [5012, 5083, 5092, 6053, 18000].includes(code);
}

export function placeOfDiagnostic(dir: string, { fileName, startPosition }: Diagnostic): Place | undefined {
  if (fileName === undefined) return undefined;
  const position = startPosition && { line: startPosition.line + 1, column: startPosition.character + 1 };
  return { file: relativePath(dir, fileName), ...position };
}

/** The tsconfig and, after it, each project that it refers to. */
export function parseProjects(
  api: API,
  dir: string,
  tsconfig: string,
  inputs = new Inputs({ tags: [] }),
): ParsedProject[] {
  const isFile = (file: string): boolean => inputs.record("file", file) !== "";
  if (!isFile(path.resolve(dir, tsconfig))) {
    throw new NotApplicable(
      `there is no ${tsconfig} in ${dir}; run this in a TypeScript project, name one with -C, or create one with "npx tsc --init"`,
    );
  }
  const projects: ParsedProject[] = [];
  const queue = new Set([path.resolve(dir, tsconfig)]);
  for (const file of queue) {
    const { fileNames, options, errors, raw, projectReferences = [] } = api.parseConfigFile(file);
    // The compiler reads broken JSON as far as it can, and says nothing.
    readJsonIfPresent(file, relativePath(dir, file));
    const fatal = errors.find(isFatal);
    if (fatal) {
      const place = describePlace(placeOfDiagnostic(dir, fatal) ?? { file: relativePath(dir, file) });
      const remedy = fatal.code < 2000 ? "Mend the JSON." : "Correct the path, or install the project's dependencies.";
      throw new TypepactError(`${place}: ${fatal.text} ${remedy}`);
    }
    const { files, include } = objectOrEmpty(raw);
    const isRoot = (pattern: string): boolean => /^[^*?]*(\.[cm]?tsx?|\.json)$|\.d\.ts$/.test(pattern);
    const listsRootsOnly = (files ?? include) !== undefined && textsIn(include).every(isRoot) && fileNames.length > 0;
    inputs.record("content", path.join(path.dirname(file), "package.json"));
    // Whether Node's types are installed decides the options for reading.
    for (const folder of nodeTypesFolders(path.dirname(file))) inputs.record("directory", folder);
    projects.push({ file, fileNames, options, listsRootsOnly });
    for (const reference of projectReferences) {
      const target = isFile(reference.path) ? reference.path : path.join(reference.path, "tsconfig.json");
      if (isFile(target)) queue.add(path.resolve(target));
    }
  }
  return projects;
}

/** This compiler dropped `baseUrl`; absolute `paths` say the same. */
function absolutePaths(options: CompilerOptions): Record<string, string[]> | undefined {
  const legacy = objectOrEmpty(options);
  const baseUrl = textOrUndefined(legacy["baseUrl"]);
  const base = baseUrl ?? textOrUndefined(legacy["pathsBasePath"]);
  if (base === undefined) return options.paths;
  const absolute = (target: string): string => toPosix(path.resolve(base, target));
  const paths = Object.entries(options.paths ?? {}).map(
    ([pattern, targets]) => [pattern, targets.map(absolute)] as const,
  );
  return { ...(baseUrl === undefined ? {} : { "*": [absolute("*")] }), ...Object.fromEntries(paths) };
}

function nodeTypesFolders(dir: string): string[] {
  return ancestorsOf(dir).map((above) => path.join(above, "node_modules/@types/node"));
}

export function nodeTypesAt(dir: string): string[] {
  return nodeTypesFolders(dir).some(existsSync) ? ["node"] : [];
}

/** A project's options, brought up to date, and set so that types keep their `null` and `undefined`. */
export function optionsForReading({ file, options }: ParsedProject): CompilerOptions {
  return {
    ...options,
    paths: absolutePaths(options),
    types: options.types ?? (options.typeRoots ? ["*"] : nodeTypesAt(path.dirname(file))),
    // This compiler dropped `node10` too, which differs from what takes its place by not knowing `exports`.
    ...(options.moduleResolution === ModuleResolutionKind.Node10 && { resolvePackageJsonExports: false }),
    strictNullChecks: true,
    skipLibCheck: true,
  };
}

/** The project with all its own files, also where the tsconfig names only an entry point. */
export function withImportedFiles(api: API, dir: string, project: ParsedProject): ParsedProject {
  if (!project.listsRootsOnly) return project;
  const program = api.createProgram(project.fileNames, { ...optionsForReading(project), noLib: true, types: [] });
  const imported = program
    .getSourceFileNames()
    .filter((file) => !/^\.\.\/|node_modules\//.test(relativePath(dir, file)));
  program.dispose();
  return { ...project, fileNames: [...new Set([...project.fileNames, ...imported])] };
}

/** Options for reading types where there is no tsconfig. */
export function standaloneOptions(dir: string): CompilerOptions {
  return {
    module: ModuleKind.Preserve,
    moduleResolution: ModuleResolutionKind.Bundler,
    customConditions: ["node"],
    strict: true,
    skipLibCheck: true,
    noEmit: true,
    allowImportingTsExtensions: true,
    types: nodeTypesAt(dir),
  };
}

export function importExtensionOf({ file, options }: ParsedProject): ImportExtension {
  if (options.allowImportingTsExtensions || options.rewriteRelativeImportExtensions) return ".ts";
  const { module = ModuleKind.None, moduleResolution, noEmit } = options;
  if (module >= ModuleKind.Node16 && module <= ModuleKind.NodeNext) return ".js";
  // Not every bundler or test runner maps `.js` back to `.ts`.
  if (module === ModuleKind.CommonJS || (noEmit && moduleResolution === ModuleResolutionKind.Bundler)) return "";
  return module === ModuleKind.None && readManifest(path.dirname(file))?.["type"] !== "module" ? "" : ".js";
}
