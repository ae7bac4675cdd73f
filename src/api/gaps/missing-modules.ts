import { isBuiltin } from "node:module";
import { missingModules } from "../../compiler/package-views/ambient.js";
import { rangesIn } from "../../core/manifest.js";
import { groupBy } from "../../core/lists.js";
import { undecidedPackage, unreadEntry, type UndecidedChange } from "../change.js";
import { packageNameOf } from "../sources/specifiers.js";
import type { Surface } from "../surface/surface.js";
import type { Reading } from "./reading.js";

/** A component, a style sheet or a picture, which only a bundler's plug-in can read. */
const FOREIGN_FILE = /\.(vue|svelte|astro|mdx?|s?css|less|svg|png|wasm|html)(\?.*)?$/;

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

/**
 * Imports that do not resolve hide whatever they bring. That is no news when all versions get the same package, and it
 * is just not installed, as an optional peer may not be.
 */
export function undecidedImports(readings: readonly Reading[]): UndecidedChange[] {
  const gaps = readings.flatMap(({ surface, isProject }) =>
    missingModules(surface.program).flatMap(({ specifier, file, isExpected }) => {
      if (isExpected || isBuiltin(specifier) || isSamePackage(readings, specifier)) return [];
      const { sourceOf, shownPath } = surface.installed;
      const source = sourceOf?.(file.fileName);
      const name = (source && shownPath?.(source)) ?? surface.program.relativeName(file);
      const isOwnFile = specifier.startsWith(".");
      const remedy = !isOwnFile
        ? "install it and its types"
        : source
          ? "generate or restore that file"
          : "ship that file";
      const message = `${name} imports "${specifier}", which does not resolve, so what comes from it cannot be compared; ${remedy}`;
      const isMendable = isProject && isOwnFile && source !== undefined && !FOREIGN_FILE.test(specifier);
      return [isMendable ? unreadEntry(".", message) : undecidedPackage(message)];
    }),
  );
  return groupBy(gaps, ({ message }) => message).map((alike) => alike.find(({ unread }) => unread) ?? alike[0]);
}
