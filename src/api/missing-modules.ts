import { isBuiltin } from "node:module";
import { missingModules } from "../compiler/package-views/ambient.js";
import { rangesIn } from "../core/manifest.js";
import type { UndecidedChange } from "./change.js";
import { packageNameOf } from "./sources/specifiers.js";
import type { Surface } from "./surface/surface.js";

function rangeOf({ manifest }: Surface, specifier: string): string | undefined {
  const name = packageNameOf(specifier) ?? "";
  const ranges = rangesIn(manifest);
  return ranges.get(name) ?? ranges.get(`@types/${name}`);
}

/**
 * Imports that do not resolve hide whatever they bring. That is no news when both versions ask for the same range of
 * a package that is just not installed, such as an optional peer.
 */
export function undecidedImports(before: Surface, after: Surface): UndecidedChange[] {
  const messages = [before, after].flatMap((surface) =>
    missingModules(surface.program).flatMap(({ specifier, file, isExpected }) => {
      const range = rangeOf(surface, specifier);
      if (
        isExpected ||
        isBuiltin(specifier) ||
        (range !== undefined && rangeOf(before, specifier) === rangeOf(after, specifier))
      )
        return [];
      const remedy = specifier.startsWith(".") ? "ship that file" : "install it and its types";
      return [
        `${surface.program.relativeName(file)} imports "${specifier}", which does not resolve, so what comes from it cannot be compared; ${remedy}`,
      ];
    }),
  );
  return [...new Set(messages)].map((message) => ({ entry: ".", path: "", message }));
}
