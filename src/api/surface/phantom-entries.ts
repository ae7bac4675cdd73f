import { objectOrEmpty, textsIn } from "../../core/read.js";
import { DECLARATION } from "../sources/layout.js";
import type { Entry } from "./entries.js";
import { exportFor, exportsMap, starMatch, targetsIn } from "./exports-map.js";
import { lacksCode, type Offer } from "./offer.js";
import type { Surface } from "./surface.js";

const SCRIPT = /\.[cm]?js$/;

/** Whether `typesVersions` sends some compilers to this file in place of another. */
function isForOtherCompilers({ manifest }: Offer, subpath: string): boolean {
  return Object.values(objectOrEmpty(manifest["typesVersions"]))
    .flatMap((paths) => Object.entries(objectOrEmpty(paths)))
    .flatMap(([pattern, targets]) => textsIn(targets).filter((target) => target !== pattern && !target.startsWith("*")))
    .some((target) => starMatch(`./${target.replace(/^\.\//, "")}`, subpath) !== undefined);
}

/** A pattern that leads only to declarations offers types on purpose, and so does a package without any code. */
function promisesCode({ manifest, files }: Offer, subpath: string): boolean {
  const targets = targetsIn(exportFor(exportsMap(manifest) ?? {}, subpath));
  return targets.some((target) => !DECLARATION.test(target)) && [...files()].some((file) => SCRIPT.test(file));
}

/** A pattern takes in declaration files that were never meant as entries: what a bundler left, and copies for old compilers. */
function isPhantom(offer: Offer, subpath: string): boolean {
  return lacksCode(offer, subpath) && (promisesCode(offer, subpath) || isForOtherCompilers(offer, subpath));
}

/**
 * Tells the entries of one version that a diff leaves out. A checkout cannot show which scripts its build makes, so
 * against one, the new version goes by the `old`.
 */
export function phantomsOf(offer: Offer, old?: Surface): (entry: Entry) => boolean {
  const had = new Set(old?.entries.map(({ subpath }) => subpath));
  return ({ subpath, isListed, files }) => {
    if (isListed || files.size === 0) return false;
    if (old === undefined || old.offer.isBuilt === offer.isBuilt) return isPhantom(offer, subpath);
    return !had.has(subpath) && (old.leftOut.has(subpath) || isPhantom(offer, subpath));
  };
}
