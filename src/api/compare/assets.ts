import path from "node:path";
import type { JsonObject } from "../../core/read.js";
import { CODE } from "../sources/layout.js";
import { isTest } from "../sources/shipped-code.js";
import { exportFor, exportsMap, keyFor, starMatch, targetsIn } from "../surface/exports-map.js";
import { hasFile, type Offer } from "../surface/offer.js";
import type { Surface } from "../surface/surface.js";
import { inManifest, type PlacedDifference } from "./placement.js";

/** What a pattern takes in without anyone importing it. */
const BYPRODUCT = /\.(map|md|txt|tsbuildinfo|flow)$|(^|\/)(package\.json|[^.]*|\.[^/]*)$/;

function isAsset(file: string): boolean {
  return !CODE.test(file) && !BYPRODUCT.test(path.posix.basename(file)) && !isTest(file);
}

/** The subpaths of the files that a pattern offers, other than code. One for the whole package says nothing about them. */
function assetsOf({ files }: Offer, map: JsonObject, key: string): string[] {
  const targets = targetsIn(map[key]).filter((target) => target !== "./*");
  const stars = targets.flatMap((target) =>
    [...files()].filter(isAsset).flatMap((file) => starMatch(target, file) ?? []),
  );
  return [...new Set(stars)]
    .map((star) => key.replace("*", () => star))
    .filter((subpath) => keyFor(map, subpath) === key);
}

function isThere(offer: Offer, subpath: string): boolean {
  const map = exportsMap(offer.manifest);
  return (map ? targetsIn(exportFor(map, subpath)) : [subpath]).some((target) => hasFile(offer, target));
}

function withdrawnFrom(before: Surface, after: Surface, map: JsonObject, key: string): string[] {
  const [old, current] = [before.offer, after.offer];
  const newMap = exportsMap(current.manifest);
  const isMapped = (subpath: string): boolean => !newMap || targetsIn(exportFor(newMap, subpath)).length > 0;
  // A checkout may lack only what its build makes. That it keeps such files shows in others of their kind.
  const isKnown = (subpath: string, siblings: readonly string[]): boolean =>
    current.isBuilt ||
    !old.isBuilt ||
    siblings.some((other) => path.extname(other) === path.extname(subpath) && isThere(current, other));
  if (!key.includes("*")) {
    const isKept = !targetsIn(map[key]).some(isAsset) || !isMapped(key) || !isThere(old, key) || isThere(current, key);
    return isKept || !current.isBuilt ? [] : [key];
  }
  const assets = assetsOf(old, map, key);
  const gone = assets.filter(
    (subpath) => !isMapped(subpath) || (!isThere(current, subpath) && isKnown(subpath, assets)),
  );
  if (isMapped(key) || gone.length < assets.length) return gone;
  // Declarations that the pattern led to are reported one by one, as entries.
  const hasTypes = before.entries.some(({ subpath }) => keyFor(map, subpath) === key);
  return targetsIn(map[key]).length > 0 && (assets.length > 0 || (!hasTypes && !old.isBuilt)) ? [key] : [];
}

/** The style sheets and other files without types that can no longer be imported. */
export function assetDifferences(before: Surface, after: Surface): PlacedDifference[] {
  const map = exportsMap(before.offer.manifest) ?? {};
  return Object.keys(map)
    .flatMap((key) => withdrawnFrom(before, after, map, key))
    .map((subpath) => inManifest({ kind: "asset-removed" }, subpath));
}
