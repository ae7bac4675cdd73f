import { readdirSync } from "node:fs";
import path from "node:path";
import { ModuleKind, type ModuleResolver } from "typescript/sync";
import { ancestorsOf, isDirectory } from "../core/paths.js";
import type { BuildProject } from "./build-project.js";
import { nodeTypesAt } from "./tsconfig.js";

/** The declaration files that a project's `types` stand for. */
export interface TypePackages {
  readonly files: readonly string[];
  /** The names in `types` that lead nowhere. */
  readonly missing: readonly string[];
}

function installedTypes({ dir, options }: BuildProject): string[] {
  const roots = options.typeRoots ?? ancestorsOf(dir).map((above) => path.join(above, "node_modules/@types"));
  return roots.filter(isDirectory).flatMap((root) => readdirSync(root).filter((name) => !name.startsWith(".")));
}

/**
 * A program that is made from a list of files looks for `types` in the compiler's working directory, and not beside the
 * tsconfig. So they are found here, and given to it as files.
 */
export function findTypePackages(resolver: ModuleResolver, project: BuildProject, isWhole: boolean): TypePackages {
  const { dir, options, hasAutomaticTypes } = project;
  const { types = [] } = options;
  const named = types.filter((name) => name !== "*");
  const all = named.length < types.length || (hasAutomaticTypes && isWhole) ? installedTypes(project) : [];
  // A build often gets Node's types only by way of a tool's, of which an old version is not fetched.
  const usual = isWhole ? nodeTypesAt(dir) : [];
  const from = path.join(dir, "types.ts");
  const found = new Map(
    [...named, ...all, ...usual].map((name) => [
      name,
      resolver.resolveTypeReferenceDirective(name, from, ModuleKind.ESNext).resolvedTypeReferenceDirective
        ?.resolvedFileName,
    ]),
  );
  return {
    files: [...found.values()].flatMap((file) => file || []),
    missing: named.filter((name) => !found.get(name)),
  };
}
