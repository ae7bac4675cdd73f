import path from "node:path";
import { JsxEmit, type API, type CompilerOptions, type ModuleResolver, type ResolvedModule } from "typescript/sync";
import { groupBy } from "../../core/lists.js";
import { ancestorsOf, isFile, isInside, toPosix } from "../../core/paths.js";
import { optionsForReading, parseProjects, standaloneOptions } from "../tsconfig.js";

/** Some of a consumer's files, as their own tsconfig would have them compiled. */
export interface UsageProject {
  readonly files: readonly string[];
  /** Declaration files of the tsconfig, which may declare globals. */
  readonly ambient: readonly string[];
  readonly options: CompilerOptions;
}

/** Where the imports of a package are to lead instead of to what is installed. */
export interface Redirection {
  readonly name: string;
  /** The folder of the version to use, and one from which its name leads there. */
  readonly root: string;
  readonly consumer: string;
  /** The specifier of each of the package's entries in the working tree, which its own tests import by path. */
  readonly entries: ReadonlyMap<string, string>;
  readonly onImport: () => void;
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

/** Resolves as the project does, but for the one package, whoever imports it. */
export function redirectingResolver(api: API, project: UsageProject, redirection: Redirection): ModuleResolver {
  const { options, files } = project;
  const ownFolders = new Set(files.map((file) => path.posix.dirname(file)));
  const { name, root, consumer, entries, onImport } = redirection;
  const usual = api.createModuleResolver(options);
  const withoutAliases = api.createModuleResolver({ ...options, paths: undefined });
  return api.createModuleResolver(options, {
    resolveModuleName: (written, dir, mode, { snapshot }) => {
      const from = (resolver: ModuleResolver, specifier: string, folder: string): ResolvedModule | undefined =>
        resolver.resolveModuleName(specifier, toPosix(folder), mode, { snapshot }).resolvedModule;
      // The package's own imports follow no alias of the consumer.
      const isOfPackage = isInside(root, dir) && !ownFolders.has(dir);
      if (isOfPackage) return from(withoutAliases, written, dir);
      const isByName = written === name || written.startsWith(`${name}/`);
      const found = isByName ? undefined : from(usual, written, dir);
      const specifier = isByName ? written : entries.get(found?.resolvedFileName ?? "");
      if (specifier === undefined) return found;
      onImport();
      // Without its id, the compiler cannot take it for an installed copy of the same number.
      const file = from(withoutAliases, specifier, consumer)?.resolvedFileName;
      return file === undefined ? undefined : { resolvedFileName: file };
    },
  });
}
