import path from "node:path";
import { JsxEmit, ModuleKind, type API, type CompilerOptions, type ModuleResolutionEntry } from "typescript/sync";
import { groupBy } from "../../core/lists.js";
import { ancestorsOf, isFile, toPosix } from "../../core/paths.js";
import { optionsForReading, parseProjects, standaloneOptions } from "../tsconfig.js";
import { resolveImports } from "./resolve-imports.js";

/** Some of a consumer's files, as their own tsconfig would have them compiled. */
export interface UsageProject {
  readonly files: readonly string[];
  /** Declaration files of the tsconfig, which may declare globals. */
  readonly ambient: readonly string[];
  readonly options: CompilerOptions;
}

/** An import that is to lead to the version which is tried, in place of what is installed. */
export interface Redirect {
  readonly written: string;
  /** The folder of the files that have it; any, if there is none. */
  readonly dir?: string;
  /** What a consumer would import that entry by. */
  readonly specifier: string;
}

const CHECKING: CompilerOptions = { noEmit: true, allowJs: true, checkJs: true, noCheck: false };

function tsconfigAbove(file: string): string | undefined {
  return ancestorsOf(path.dirname(file))
    .flatMap((dir) => ["tsconfig.json", "jsconfig.json"].map((name) => path.join(dir, name)))
    .find(isFile);
}

/** Sorts files by the nearest tsconfig, or by the project among its references that has them. */
export function usageProjects(api: API, files: readonly string[]): UsageProject[] {
  return groupBy(files.map(toPosix), (file) => tsconfigAbove(file) ?? "").flatMap((group): UsageProject[] => {
    const tsconfig = tsconfigAbove(group[0]);
    if (tsconfig === undefined) {
      const options = { ...standaloneOptions(path.dirname(group[0])), jsx: JsxEmit.Preserve, ...CHECKING };
      return [{ files: group, ambient: [], options }];
    }
    const projects = parseProjects(api, path.dirname(tsconfig), tsconfig);
    const owners = new Map(projects.toReversed().flatMap((one) => one.fileNames.map((name) => [name, one] as const)));
    const usual = projects.find(({ fileNames }) => fileNames.length > 0) ?? projects[0];
    return groupBy(group, (file) => (owners.get(file) ?? usual)?.file ?? "").flatMap((own) => {
      const project = owners.get(own[0]) ?? usual;
      if (project === undefined) return [];
      const { strictNullChecks, jsx = JsxEmit.Preserve } = project.options;
      return {
        files: own,
        ambient: project.fileNames.filter((name) => /\.d\.[cm]?ts$/.test(name)),
        options: { ...optionsForReading(project), strictNullChecks, jsx, ...CHECKING },
      };
    });
  });
}

/** The file that each import leads to in the project as it is. */
export function resolveAsProject(
  api: API,
  { options }: UsageProject,
  imports: readonly { readonly written: string; readonly dir: string }[],
): (string | undefined)[] {
  const resolver = api.createModuleResolver(options);
  return imports.map(
    ({ written, dir }) => resolver.resolveModuleName(written, dir, ModuleKind.ESNext).resolvedModule?.resolvedFileName,
  );
}

/**
 * What the redirected imports lead to from the folder of a `consumer`. They are listed beforehand, as the compiler
 * resolves in parallel, and a callback that asks it something can then wait for ever.
 */
export function redirectedImports(
  api: API,
  { options }: UsageProject,
  redirects: readonly Redirect[],
  consumer: string,
): ModuleResolutionEntry[] {
  const modes = [ModuleKind.ESNext, ModuleKind.CommonJS] as const;
  const withoutAliases = { ...options, paths: undefined };
  const wanted = redirects.flatMap((redirect) => modes.map((mode) => ({ ...redirect, mode })));
  const requests = wanted.map(({ specifier, mode }) => ({
    specifier,
    isRequire: mode === ModuleKind.CommonJS,
    options: withoutAliases,
  }));
  const files = resolveImports(api, consumer, requests);
  return wanted.flatMap(({ written, dir, mode }, index) => {
    // Without a package id, the compiler cannot take it for an installed copy of the same number.
    const entry = { moduleName: written, containingDirectory: dir, result: { resolvedFileName: files[index] } };
    return mode === ModuleKind.ESNext
      ? [entry, { ...entry, resolutionMode: mode }]
      : [{ ...entry, resolutionMode: mode }];
  });
}
