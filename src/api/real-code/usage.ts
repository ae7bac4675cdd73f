import { toPosix } from "../../core/paths.js";
import { subjectOfTypes } from "../sources/specifiers.js";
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

/** Compiles a consumer's code against both versions. */
export function tryUsage({ files }: UsageCode, before: Surface, after: Surface): UsageTrial {
  let importsIt = false;
  const redirection = {
    name: subjectOfTypes(before.installed.name),
    entries: entriesByFile([before, after]),
    onImport: (): void => void (importsIt = true),
  };
  const errors = after.consumer.usageProjects(files).flatMap((project) => {
    const found = after.consumer.withUsage(project, redirection, (code) => code.errorsIn(project.files));
    return found.length === 0 ? [] : before.consumer.withUsage(project, redirection, (old) => newErrors(found, old));
  });
  return { errors, importsIt };
}
