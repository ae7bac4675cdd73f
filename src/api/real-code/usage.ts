import { readFileSync } from "node:fs";
import path from "node:path";
import type { Redirect, UsageProject } from "../../compiler/package-views/usage-project.js";
import { uniqueBy } from "../../core/lists.js";
import { toPosix } from "../../core/paths.js";
import { packageNameOf, specifiersIn, subjectOfTypes } from "../sources/specifiers.js";
import type { Surface } from "../surface/surface.js";
import { newErrors, type NewError } from "./new-errors.js";

/** The code that `--usage` names. */
export interface UsageCode {
  /** Real paths. */
  readonly files: readonly string[];
  /** What they are shown relative to. */
  readonly dir: string;
}

export interface UsageTrial {
  readonly errors: readonly NewError[];
  /** Whether any of the code imports the package. If not, nothing was tried. */
  readonly importsIt: boolean;
}

/** A package's own tests import its entries by their paths. */
function entriesByFile(surfaces: readonly Surface[]): Map<string, string> {
  return new Map(
    surfaces.flatMap(({ entries, installed }) =>
      entries
        .toSorted((a, b) => b.specifier.length - a.specifier.length)
        .flatMap(({ files, specifier }) =>
          Array.from(files.values(), (file) => [toPosix(installed.sourceOf?.(file) ?? file), specifier] as const),
        ),
    ),
  );
}

function importsOf({ files }: UsageProject): { readonly written: string; readonly dir: string }[] {
  // Specifiers are ASCII, so dropping zero bytes is enough to see through UTF-16.
  const imports = files.flatMap((file) =>
    specifiersIn(readFileSync(file, "latin1").replaceAll("\0", "")).map((written) => ({
      written,
      dir: path.posix.dirname(file),
    })),
  );
  return uniqueBy(imports, ({ written, dir }) => `${dir}\0${written}`);
}

/** The imports that lead to the package: by name from anywhere, and by path from the project's own files. */
function redirectsOf(project: UsageProject, before: Surface, after: Surface): Redirect[] {
  const name = subjectOfTypes(before.installed.name);
  const imports = importsOf(project);
  const isByName = ({ written }: Pick<Redirect, "written">): boolean => packageNameOf(written) === name;
  const specifiers = new Set([
    ...[before, after].flatMap(({ entries }) => entries.map(({ specifier }) => specifier)),
    ...imports.filter(isByName).map(({ written }) => written),
  ]);
  const entries = entriesByFile([before, after]);
  const others = imports.filter((one) => !isByName(one));
  const files = after.consumer.resolveAsProject(project, others);
  return [
    ...Array.from(specifiers, (specifier) => ({ written: specifier, specifier })),
    ...others.flatMap((one, index) => {
      const specifier = entries.get(files[index] ?? "");
      return specifier === undefined ? [] : { ...one, specifier };
    }),
  ];
}

function tryProject(project: UsageProject, before: Surface, after: Surface): UsageTrial {
  const redirects = redirectsOf(project, before, after);
  const [found, importsIt] = after.consumer.withUsage(
    project,
    redirects,
    (code, loadsIt) => [code.errorsIn(project.files), loadsIt] as const,
  );
  if (found.length === 0) return { errors: [], importsIt };
  return before.consumer.withUsage(project, redirects, (old, loadsIt) => ({
    errors: newErrors(found, old),
    importsIt: importsIt || loadsIt,
  }));
}

/** Compiles a consumer's code against both versions. */
export function tryUsage({ files }: UsageCode, before: Surface, after: Surface): UsageTrial {
  const trials = after.consumer.usageProjects(files).map((project) => tryProject(project, before, after));
  return { errors: trials.flatMap(({ errors }) => errors), importsIt: trials.some(({ importsIt }) => importsIt) };
}
