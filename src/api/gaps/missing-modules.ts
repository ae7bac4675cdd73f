import { isBuiltin } from "node:module";
import { missingModules } from "../../compiler/package-views/ambient.js";
import { rangesIn } from "../../core/manifest.js";
import { groupBy } from "../../core/lists.js";
import { listFirst } from "../../core/strings.js";
import { undecidedPackage, unreadEntry, type UndecidedChange } from "../change.js";
import { packageNameOf } from "../sources/specifiers.js";
import type { Surface } from "../surface/surface.js";
import type { Reading } from "./reading.js";

/** A component, a style sheet or a picture, which only a bundler's plug-in can read. */
const FOREIGN_FILE = /\.(vue|svelte|astro|mdx?|s?css|less|svg|png|wasm|html)(\?.*)?$/;

const MOST_FILES = 2;

function rangeOf({ offer }: Surface, specifier: string): string | undefined {
  const name = packageNameOf(specifier) ?? "";
  const ranges = rangesIn(offer.manifest);
  return ranges.get(name) ?? ranges.get(`@types/${name}`);
}

/** Versions that ask the registry for the same range get the same package. A range says nothing about a sibling. */
function isSamePackage(readings: readonly Reading[], specifier: string): boolean {
  if (readings.some(({ linked }) => linked.has(packageNameOf(specifier) ?? ""))) return false;
  const [first, ...others] = readings.map(({ surface }) => rangeOf(surface, specifier));
  return (
    first !== undefined &&
    !/^(workspace|file|link|portal|catalog):/.test(first) &&
    others.every((range) => range === first)
  );
}

interface MissingImport {
  readonly specifier: string;
  /** The importing file, as users know it. */
  readonly file: string;
  readonly remedy: string;
  /** Whether the user has only to generate a file. */
  readonly isMendable: boolean;
}

function missingIn({ surface, isProject }: Reading, readings: readonly Reading[]): MissingImport[] {
  return missingModules(surface.program).flatMap(({ specifier, file, isExpected }) => {
    if (isExpected || isBuiltin(specifier) || isSamePackage(readings, specifier)) return [];
    const { sourceOf, shownPath } = surface.installed;
    const source = sourceOf?.(file.fileName);
    const isOwnFile = specifier.startsWith(".");
    const forOwnFile = source ? "generate or restore that file" : "ship that file";
    return {
      specifier,
      file: (source && shownPath?.(source)) ?? surface.program.relativeName(file),
      remedy: isOwnFile ? forOwnFile : "install it and its types",
      isMendable: isProject && isOwnFile && source !== undefined && !FOREIGN_FILE.test(specifier),
    };
  });
}

/**
 * Imports that do not resolve hide whatever they bring. That is no news when all versions get the same package, and it
 * is just not installed, as an optional peer may not be. Each is named once, however many files and versions have it.
 */
export function undecidedImports(readings: readonly Reading[]): UndecidedChange[] {
  const missing = readings.toReversed().flatMap((reading) => missingIn(reading, readings));
  return groupBy(missing, ({ specifier }) => specifier).map((alike) => {
    const { specifier, file, remedy, isMendable } = alike.find((one) => one.isMendable) ?? alike[0];
    const others = [...new Set(alike.map((one) => one.file))].filter((other) => other !== file);
    const like = others.length > 0 ? ` (like ${listFirst(others, MOST_FILES)})` : "";
    const message = `${file}${like} imports "${specifier}", which does not resolve, so what comes from it cannot be compared; ${remedy}`;
    return isMendable ? unreadEntry(".", message) : undecidedPackage(message);
  });
}
