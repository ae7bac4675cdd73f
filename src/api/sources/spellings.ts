import type { JsonObject } from "../../core/read.js";
import { exportsMap, keyFor, mapTargets, targetsIn } from "../surface/exports-map.js";
import { targetsOf } from "./staged-manifest.js";

/**
 * With `"./locales/*": "./dist/locales/*"` consumers write the extension, and a build may make `en.js`, `en.cjs` and
 * `en.mjs` from one source. Its other outputs tell which formats it has.
 */
function formatsOf(published: JsonObject): string[] {
  const formats = targetsOf(published).flatMap(
    (target) => /\.(?:d\.([cm]?)ts|([cm]?)js)$/.exec(target)?.slice(1).join("") ?? [],
  );
  return [...new Set(formats)].map((format) => `.${format}js`);
}

function openPatterns(staged: JsonObject): [string, unknown][] {
  return Object.entries(exportsMap(staged) ?? {}).filter(
    ([key, value]) => key.endsWith("*") && targetsIn(value).some((target) => target.endsWith("*")),
  );
}

/** A staged manifest in which each of those spellings leads to the one declaration file. */
export function withSpellings(staged: JsonObject, published: JsonObject): JsonObject {
  const added = openPatterns(staged).flatMap(([key, value]) =>
    formatsOf(published)
      .filter((format) => format !== ".js")
      .map((format) => [key + format, mapTargets(value, (target) => `${target}.js`)] as const),
  );
  return added.length === 0 ? staged : { ...staged, exports: { ...Object.fromEntries(added), ...exportsMap(staged) } };
}

/** A checkout's subpaths, spelled as another version spells them, where its own build has that format too. */
export function spelledLike(
  subpaths: readonly string[],
  others: ReadonlySet<string>,
  { staged, published }: Readonly<Record<"staged" | "published", JsonObject>>,
): string[] {
  const open = new Set(openPatterns(staged).map(([key]) => key));
  const formats = formatsOf(published);
  return subpaths.flatMap((subpath) => {
    if (!subpath.endsWith(".js") || !open.has(keyFor(exportsMap(staged) ?? {}, subpath) ?? "")) return subpath;
    const shared = [...new Set([".js", ...formats])]
      .map((format) => subpath.replace(/\.js$/, format))
      .filter((one) => others.has(one));
    return shared.length > 0 ? shared : subpath;
  });
}
