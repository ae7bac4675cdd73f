import path from "node:path";
import { createFileSystemLayer } from "typescript/fs";
import { all, ModuleKind, type API, type CompilerOptions } from "typescript/sync";
import { toPosix } from "../../core/paths.js";

export interface ImportRequest {
  readonly specifier: string;
  readonly isRequire: boolean;
  /** Requests that have the same object here are resolved together. */
  readonly options: CompilerOptions;
}

/**
 * The file that each import in `dir` leads to. A module resolver parses package.json anew for every request, which is
 * quadratic in a package's entries. A program parses it once, so the imports are put in programs that load nothing.
 */
export function resolveImports(api: API, dir: string, requests: readonly ImportRequest[]): (string | undefined)[] {
  if (requests.length === 0) return [];
  const settings = [...new Set(requests.map(({ options }) => options))];
  const fileOf = ({ options, isRequire }: ImportRequest): string =>
    toPosix(path.join(dir, `imports-${settings.indexOf(options)}.${isRequire ? "cts" : "mts"}`));
  const texts = new Map<string, string>();
  for (const request of requests) {
    const file = fileOf(request);
    texts.set(file, `${texts.get(file) ?? ""}import {} from ${JSON.stringify(request.specifier)};\n`);
  }
  const snapshot = api.createSnapshot({
    fileSystem: createFileSystemLayer([...texts]),
    createPrograms: settings.map((options) => ({
      rootFiles: [...new Set(requests.filter((request) => request.options === options).map(fileOf))],
      compilerOptions: { ...options, noLib: true, noResolve: true },
    })),
  });
  try {
    const lookups = requests.map((request) => {
      const program = snapshot.operation.createdPrograms[settings.indexOf(request.options)];
      if (program === undefined) throw new Error("the compiler made fewer programs than it was asked for");
      const mode = request.isRequire ? ModuleKind.CommonJS : ModuleKind.ESNext;
      return program.getResolvedModule.gen(fileOf(request), request.specifier, mode);
    });
    const [modules] = api.batch(all(...lookups));
    return modules.map((module) => module?.resolvedFileName);
  } finally {
    snapshot.dispose();
  }
}
